import ts from 'typescript';
import { type Described, partsOf, printType } from '../../printer';
import { kindOfClass } from '../project/classes';
import { callOf, optionsOf, originOf, valueOf } from '../project/origins';
import type { Project } from '../project/project';
import { type Annotation, annotationOf, isUnresolved } from '../read/annotation';
import { covers, erased, fits, hasUnknown } from '../read/compare';
import { reflectedTypeOf } from '../read/reflection';
import { type DecoratorCall, decoratorCallsOn, isEnhancedBy, routesOf } from '../read/route';
import { statedTypeOf } from '../read/stated-type';
import { append, type Edit, replace } from '../write/edits';
import { isWithin, restate, withNull } from '../write/state-type';
import { typeScriptFor } from '../write/typescript';
import { type Change, Writer } from '../write/writer';
import { createRule, type Problem } from './create-rule';

const MESSAGES = {
  unknown: '{{name}} is {{annotated}}, which modelith cannot see at run time. Give it new ModelPipe({ type }).',
  otherType: '{{name}} is annotated as {{annotated}}, but its ModelPipe loads {{loaded}}. Change one of them.',
  changePipe: 'Make the ModelPipe load {{annotated}}.',
};

type Found = Problem<keyof typeof MESSAGES>;

/** A parameter that Nest fills from the request. */
interface Input {
  node: ts.ParameterDeclaration;
  source: DecoratorCall;
  annotation: Annotation;
  /** Its own `ModelPipe`, with the options of that. */
  pipe?: ts.Expression;
  options: Map<string, ts.Expression>;
  hasDefaultPipe: boolean;
}

const pipeNameOf = (project: Project, pipe: ts.Expression): string | undefined =>
  callOf(project, pipe)?.name ?? originOf(project, pipe);

/** Undefined for a parameter that is no input, or that a pipe or a schema of another kind sees to. */
function inputOf(project: Project, node: ts.ParameterDeclaration): Input | undefined {
  const source = decoratorCallsOn(project, node).find(({ name }) => /^nest\.(Body|Query|Param)$/.test(name));
  const isKey = (each: ts.Expression): boolean =>
    !!(project.checker.getTypeAtLocation(each).flags & (ts.TypeFlags.StringLike | ts.TypeFlags.Undefined));
  const pipes = source?.args.filter((each) => !isKey(each)) ?? [];
  const names = pipes.map((pipe) => pipeNameOf(project, pipe));
  const pipe = pipes[names.indexOf('ModelPipe')];
  const given = pipe && callOf(project, pipe)?.args[0];
  const options = given ? optionsOf(project, given) : new Map();
  const hasOtherPipe = names.some((name) => name !== 'ModelPipe' && name !== 'nest.DefaultValuePipe');
  if (!source || !options || hasOtherPipe) {
    return undefined;
  }
  const hasDefaultPipe = names.includes('nest.DefaultValuePipe');
  return { node, source, annotation: annotationOf(project, node), pipe, options, hasDefaultPipe };
}

const isExact = (project: Project, loaded: Described, annotated: Described): boolean =>
  !hasUnknown(loaded) && fits(project, loaded, annotated) && covers(project, loaded, annotated);

/** Where the new options go: into a new pipe, or into the one that the parameter has. */
function pipeEdit(
  project: Project,
  { node, source, pipe }: Input,
  options: string[],
  writer: Writer,
): Edit | undefined {
  const literal = `{ ${options.join(', ')} }`;
  const newPipe = (): string => `new ${writer.api('ModelPipe')}(${literal})`;
  const call = valueOf(project, pipe ?? source.decorator.expression);
  if (!isWithin(call, node)) {
    return undefined;
  }
  if (ts.isCallExpression(call)) {
    return append(call.arguments, [newPipe()]);
  }
  const given = (call as ts.NewExpression).arguments?.[0];
  if (!given) {
    return replace(call, newPipe());
  }
  if (!ts.isObjectLiteralExpression(given)) {
    return undefined;
  }
  return given.properties.length ? append(given.properties, options) : replace(given, literal);
}

function addType(project: Project, input: Input): Change | undefined {
  const { node, annotation, options, hasDefaultPipe } = input;
  const writer = new Writer(project, node);
  // To take a request unchecked is a choice that no fix should make.
  const takesAnything = partsOf(annotation.type).some(({ kind }) => kind === 'any');
  const code = takesAnything ? undefined : printType(withNull(annotation), writer);
  const isOptional = (annotation.isOptional || !!node.initializer) && !hasDefaultPipe && !options.has('optional');
  const edit = code && pipeEdit(project, input, [`type: ${code}`, ...(isOptional ? ['optional: true'] : [])], writer);
  return edit ? writer.change(edit) : undefined;
}

function problemOf(project: Project, input: Input): Found | undefined {
  const { node, annotation, options } = input;
  const about = (): Found['data'] => ({ name: node.name.getText(), annotated: annotation.text() });
  const type = options.get('type');
  if (type) {
    const { type: loaded, isNullable } = statedTypeOf(project, type);
    const hasOtherNull = project.keepsNull && isNullable === !annotation.isNullable && annotation.type.kind !== 'any';
    if (loaded.kind === 'any' || (!hasOtherNull && isExact(project, loaded, annotation.type))) {
      return undefined;
    }
    const data = {
      ...about(),
      loaded: typeScriptFor(project, withNull({ ...annotation, type: loaded, isNullable: !!isNullable })),
    };
    const changePipe = restate(project, node, type, withNull(annotation));
    return { node: node.name, messageId: 'otherType', data, suggestions: { changePipe } };
  }
  // Whether something else checks a class that is no model is for the module to find, since it sees the app's pipes.
  const annotated = erased(annotation.type);
  const isForOthers = annotated.kind === 'class' && ['plain', 'validated'].includes(kindOfClass(project, annotated.of));
  if (isForOthers || isExact(project, reflectedTypeOf(project, node.type), annotation.type)) {
    return undefined;
  }
  return { node: node.name, messageId: 'unknown', data: about(), fix: addType(project, input) };
}

/** Finds a body, query or route parameter whose type is not known at run time. */
export const declareParameter = createRule({
  description: 'Require a ModelPipe with a type for a Nest parameter whose type is not known at run time',
  isFixable: true,
  messages: MESSAGES,
  check: (project, node) =>
    routesOf(project, node)
      .filter((route) => !isEnhancedBy(project, route, 'nest.UsePipes'))
      .flatMap(({ parameters }) => parameters.flatMap((parameter) => inputOf(project, parameter) ?? []))
      .filter(({ annotation }) => !isUnresolved(project, annotation.whole))
      .flatMap((input) => problemOf(project, input) ?? []),
});
