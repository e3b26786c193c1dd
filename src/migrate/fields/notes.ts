/** What the report says of the fields that do not behave or read quite as they did. Each follows a count of fields. */
export const NOTES = {
  refusesNull: 'now refuse null, as their annotations do. Add "| null", or run with --keep-null',
  takesMore: 'may be missing or null, as before, though their annotations do not say so',
  takesLess: 'are required or refuse null, as before, though their annotations allow more',
  otherType: 'are checked as another type than their annotations say, as before',
  untyped: 'have asAny(), since no rule always checked the type. State it when you can',
  nested: 'lacked @Type or @ValidateNested, and now have their nested objects checked',
  stripped: 'have no rule, so whitelist stripped them. They are not loaded',
  undeclared: 'have no rule, and whitelist may or may not apply. They stay undeclared, and behave as before',
  oneWay: 'had a @Transform for both directions, which now runs only on the way in',
};
