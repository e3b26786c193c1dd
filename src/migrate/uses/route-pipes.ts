import type { Expression, Node, TypeNode } from 'typescript';
import { closureOf, hasRules, type Model } from '../classes/model';
import { attempt, Doubt, doubt } from '../problems';
import { api, call, imported, literalOf } from '../source/code';
import { ts } from '../source/compiler';
import { before, type Edit, replace } from '../source/edits';
import { flagIn, isExport, optionsIn, type Reader } from '../source/reader';
import { argumentsOf, asWritten, indented, nodesIn } from '../source/syntax';
import { optionsOfPipe, type PipeSettings, pipeSettingsOf } from './pipe-options';
import { nestNameOf, type Parameter } from './routes';
import { addSite, keep, markLoaded, type Scene } from './site';

const modelPipe = (members: Parameters<typeof literalOf>[0] = {}): string =>
  `new ${call(imported('modelith/nest', 'ModelPipe'), literalOf(members))}`;

/** Whether an expression is one of Nest's pipes, as a class or as a new instance. */
export const isNestPipe = (reader: Reader, node: Expression, name: string): boolean =>
  isExport(reader, ts.isNewExpression(node) ? node.expression : node, '@nestjs/common', name);

const classesNamedIn = ({ reader, models }: Scene, node: Node): Model[] =>
  nodesIn(node, ts.isIdentifier).flatMap((name) => models.get(reader.declarationOf(name)!) ?? []);

/** Swaps a `ValidationPipe` on a controller, a handler or a parameter. All the classes that it checks move with it. */
function swapPipe(scene: Scene, pipe: Expression, covered: Parameter[]): void {
  const classes = covered.flatMap(({ model }) => model ?? []);
  addSite(scene, pipe, [...classes, ...classesNamedIn(scene, pipe)], () => {
    const settings = pipeSettingsOf(scene.reader, pipe);
    const stranger = covered.find(({ model, isForeign }) => isForeign || (model && !scene.candidates.has(model)));
    if (stranger) {
      doubt(stranger.node, 'its ValidationPipe also checks a class that cannot be converted');
    }
    covered.forEach(({ model, source }) => markLoaded(model ? [model] : [], source, settings));
    const code = modelPipe(settings.members(asWritten));
    return { edits: () => [replace(pipe, indented(code, pipe))] };
  });
}

function swapListPipe(scene: Scene, pipe: Expression, { source }: Parameter): void {
  const { reader } = scene;
  const classes = classesNamedIn(scene, pipe);
  addSite(scene, pipe, classes, () => {
    const settings = pipeSettingsOf(reader, pipe, ['items', 'optional']);
    const options = optionsIn(reader, optionsOfPipe(pipe));
    if (source !== 'json' || options.has('exceptionFactory')) {
      doubt(pipe, 'a ParseArrayPipe splits text into its class, or makes its own exceptions');
    }
    markLoaded(classes, source, settings);
    const optional = flagIn(reader, options, 'optional') && 'true';
    const members = { type: `[${options.get('items')?.getText()}]`, optional, ...settings.members(asWritten) };
    return { edits: () => [replace(pipe, modelPipe(members))] };
  });
}

/** The code for a list or a union of classes, which the compiler does not reflect. */
function unreflectedType(scene: Scene, node: TypeNode | undefined, isInner = false): string | undefined {
  if (!node || ts.isParenthesizedTypeNode(node)) {
    return node && unreflectedType(scene, node.type, isInner);
  }
  const isGeneric = ts.isTypeReferenceNode(node) && node.typeName.getText() === 'Array';
  if (ts.isArrayTypeNode(node) || isGeneric) {
    const item = unreflectedType(scene, ts.isArrayTypeNode(node) ? node.elementType : node.typeArguments?.[0], true);
    return item && `[${item}]`;
  }
  if (ts.isUnionTypeNode(node)) {
    const members = node.types.map((member) => unreflectedType(scene, member, true));
    return members.every(Boolean) ? call(api('asUnion'), `[${members.join(', ')}]`, "{ match: 'best' }") : undefined;
  }
  const name = isInner && ts.isTypeReferenceNode(node) ? node.typeName : undefined;
  const link = name && scene.reader.checker.getSymbolAtLocation(name)?.declarations?.[0];
  const model = link && !ts.isTypeOnlyImportDeclaration(link) && scene.models.get(scene.reader.declarationOf(name)!);
  return model && scene.candidates.has(model) && isValidated(model) ? name.getText() : undefined;
}

const isValidated = (model: Model): boolean => closureOf([model], ({ parents }) => parents).some(hasRules);

function appendPipe({ decorator }: Parameter, pipe: string): Edit {
  const end = decorator!.end - 1;
  const last = argumentsOf(decorator!).at(-1);
  const at = last?.end ?? end;
  return { file: decorator!.getSourceFile(), start: at, end: at, text: last ? `, ${pipe}` : pipe };
}

/** A `ValidationPipe` let a list or a union through unchecked. */
function giveListPipe(scene: Scene, parameter: Parameter, settings: PipeSettings | undefined): void {
  const { node, decorator, ownPipes } = parameter;
  const type = unreflectedType(scene, node.type);
  if (!type || !decorator || nestNameOf(scene.reader, decorator) !== 'Body' || ownPipes.length) {
    return;
  }
  const classes = classesNamedIn(scene, node.type!);
  markLoaded(classes, 'json', settings);
  const members = { type, optional: !!node.questionToken && 'true', unknown: settings?.rejectsUnknown && "'reject'" };
  addSite(scene, node, classes, () => ({
    isShared: true,
    edits: (moves) => (classes.every(moves) ? [appendPipe(parameter, modelPipe(members))] : []),
    notes: [
      { node, text: `the parameter ${node.name.getText()} was not checked, and has a pipe once its classes move` },
    ],
  }));
}

/** The module leaves a parameter that has a pipe to that pipe, where a global `ValidationPipe` ran first. */
export function pipesInFront(scene: Scene, parameters: Parameter[], moves: (model: Model) => boolean): Edit[] {
  const { reader } = scene;
  return parameters.flatMap(({ node, model, source, ownPipes }) => {
    const nameOf = (pipe: Expression): string =>
      reader.originOf(ts.isNewExpression(pipe) ? pipe.expression : pipe)?.name ?? '';
    const isConverted = source === 'text' && /^(number|boolean)$/.test(node.type?.getText() ?? '');
    const isServed = ownPipes.some((pipe) => /^(Parse\w+|Validation|Model)Pipe$/.test(nameOf(pipe)));
    const isNeeded = ownPipes.length > 0 && !isServed && (model ? moves(model) : isConverted);
    return isNeeded ? [before(ownPipes[0], `${modelPipe()}, `)] : [];
  });
}

/** Converts the pipes on routes. `globals` are the settings of the global ones. Gives the pipes that it has seen. */
export function findRoutePipes(scene: Scene, parameters: Parameter[], globals: PipeSettings[]): Set<Node> {
  const { reader } = scene;
  const covered = new Map<Expression, Parameter[]>();
  const seen = new Set<Node>();
  for (const parameter of parameters) {
    const { model, source, node } = parameter;
    const all = [...parameter.outerPipes, ...parameter.ownPipes];
    const validating = all.filter((pipe) => isNestPipe(reader, pipe, 'ValidationPipe'));
    validating.forEach((pipe) => covered.set(pipe, [...(covered.get(pipe) ?? []), parameter]));
    for (const pipe of all.filter((each) => isNestPipe(reader, each, 'ParseArrayPipe'))) {
      seen.add(pipe);
      swapListPipe(scene, pipe, parameter);
    }
    const local = validating.length ? attempt(() => pipeSettingsOf(reader, validating[0])) : undefined;
    if (globals.length || validating.length) {
      giveListPipe(scene, parameter, local instanceof Doubt ? undefined : (local ?? globals[0]));
    }
    if (!model) {
      continue;
    }
    [undefined, ...globals].forEach((settings) => markLoaded([model], source, settings));
    if (!isValidated(model)) {
      keep(scene, node, [model], 'a route takes it and it has no rules, so none of its fields would load');
    } else if (!globals.length && !validating.length) {
      keep(scene, node, [model], 'a route takes it, and no ValidationPipe was found to swap');
    }
  }
  covered.forEach((each, pipe) => swapPipe(scene, pipe, each));
  return new Set([...seen, ...covered.keys()]);
}
