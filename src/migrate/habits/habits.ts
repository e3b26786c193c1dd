import type { Node } from 'typescript';
import { cached } from '../../support';
import { modelsInType } from '../classes/annotations';
import { extendedBy } from '../classes/heritage';
import {
  fieldMarksOf,
  hasRulesAmong,
  lineageOf,
  loadedWith,
  marksNamed,
  type Member,
  type Model,
  writtenWith,
} from '../classes/model';
import { mayUseLibraries } from '../classes/packages';
import type { Survey } from '../classes/survey';
import { routesIn } from '../nest/routes';
import { ts } from '../source/compiler';
import { callOf, calleeOf, decoratorsOf, nodesIn } from '../source/syntax';
import { type Site, sitesIn } from './sites';

const TABLES = /Entity$|^(Schema|Table|ObjectType)$/;

/** The options that skip the rules of a missing or null field. */
const SKIPPING = ['skipMissingProperties', 'skipUndefinedProperties', 'skipNullProperties'];

/** Whether the places that may serve a class have an option. */
export type Extent = 'always' | 'sometimes' | 'never';

/** How a project uses the two libraries, as far as that changes what one class's decorators mean. */
export interface Habits {
  /** The pipes and calls that may serve the class. */
  sites: Site[];
  /** What happens to a field that has no rule. It `varies` where that depends on the place, or cannot be told. */
  unruled: 'arrives' | 'stripped' | 'refused' | 'varies';
  /** `enableImplicitConversion`. */
  converts: Extent;
  /** Somewhere `skipMissingProperties`, or one of its kin, is on. */
  skipsMissing: boolean;
  /** A field with no `@Expose` may be left out, as under `excludeExtraneousValues`. */
  needsExpose: boolean;
  /** It is an entity or a response, or shapes its output. */
  isWritten: boolean;
  /** It is written, and class-transformer may be what writes it. */
  isSerialized: boolean;
}

const isOff = (value: Node): boolean => value.kind === ts.SyntaxKind.FalseKeyword || /exposeAll/.test(value.getText());

/** The options that some object of the project switches on. A site whose options are unknown may have any of them. */
function optionsMentioned({ reader }: Survey, sites: Site[]): Set<string> {
  // What is written inside a call whose options are known reaches no other place.
  const calls = new Set(sites.filter(({ options }) => options).map(({ node }) => node.parent));
  const isFree = (literal: Node): boolean => !calls.has(literal.parent);
  const members = reader.files.flatMap((file) => nodesIn(file, ts.isObjectLiteralExpression)).filter(isFree);
  const isOn = (member: Node): boolean => !ts.isPropertyAssignment(member) || !isOff(member.initializer);
  const names = members.flatMap(({ properties }) => properties.filter(isOn).map(({ name }) => name));
  return new Set(names.flatMap((name) => (name && ts.isIdentifier(name) ? name.text : [])));
}

/** The classes that are seen to be responses, table rows or arguments of `instanceToPlain`. */
function writtenIn(survey: Survey, sites: Site[]): Set<Model> {
  const { reader, models, related } = survey;
  const sent = routesIn(survey).map(({ sent }) => sent);
  const handed = sites.flatMap(({ role, node }) => (role === 'write' && callOf(node)?.arguments[0]) || []);
  const types = [...sent, ...handed.map((each) => reader.checker.getTypeAtLocation(each))];
  const isTable = ({ node }: Model): boolean =>
    decoratorsOf(node).some((each) => TABLES.test(calleeOf(each).getText()));
  const seen = [...types.flatMap((type) => modelsInType(reader, models, type)), ...[...related].filter(isTable)];
  return new Set(writtenWith(seen));
}

/** The classes of the parameters that pipes see, and what is loaded with them. */
function pipedIn({ reader, models }: Survey): Set<Model> {
  const methods = [...models.values()].flatMap(({ node }) => node.members.filter(ts.isMethodDeclaration));
  const isPiped = (parameter: Node): boolean =>
    decoratorsOf(parameter).some((each) => /Body|Query|Param|Args|Payload|Pipe/.test(each.getText()));
  const parameters = methods.flatMap(({ parameters }) => parameters.filter(isPiped));
  const types = parameters.map((each) => reader.checker.getTypeAtLocation(each));
  return new Set(loadedWith(types.flatMap((type) => modelsInType(reader, models, type))));
}

/** The classes that `@Type` builds where nothing validates them, so that `whitelist` does not reach inside. */
function unguardedIn({ reader, models, related }: Survey): Set<Model> {
  const isUnguarded = (member: Member): boolean =>
    !marksNamed(member, 'ValidateNested').length || marksNamed(member, 'ValidateIf').length > 0;
  const held = [...related].flatMap((holder) => {
    const marks = holder.members.filter(isUnguarded).flatMap((member) => marksNamed(member, 'Type'));
    const names = marks.flatMap(({ args }) => args.flatMap((each) => nodesIn(each, ts.isIdentifier)));
    const named = names.flatMap((name) => models.get(reader.declarationOf(name)!) ?? []);
    return holder.isDone ? holder.nested : named;
  });
  return new Set(loadedWith(held));
}

const hasMark = (model: Model, pattern: RegExp): boolean =>
  model.isDone || [...model.marks, ...fieldMarksOf(model)].some(({ name }) => pattern.test(name));

const hidesAll = ({ options }: Site): boolean => /excludeAll/.test(options?.get('strategy')?.getText() ?? '');

function extendsLibrary({ reader }: Survey, { node }: Model): boolean {
  const base = extendedBy(node);
  const origin = base && reader.originOf(base);
  const isBuilt = base && !origin && reader.declarationOf(base)?.getSourceFile().isDeclarationFile;
  return !!isBuilt || (!!origin && mayUseLibraries(origin.package, node));
}

/** Reads a project's habits. */
export function habitsOf(survey: Survey): (model: Model) => Habits {
  const all = sitesIn(survey);
  const mentioned = optionsMentioned(survey, all);
  const written = writtenIn(survey, all);
  const piped = pipedIn(survey);
  // What rules a converted class had can no longer be seen.
  const ruled = [...survey.related].filter((model) => model.isDone || hasRulesAmong(fieldMarksOf(model)));
  const validated = new Set([...piped, ...loadedWith(ruled)]);
  const unguarded = unguardedIn(survey);
  const exposing = new Set(loadedWith([...survey.related].filter((model) => hasMark(model, /^Expose$/))));

  function extentAt({ options }: Site, names: string[]): Extent {
    if (!options) {
      return names.some((name) => mentioned.has(name)) ? 'sometimes' : 'never';
    }
    const values = names.flatMap((name) => options.get(name) ?? []).map((value) => survey.reader.valueOf(value));
    if (values.some(({ kind }) => kind === ts.SyntaxKind.TrueKeyword)) {
      return 'always';
    }
    return values.every(isOff) ? 'never' : 'sometimes';
  }

  function extentOver(sites: Site[], ...names: string[]): Extent {
    const [first = 'never', other] = new Set(sites.map((site) => extentAt(site, names)));
    return other ? 'sometimes' : first;
  }

  function unruledAt(site: Site): Habits['unruled'] {
    if (!site.options) {
      return 'varies';
    }
    if (site.role === 'module') {
      const unknown = /keep|reject/.exec(site.options.get('unknown')?.getText() ?? '')?.[0];
      return ({ keep: 'arrives', reject: 'refused' } as const)[unknown as 'keep' | 'reject'] ?? 'stripped';
    }
    const [strips, refuses] = ['whitelist', 'forbidNonWhitelisted'].map((name) => extentAt(site, [name]));
    if (strips !== 'always') {
      return strips === 'never' ? 'arrives' : 'varies';
    }
    return ({ always: 'refused', never: 'stripped', sometimes: 'varies' } as const)[refuses];
  }

  function unruledFor(model: Model, sites: Site[]): Habits['unruled'] {
    const lineage = lineageOf(model);
    // A call of validate can only take a field away, after plainToInstance has brought it.
    const deciding = sites.filter(
      (site) => site.role !== 'write' && (site.role !== 'check' || unruledAt(site) !== 'arrives'),
    );
    const [first, other] = new Set(deciding.map(unruledAt));
    // With no pipe in sight, the pipe may be in another package. A library's base class may load with options of its own.
    const hasPipe = deciding.some(({ role }) => role === 'pipe' || role === 'module');
    const isSeen = hasPipe && !lineage.some((each) => extendsLibrary(survey, each));
    const isEverywhere = !other && first !== 'varies' && (first === 'arrives' || !unguarded.has(model));
    if (isSeen && isEverywhere) {
      return first;
    }
    const isResponse = !lineage.some((each) => validated.has(each));
    return isResponse ? 'arrives' : 'varies';
  }

  /** A call that names the class says most about it. A route's class meets the pipes, and not every generic helper. */
  function conversionFor(model: Model, sites: Site[]): Extent {
    const loaders = sites.filter(({ role }) => role === 'pipe' || role === 'load');
    const closest = loaders.filter(({ role, classes }) => classes || (role === 'pipe' && piped.has(model)));
    return extentOver(closest.length ? closest : loaders, 'enableImplicitConversion');
  }

  function read(model: Model): Habits {
    const lineage = lineageOf(model);
    const sites = all.filter(({ classes }) => !classes || classes.has(model));
    // A class that a route takes may have @Expose for the way in.
    const shaping = piped.has(model) ? /^Exclude$/ : /^(Expose|Exclude)$/;
    const isWritten = written.has(model) || lineage.some((each) => hasMark(each, shaping));
    const hiding = sites.filter((site) => extentAt(site, ['excludeExtraneousValues']) !== 'never' || hidesAll(site));
    const isShaped = written.has(model) || lineage.some((each) => exposing.has(each));
    return {
      sites,
      unruled: unruledFor(model, sites),
      converts: conversionFor(model, sites),
      skipsMissing: extentOver(sites, ...SKIPPING) !== 'never',
      needsExpose: hiding.some(({ role, classes }) => isShaped || role === 'pipe' || classes),
      isWritten,
      isSerialized: isWritten && sites.some(({ role }) => role === 'write'),
    };
  }

  const known = new Map<Model, Habits>();
  return (model) => cached(known, model, () => read(model));
}
