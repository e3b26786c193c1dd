// Our rules have no groups. So a class converts only if every place that may validate it runs every one of its rules.
import type { Expression } from 'typescript';
import { fieldMarksOf, lineageOf, type Mark, marksNamed, type Member, type Model } from '../classes/model';
import { doubt } from '../problems';
import { call } from '../source/code';
import { ts } from '../source/compiler';
import { knownOptionsIn, type Reader, textIn } from '../source/reader';
import { asWritten } from '../source/syntax';
import type { Habits } from './habits';
import type { Site } from './sites';

const GROUPS = 'its rules depend on validation groups: make a class for each case';

/** The groups in a list. Undefined if they are only known at run time. */
function groupsIn(reader: Reader, node: Expression | undefined): string[] | undefined {
  if (!node) {
    return [];
  }
  const list = reader.valueOf(node);
  const names = ts.isArrayLiteralExpression(list) ? list.elements.map((each) => textIn(reader, each)) : [undefined];
  return names.every((name) => name !== undefined) ? names : undefined;
}

/** An option of a rule, whichever argument its options are. */
const optionOf = (reader: Reader, { args }: Mark, name: string): Expression | undefined =>
  args.map((argument) => knownOptionsIn(reader, argument)?.get(name)).find(Boolean);

const isTrue = (node: Expression | undefined): boolean => node?.kind === ts.SyntaxKind.TrueKeyword;

function runsAt(reader: Reader, mark: Mark, { options }: Site): boolean {
  const own = groupsIn(reader, optionOf(reader, mark, 'groups'));
  const asked = options && groupsIn(reader, options.get('groups'));
  if (isTrue(optionOf(reader, mark, 'always'))) {
    return true;
  }
  if (!own || !asked) {
    return false;
  }
  if (!own.length) {
    return !asked.length || isTrue(options.get('always'));
  }
  return asked.length ? own.some((group) => asked.includes(group)) : !options.has('strictGroups');
}

/** An `@IsOptional` changes nothing where missing values are skipped anyway. */
const isMoot = (mark: Mark, member: Member, { options }: Site): boolean =>
  mark.name === 'IsOptional' &&
  isTrue(options?.get('skipMissingProperties')) &&
  !marksNamed(member, 'IsDefined').length;

/** A rule's code without its groups, which the bridge refuses. They change nothing, or the class would stay. */
export function withoutGroups(reader: Reader, mark: Mark): string {
  if (!optionOf(reader, mark, 'groups')) {
    return mark.code;
  }
  const parts = mark.args.map((argument) => {
    if (!knownOptionsIn(reader, argument)?.has('groups')) {
      return asWritten(argument);
    }
    const members = ts.isObjectLiteralExpression(argument) ? [...argument.properties] : [];
    if (!members.length || members.some(ts.isSpreadAssignment)) {
      return `{ ...${asWritten(argument)}, groups: undefined }`;
    }
    const others = members.filter(({ name }) => name?.getText() !== 'groups').map(asWritten);
    const isNeedless = !others.length && argument === mark.args.at(-1);
    return isNeedless ? undefined : `{ ${others.join(', ')} }`;
  });
  return call(mark.code.slice(0, mark.code.indexOf('(')), ...parts);
}

/** Gives up on a class that has a rule which runs in some places and not in others. */
export function assertUngrouped(reader: Reader, model: Model, habits: Habits): void {
  const sites = habits.sites.filter(({ role }) => role === 'pipe' || role === 'check');
  const asking = sites.filter(({ options }) => options?.has('groups'));
  const isGrouped = (each: Model): boolean =>
    (each.isDone && asking.length > 0) ||
    fieldMarksOf(each).some((mark) => mark.library === 'validator' && optionOf(reader, mark, 'groups'));
  // A call that asks for groups checks nothing in a class that has none, so it is meant for other classes.
  const isForOthers = !asking.length || asking.length < sites.length;
  if (isForOthers && !lineageOf(model).some(isGrouped)) {
    return;
  }
  for (const member of model.members) {
    for (const mark of member.marks.filter(({ library }) => library === 'validator')) {
      if (!sites.length || !sites.every((site) => runsAt(reader, mark, site) || isMoot(mark, member, site))) {
        doubt(mark.node, GROUPS);
      }
    }
  }
}
