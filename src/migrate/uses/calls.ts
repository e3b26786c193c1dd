import type { CallExpression, Expression, Node } from 'typescript';
import { annotationOf, modelOfType, modelsInType } from '../classes/annotations';
import type { Converted } from '../classes/convert';
import type { Planned } from '../classes/inherit';
import { closureOf, hasRules, loadedWith, type Model, writtenWith } from '../classes/model';
import { isLibrary } from '../classes/packages';
import { exposureOf } from '../fields/exposure';
import { instantiationsIn } from '../fields/transforms';
import { attempt, Doubt, doubt } from '../problems';
import { api, call, literalOf } from '../source/code';
import { ts } from '../source/compiler';
import { type Edit, replace } from '../source/edits';
import { allowOnly, flagIn, optionsIn, type Reader } from '../source/reader';
import { bare, calleeOf, callOf, decoratorsOf, nodesIn, wrapped } from '../source/syntax';
import { handedOn } from './escapes';
import { type Conversions, isOpen, misfitIn } from './fit';
import { TRANSFORMER_OPTIONS } from './pipe-options';
import { nestNameOf } from './routes';
import { addSite, keep, markLoaded, markWritten, type Scene, shapingIn } from './site';
import { classesIn, classesOfThis, originsOf } from './trace';
import { constantOf, convertPair, convertValidation, statementAfter } from './validate-calls';

const MAKING = /^plainTo(Instance|Class)$/;
const VALIDATING = /^validate(Sync|OrReject)?$/;
const WRITING = /^((instance|class)ToPlain|classToPlainFromExist|serialize)$/;
const MAKING_OTHERWISE = /^(deserialize|deserializeArray|TransformPlainToInstance)$/;
const COPYING = /^(plainToClassFromExist|instanceToInstance|classToClassFromExist|classToClass)$/;
const MACHINERY =
  /^(Validator|ClassTransformer|getMetadataStorage|defaultMetadataStorage|registerSchema|TransformInstanceTo\w+)$/;

function nameOf(reader: Reader, node: Node): string {
  const origin = ts.isCallExpression(node) ? reader.originOf(node.expression) : undefined;
  return origin && isLibrary(origin.package) ? origin.name : '';
}

/** The `validate(x)` in the statement after `const x = plainToInstance(…)`. */
function validationAfter(reader: Reader, making: CallExpression): CallExpression | undefined {
  const instance = constantOf(making);
  const next = instance && statementAfter(instance);
  const isSimple = next && (ts.isVariableStatement(next) || ts.isExpressionStatement(next));
  return (isSimple ? nodesIn(next, ts.isCallExpression) : []).find(
    (each) => VALIDATING.test(nameOf(reader, each)) && reader.declarationOf(bare(each.arguments[0])) === instance,
  );
}

/** The classes that an expression is, or else, if it cannot be traced, keeps all that it may be. */
function tracedClasses(scene: Scene, node: Expression, routed: Model[]): Model[] | undefined {
  const classes = attempt(() => classesIn(scene, node));
  if (!(classes instanceof Doubt)) {
    return classes;
  }
  const text = classes.node.getSourceFile().text + node.getSourceFile().text;
  const reflected = /metatype/.test(text) ? routed : [];
  const isAnyClass = /design:|\.constructor\b|new\.target/.test(text);
  const possible = isAnyClass ? [...scene.candidates] : [...handedOn(scene), ...reflected];
  keep(scene, node, possible, 'a call gets its class at run time, and may get this one');
  return undefined;
}

/** The classes that a value may be an instance of. It is nothing where that cannot be told. */
function classesOfValue(scene: Scene, node: Expression): Model[] | undefined {
  const { reader, models } = scene;
  const direct = (each: Node): Model[] | undefined => {
    const annotation = annotationOf(reader, reader.checker.getTypeAtLocation(each));
    const { type } = annotation.item ?? annotation;
    const parts = (type.isUnion() ? type.types : [type]).map((part) => modelOfType(models, part));
    return parts.every((part) => part !== undefined) ? parts : undefined;
  };
  if (bare(node).kind === ts.SyntaxKind.ThisKeyword) {
    return classesOfThis(scene, node);
  }
  const origins = attempt(() => originsOf(reader, node));
  const traced = origins instanceof Doubt ? [undefined] : origins.map(direct);
  return direct(bare(node)) ?? (traced.every((each) => each !== undefined) ? traced.flat() : undefined);
}

/** Refuses a load that would set other fields than `plainToInstance` did. */
function assertSameFields(reader: Reader, model: Model, converted: Converted | undefined, onlyExposed: boolean): void {
  for (const field of converted?.fields.values() ?? []) {
    const { isTakenIn, isExposed, groups } = exposureOf(reader, model, field);
    const wasSet = isTakenIn && (isExposed || !onlyExposed);
    const isSet = onlyExposed ? field.plan.isLoaded : !field.plan.flags.writeOnly;
    const isTransformed = field.marks.some(({ name }) => name === 'Transform') && !field.plan.isLoaded;
    if (!ts.isGetAccessor(field.node) && (wasSet !== isSet || groups || (wasSet && isTransformed))) {
      doubt(field.node, 'plainToInstance sets other fields of it than load would');
    }
  }
}

/** Converts a `plainToInstance` that nothing validates, which is how rows become responses. */
function convertMaking(scene: Scene, making: CallExpression, classes: Model[]): void {
  const { reader } = scene;
  markWritten(classes, false);
  addSite(scene, making, classes, () => {
    const [type, data, settings] = making.arguments;
    const options = optionsIn(reader, settings);
    allowOnly(options, [...TRANSFORMER_OPTIONS, 'excludeExtraneousValues']);
    if (loadedWith(classes).some(hasRules) || classes.some((model) => !scene.candidates.has(model))) {
      doubt(making, 'plainToInstance makes it without validating, and load would run its rules');
    }
    const onlyExposed = flagIn(reader, options, 'excludeExtraneousValues');
    const declared = reader.checker.getTypeAtLocation(data);
    const { kinds, item, type: present } = annotationOf(reader, declared);
    if (isOpen(declared) || present !== declared) {
      doubt(making, 'plainToInstance may be given a list, one object or nothing');
    }
    const isList = kinds[0] === 'list';
    const edits: Edit[] = [replace(making.expression, api('load'))];
    edits.push(...(isList ? [replace(type, `[${type.getText()}]`)] : []));
    const ours = onlyExposed ? '' : ", { io: 'output' }";
    edits.push({ ...replace(making, ours), start: data.end, end: (settings ?? data).end });
    const built = [...classes, ...loadedWith(classes).flatMap(({ nested }) => nested)];
    const isSet = ({ plan }: Planned): boolean => (onlyExposed ? plan.isLoaded : !plan.flags.writeOnly);
    function check(converted: Conversions): void {
      built.forEach((model) => assertSameFields(reader, model, converted(model), onlyExposed));
      const [field] = classes.flatMap(
        (model) => misfitIn(scene, converted, [model, item?.type ?? declared], isSet) ?? [],
      );
      if (field) {
        doubt(
          making,
          `plainToInstance gets another type for ${field.key} than its annotation, which load would refuse`,
        );
      }
    }
    return { edits: () => edits, check };
  });
}

function findMaking(scene: Scene, making: CallExpression, routed: Model[], paired: Set<Node>): void {
  const { reader } = scene;
  const decorator = ts.findAncestor(making, ts.isDecorator);
  const validating = validationAfter(reader, making);
  const classes = tracedClasses(scene, making.arguments[0], routed);
  if (validating) {
    paired.add(validating);
  }
  const isTransform = decorator && reader.originOf(calleeOf(decorator))?.name === 'Transform';
  if (!classes || (isTransform && instantiationsIn(reader, decorator).includes(making))) {
    return;
  }
  if (!validating) {
    return convertMaking(scene, making, classes);
  }
  addSite(scene, making, classes, () => {
    const { edits, ...mode } = convertPair(reader, making, validating);
    if (classes.some((model) => !scene.candidates.has(model))) {
      doubt(making, 'the same call also validates a class that has no decorators');
    }
    markLoaded(classes, 'json', mode);
    return { edits: () => edits };
  });
}

function findValidation(scene: Scene, validating: CallExpression): void {
  const { reader, candidates } = scene;
  const [value] = validating.arguments;
  const origin = reader.valueOf(value);
  if (MAKING.test(nameOf(reader, origin))) {
    const made = attempt(() => classesIn(scene, (origin as CallExpression).arguments[0]));
    return keep(scene, validating, made instanceof Doubt ? [] : made, 'it is validated some way after plainToInstance');
  }
  const typed = classesOfValue(scene, value);
  if (!typed) {
    return keep(
      scene,
      validating,
      [...candidates].filter(hasRules),
      'a validate call may get an instance of any class',
    );
  }
  const isNew = ts.isNewExpression(origin);
  const classes = isNew ? typed : closureOf(typed, ({ children }) => children);
  markLoaded(classes, 'instance', undefined);
  addSite(scene, validating, classes, () => {
    if (!isNew && origin.kind !== ts.SyntaxKind.ThisKeyword) {
      doubt(validating, 'a validate call may get a plain object of its type, which only class-validator refuses');
    }
    const edits = convertValidation(reader, validating);
    return { edits: () => edits };
  });
}

/** Whether a result goes straight to JSON, where it makes no difference that `dump` gives dates as text. */
function becomesJson(reader: Reader, writing: CallExpression): boolean {
  const { parent } = wrapped(writing);
  const method = ts.isReturnStatement(parent) ? ts.findAncestor(parent, ts.isFunctionLike) : undefined;
  const isRoute =
    !!method && decoratorsOf(method).some((each) => /^(Get|Post|Put|Patch|Delete)$/.test(nestNameOf(reader, each)));
  return isRoute || (ts.isCallExpression(parent) && parent.expression.getText() === 'JSON.stringify');
}

function findWriting(scene: Scene, writing: CallExpression): void {
  const { reader, models, candidates } = scene;
  const [value, settings] = writing.arguments;
  const typed = classesOfValue(scene, value);
  const reached = typed ?? modelsInType(reader, models, reader.checker.getTypeAtLocation(value));
  markWritten(reached, true);
  const shaping = shapingIn(typed ? writtenWith(typed) : candidates);
  const options = attempt(() => optionsIn(reader, settings));
  const hidesMore = options instanceof Doubt || [...options.keys()].some((name) => name !== 'groups');
  const isConvertible = typed?.every((model) => candidates.has(model)) && /ToPlain$/.test(nameOf(reader, writing));
  if (hidesMore) {
    keep(
      scene,
      writing,
      typed ? writtenWith(typed) : [...candidates],
      'class-transformer writes it with options of its own',
    );
  } else if (isConvertible && becomesJson(reader, writing)) {
    const code = call(api('dump'), value.getText(), literalOf({ groups: options.get('groups')?.getText() }));
    addSite(scene, writing, [...typed!, ...shaping], () => ({ edits: () => [replace(writing, code)] }));
  } else {
    keep(scene, writing, shaping, 'a call of class-transformer may write it, and needs its decorators');
  }
}

/** Finds the direct calls of the two libraries. `routed` are the classes that a project's own pipe may be given. */
export function findCalls(scene: Scene, routed: Model[]): void {
  const { reader, candidates } = scene;
  const paired = new Set<Node>();
  for (const { node, origin } of reader.packageUses.filter((use) => isLibrary(use.origin.package))) {
    const { name } = origin;
    const called = callOf(node);
    const isKnown = [MAKING, VALIDATING, WRITING, MAKING_OTHERWISE, COPYING].some((pattern) => pattern.test(name));
    if (MACHINERY.test(name) || name === '*' || (isKnown && !called?.arguments.length)) {
      keep(
        scene,
        node,
        [...candidates],
        `the project uses ${node.getText()} in a way that this command does not follow`,
      );
    } else if (MAKING.test(name)) {
      findMaking(scene, called!, routed, paired);
    } else if (VALIDATING.test(name) && !paired.has(called!)) {
      findValidation(scene, called!);
    } else if (WRITING.test(name)) {
      findWriting(scene, called!);
    } else if (COPYING.test(name) || MAKING_OTHERWISE.test(name)) {
      const [first] = called!.arguments;
      const classes = COPYING.test(name)
        ? (classesOfValue(scene, first) ?? [...candidates])
        : tracedClasses(scene, first, routed);
      keep(scene, node, classes ?? [], `it is handed to ${name}, which has no exact counterpart`);
    }
  }
}
