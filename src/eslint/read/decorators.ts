import ts from 'typescript';
import { originsOfDecorator } from '../project/classes';
import { callOf, isOurs, optionsOf, originsUsedBy, partsOfDecorator, valueOf } from '../project/origins';
import type { Project } from '../project/project';
import { decoratorsOf } from '../project/syntax';
import { loadedByTransformer, type StatedType, statedTypeOf } from './stated-type';
import { type RuleFacts, rulesIn } from './validators';

/** Something that is switched on or off, and the code that does so. `isOn` is undefined if it cannot be told. */
export interface Flag {
  node: ts.Expression;
  isOn: boolean | undefined;
}

/** What the decorators on one member say. */
export interface Said {
  /** Those that are modelith's, or are made of them. */
  decorators: ts.Decorator[];
  stated?: StatedType;
  rules: RuleFacts[];
  optional?: Flag;
  nullable?: Flag;
  hasMaker?: boolean;
  /** A dump may leave it out: it is `writeOnly`, or for some groups only. */
  isHidden?: boolean;
  /** Something is said that the rules cannot read, so that nothing can be called missing. */
  isUnreadable?: boolean;
}

const BOOLEANS = new Map([
  [ts.SyntaxKind.TrueKeyword, true],
  [ts.SyntaxKind.FalseKeyword, false],
]);

const flagOf = (project: Project, node: ts.Expression | undefined): Flag | undefined =>
  node && { node, isOn: BOOLEANS.get(valueOf(project, node).kind) };

/** The arguments of `@property(label, validator, make)` as options. Undefined if the first may be an object. */
function positionalOptions(project: Project, args: readonly ts.Expression[]): Map<string, ts.Expression> | undefined {
  const [label, valid, make] = args;
  const { StringLike, Null, Undefined } = ts.TypeFlags;
  const isLabel = !label || project.checker.getTypeAtLocation(label).flags & (StringLike | Null | Undefined);
  const given = Object.entries({ valid, make }).filter(
    ([, node]) => node && !/^(null|undefined)$/.test(node.getText()),
  );
  return isLabel ? new Map(given) : undefined;
}

function readProperty(project: Project, args: readonly ts.Expression[], said: Said): void {
  const options = (args[0] && optionsOf(project, args[0])) ?? positionalOptions(project, args);
  if (!options) {
    said.isUnreadable = true;
    return;
  }
  const type = options.get('type');
  const valid = options.get('valid');
  said.stated ??= type && statedTypeOf(project, type);
  said.rules.push(...(valid ? rulesIn(project, valid) : []));
  said.optional ??= flagOf(project, options.get('optional'));
  said.nullable ??= flagOf(project, options.get('nullable'));
  said.hasMaker ||= options.has('make');
  said.isHidden ||= options.has('writeOnly') || options.has('groups');
}

/** Adds what one decorator says. Returns whether it is modelith's. */
function readDecorator(project: Project, node: ts.Expression, said: Said): boolean {
  const call = callOf(project, node);
  const name = call?.name ?? '';
  if (call && !isOurs(name)) {
    return false;
  }
  if (call && name === 'property') {
    readProperty(project, call.args, said);
  } else if (name === 'optional' || name === 'nullable') {
    said[name] ??= { node, isOn: true };
  } else if (/^(valid\.|formats\.|fromClassValidator$)/.test(name)) {
    said.rules.push(...rulesIn(project, node));
  } else if (loadedByTransformer(project, project.checker.getTypeAtLocation(node))) {
    said.stated ??= statedTypeOf(project, node);
  } else if (originsUsedBy(project, node).some(isOurs) || hasOurType(project, node)) {
    said.isUnreadable = true;
  } else {
    return false;
  }
  return true;
}

/** A decorator of a compiled package shows only its type. */
function hasOurType({ checker }: Project, node: ts.Expression): boolean {
  return ['FieldDecorator', 'FieldRule'].includes(checker.getTypeAtLocation(node).getSymbol()?.name ?? '');
}

/** Reads the decorators of a field, or of both accessors of a pair. Those of other libraries are passed over. */
export function saidOn(project: Project, members: readonly ts.Node[]): Said {
  const said: Said = { decorators: [], rules: [] };
  for (const decorator of members.flatMap(decoratorsOf)) {
    const parts = partsOfDecorator(project, decorator.expression);
    if (parts.filter((part) => readDecorator(project, part, said)).length) {
      said.decorators.push(decorator);
    }
  }
  return said;
}

/** Whether a member has one of these decorators, itself or within one of the project's. */
export const hasDecorator = (project: Project, node: ts.Node, names: RegExp): boolean =>
  decoratorsOf(node).some((decorator) => originsOfDecorator(project, decorator).some((name) => names.test(name)));
