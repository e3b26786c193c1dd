// A subclass that stays with class-validator keeps working over a bridged parent, apart from a few ways of declaring
// one of its fields again. Those hold the parent back.
import { excludesAll } from '../fields/exposure';
import { ignoresMissing, transformOf } from '../fields/read-transform';
import { attempt, Doubt } from '../problems';
import type { Reader } from '../source/reader';
import { annotationOf } from './annotations';
import type { Conversions } from './convert';
import { declarersOf, hasCondition, type Planned } from './inherit';
import { NO_CHECKS } from './marks';
import { hasRulesAmong, type Mark, marksNamed, type Member, type Model, withAncestors } from './model';

const REDECLARED = 'a subclass that stays declares one of its fields again, in a way that the bridge would change';
const EXCLUDED = '@Exclude on a class treats the fields that it shares with a subclass differently';

const has = (member: Pick<Member, 'marks'>, pattern: RegExp): boolean =>
  member.marks.some(({ name }) => pattern.test(name));

/** The bridge exposes every field, so a subclass's `@Transform` would run on a missing key too. */
function canTransform(reader: Reader, field: Planned, member: Member): boolean {
  const isHarmless = (mark: Mark): boolean => attempt(() => ignoresMissing(transformOf(reader, mark))) === true;
  return has(field, /^Expose$/) || marksNamed(member, 'Transform').every(isHarmless);
}

/** A subclass's `@Type` replaced its parent's, and would now run beside the field's type and maker. */
function canRetype(field: Planned, member: Member): boolean {
  const [inherited, own] = [field, member].map((each) => marksNamed(each, 'Type')[0]?.code);
  const { type, options } = field.plan;
  const isNested = (type.kind === 'array' ? type.item : type).kind === 'class';
  return !own || (!options.make && !options.normalize && (!isNested || own === inherited));
}

/** The bridge excuses a missing value from a subclass's rules wherever the field allows one, and only then. */
function canRule(field: Planned, member: Member): boolean {
  const wasExcused = has(field, /^IsOptional$/) || field.isPartial;
  const excusesTheSame = field.plan.flags.optional === wasExcused && !has(field, /^ValidateIf$/);
  // A subclass's rule replaces all of ours, where @IsDefined outlasted it. Its condition replaces @IsOptional.
  const losesDemand = has(field, /^(IsDefined|ValidateNested)$/) && has(member, /^(?!IsOptional$|Expose$|Exclude$)/);
  const keepsOurs = !member.marks.some(({ library, name }) => library === 'validator' && !NO_CHECKS.includes(name));
  const losesCondition = wasExcused && has(member, /^ValidateIf$/) && keepsOurs;
  const replacesAll = hasCondition(member.marks) && !keepsOurs;
  const excusesRightly = replacesAll || (excusesTheSame && !losesCondition);
  return !hasRulesAmong(member.marks) || (excusesRightly && (!losesDemand || has(member, /^(IsDefined|IsOptional)$/)));
}

function canOverride(reader: Reader, field: Planned, member: Member): boolean {
  const { flags, options } = field.plan;
  const kindsOf = ({ node }: Member): string =>
    annotationOf(reader, reader.checker.getTypeAtLocation(node)).kinds.join();
  const isPlain = !flags.readOnly && !options.name && !options.groups && kindsOf(field) === kindsOf(member);
  return isPlain && canTransform(reader, field, member) && canRetype(field, member) && canRule(field, member);
}

/** The converted classes that a subclass holds back, with the reasons. It stays, or keeps one of Nest's mapped types. */
export function heldBackBy(reader: Reader, heir: Model, conversionOf: Conversions): [Model, Doubt][] {
  const held: [Model, Doubt][] = [];
  const own = conversionOf(heir);
  for (const member of own ? [] : heir.members.filter(({ marks }) => marks.length)) {
    for (const parent of declarersOf(heir, member.key)) {
      const field = conversionOf(parent)?.fields.get(member.key);
      if (field && !canOverride(reader, field, member)) {
        held.push([parent, new Doubt(member.node, REDECLARED)]);
      }
    }
  }
  for (const parent of withAncestors(heir).filter((each) => excludesAll(each) !== excludesAll(heir))) {
    // Its undeclared members count too, or a later run, which leaves more undeclared, would convert more.
    const declared = conversionOf(parent)?.fields;
    const fields = declared ? [...declared.values(), ...parent.members] : [];
    if (fields.some((field) => !marksNamed(field, 'Expose').length)) {
      held.push([parent, new Doubt(heir.node, EXCLUDED)]);
    }
  }
  return held;
}
