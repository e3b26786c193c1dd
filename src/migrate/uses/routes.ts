import type { Decorator, Expression, MethodDeclaration, Node, ParameterDeclaration } from 'typescript';
import { modelOfType, modelsInType } from '../classes/annotations';
import { librariesOf } from '../classes/marks';
import type { Model, Source } from '../classes/model';
import { ts } from '../source/compiler';
import type { Reader } from '../source/reader';
import { argumentsOf, calleeOf, decoratorsOf } from '../source/syntax';
import { checkDocumented } from './fit';
import { keep, markWritten, type Scene } from './site';

const SOURCES: Record<string, Source> = {
  Body: 'json',
  Payload: 'json',
  MessageBody: 'json',
  Query: 'text',
  Param: 'text',
  Args: 'graphql',
};
const HTTP_HANDLERS = /^(Get|Post|Put|Patch|Delete|All|Head|Options|Search|Sse)$/;
const MESSAGE_HANDLERS = /^(MessagePattern|EventPattern|SubscribeMessage|GrpcMethod)$/;
const SUCCESSES = /^Api(Ok|Created|Accepted)?Response$/;
const TABLES = /^(Entity|ChildEntity|ViewEntity|Schema|Table)$/;

/** A parameter that Nest's pipes see. */
export interface Parameter {
  node: ParameterDeclaration;
  decorator?: Decorator;
  source: Source;
  /** The class that the compiler reflects for it. */
  model?: Model;
  /** Its type is a class that this command does not see. */
  isForeign: boolean;
  /** The pipes in its decorator. */
  ownPipes: Expression[];
  /** The pipes of its controller and handler. */
  outerPipes: Expression[];
}

/** The name of a decorator that comes from one of Nest's packages. */
export function nestNameOf(reader: Reader, decorator: Decorator): string {
  const origin = reader.originOf(calleeOf(decorator));
  return origin?.package.startsWith('@nestjs/') ? origin.name : '';
}

function isPipe({ checker }: Reader, node: Expression): boolean {
  const type = checker.getTypeAtLocation(node);
  const instance = type.getConstructSignatures()[0]?.getReturnType() ?? type;
  const isName = ts.isStringLiteralLike(node) || ts.isObjectLiteralExpression(node);
  return !!instance.getProperty('transform') || (!isName && !!(type.flags & ts.TypeFlags.Any));
}

function parametersOf(scene: Scene, method: MethodDeclaration): Parameter[] {
  const { reader, models } = scene;
  const named = (node: Node, pattern: RegExp): Decorator[] =>
    decoratorsOf(node).filter((each) => pattern.test(nestNameOf(reader, each)));
  const outerPipes = [...named(method.parent, /^UsePipes$/), ...named(method, /^UsePipes$/)].flatMap(argumentsOf);
  const isBareHandler =
    named(method, MESSAGE_HANDLERS).length > 0 && method.parameters.every((each) => !decoratorsOf(each).length);

  return method.parameters.flatMap((node) => {
    const type = reader.checker.getTypeAtLocation(node).getNonNullableType();
    const decorator = decoratorsOf(node).find((each) => Object.hasOwn(SOURCES, nestNameOf(reader, each)));
    // Other frameworks validate their parameters too, and a project's own decorator may wrap a pipe.
    const stranger = decoratorsOf(node).find((each) => librariesOf(reader, each).size || wrapsRoute(reader, each));
    if (stranger) {
      const reason = `a parameter of its type has @${calleeOf(stranger).getText()}, which may validate it`;
      keep(scene, stranger, modelsInType(reader, models, type), reason);
    }
    if (!decorator && !isBareHandler) {
      return [];
    }
    const model = modelOfType(models, type);
    return {
      node,
      decorator,
      source: decorator ? SOURCES[nestNameOf(reader, decorator)] : 'json',
      model,
      isForeign: !model && type.isClass(),
      ownPipes: decorator ? argumentsOf(decorator).filter((each) => isPipe(reader, each)) : [],
      outerPipes,
    };
  });
}

/** Whether a project's own parameter decorator is made of `@Body` or its kin, or is given a validating pipe. */
function wrapsRoute(reader: Reader, decorator: Decorator): boolean {
  const declaration = reader.originOf(calleeOf(decorator)) ? undefined : reader.declarationOf(calleeOf(decorator));
  return !!declaration && /\b(Body|Query|Param|Args|Payload)\(/.test(declaration.getText());
}

/** Finds the parameters of routes, and notes which classes are responses or table rows. */
export function findRoutes(scene: Scene, hasSerializer: boolean): Parameter[] {
  const { reader, models } = scene;
  const parameters: Parameter[] = [];
  for (const model of models.values()) {
    if (decoratorsOf(model.node).some((each) => TABLES.test(reader.originOf(calleeOf(each))?.name ?? ''))) {
      markWritten([model], hasSerializer);
    }
    for (const method of model.node.members.filter(ts.isMethodDeclaration)) {
      parameters.push(...(method.parameters.length ? parametersOf(scene, method) : []));
      if (decoratorsOf(method).some((each) => HTTP_HANDLERS.test(nestNameOf(reader, each)))) {
        const result = reader.checker.getSignatureFromDeclaration(method)!.getReturnType();
        markWritten(modelsInType(reader, models, result), hasSerializer);
        const successes = decoratorsOf(method).filter((each) => SUCCESSES.test(nestNameOf(reader, each)));
        successes.forEach((each) => checkDocumented(scene, method, each));
      }
    }
  }
  return parameters;
}
