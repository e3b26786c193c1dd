import { annotationOf } from '../classes/annotations';
import { hasRulesAmong, marksNamed } from '../classes/model';
import { doubt } from '../problems';
import { rule } from '../source/code';
import { ts } from '../source/compiler';
import type { Exposure } from './exposure';
import { NOTES } from './notes';
import type { Field, FieldPlan, Setting } from './plan';
import { ANY, shapeOf } from './shape';
import { conversionOf } from './transforms';

const ANYTHING = { isRequired: false, mayBeMissing: true, mayBeNull: true };

/** Nothing said what the field holds, or that it is there, so neither loading nor writing may fail on it. */
function openPlan({ name, groups }: Exposure, access: { readOnly: boolean; writeOnly: boolean }): FieldPlan {
  const flags = { optional: true, nullable: false, ...access };
  return { type: ANY, isTypeImplied: false, rules: [], flags, options: { name, groups } };
}

/** Adds what `@Type` and `@Transform` did to a field that arrives. */
function withConversion(setting: Setting, field: Field, plan: FieldPlan): FieldPlan {
  const { reader, notes } = setting;
  const shape = shapeOf(setting, field, []);
  const { make, passesNull } = conversionOf(setting, field, shape, ANYTHING);
  const { kinds, item } = annotationOf(reader, reader.checker.getTypeAtLocation(field.node));
  if (make && shape.type === ANY && !(item ?? { kinds }).kinds.length) {
    doubt(field.node, 'a @Transform makes an object in a field that has no rules: write it with asCustom');
  }
  if (make && !passesNull) {
    doubt(field.node, 'a @Transform changes null in a field that has no rules');
  }
  if (shape.nested && !setting.habits.isWritten) {
    notes.push({ node: field.node, text: NOTES.nested });
  }
  const type = shape.isList ? { kind: 'array' as const, item: shape.type } : shape.type;
  return { ...plan, type, flags: { ...plan.flags, nullable: type !== ANY }, options: { ...plan.options, make } };
}

/** Leaves a field to the two libraries. */
function undeclared(setting: Setting, field: Field, exposure: Exposure): undefined {
  // A later run knows less of converted relatives, and leaves more undeclared. That must not lift a doubt.
  if (exposure.isTakenIn) {
    withConversion({ ...setting, notes: [] }, field, openPlan(exposure, { readOnly: false, writeOnly: false }));
  }
  setting.notes.push({ node: field.node, text: NOTES.undeclared });
  return undefined;
}

/** Plans a field that no rule guards. It is undefined where no declaration would behave as the field did. */
export function planUnruled(setting: Setting, field: Field, exposure: Exposure): FieldPlan | undefined {
  const { reader, habits, notes } = setting;
  const isGetter = ts.isGetAccessor(field.node);
  const isExposed = marksNamed(field, 'Expose').length > 0;
  const writeOnly = !exposure.isWrittenOut || (isGetter && !isExposed);
  const isShutOut = isGetter || !exposure.isTakenIn;
  const isConverted = marksNamed(field, 'Type').length > 0 || marksNamed(field, 'Transform').length > 0;
  if (isShutOut && isConverted && !writeOnly) {
    doubt(field.node, 'a field that is never loaded is written through its @Type or @Transform');
  }
  // forbidNonWhitelisted also refuses a key that the program or the compiler sets, which no declaration does.
  const isRefused = habits.unruled === 'refused' && !isGetter && !hasRulesAmong(field.marks);
  const isAlwaysKey = field.hasInitial || reader.definesFields || (isExposed && !isShutOut);
  const mayBeUnexposed = habits.needsExpose && !isExposed && !(isShutOut && writeOnly);
  if (mayBeUnexposed || (isRefused && isAlwaysKey)) {
    return undeclared(setting, field, exposure);
  }
  if (isShutOut) {
    return openPlan(exposure, { readOnly: !isGetter, writeOnly });
  }
  if (habits.unruled === 'arrives') {
    return withConversion(setting, field, openPlan(exposure, { readOnly: false, writeOnly }));
  }
  if (habits.unruled === 'varies' || isConverted) {
    return undeclared(setting, field, exposure);
  }
  notes.push({ node: field.node, text: NOTES.stripped });
  // Loading skips the key of a readOnly field in silence, even where unknown keys are refused.
  return { ...openPlan(exposure, { readOnly: !isRefused, writeOnly }), rules: isRefused ? [rule('never')] : [] };
}
