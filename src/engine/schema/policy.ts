/** The choices in which one way of loading differs from another. The loader itself is always the same. */
export interface Policy {
  /** Whether a missing field is no fault, and a primitive of the wrong type is copied for validation to report. */
  lenient: boolean;
  /** What a null field becomes: it is `checked` against its type, given to the `maker`, `copied`, or its `default`. */
  nulls: 'checked' | 'maker' | 'copied' | 'default';
  /** Whether text is read as numbers, booleans and lists. */
  coerces: 'byOption' | 'always' | 'never';
  /** Whether rules and invariants run. */
  runsRules: boolean;
  /** Whether a field of unknown type is a `DefinitionError`. */
  needsTypes: boolean;
  /** Which values normalizers run on: those that were `loaded`, initial ones too, or none. */
  normalizes: 'loaded' | 'all' | 'none';
}
