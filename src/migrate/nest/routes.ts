import type { Decorator, Expression, MethodDeclaration, Node, Type, TypeReference } from 'typescript';
import { annotationOf, modelOfType } from '../classes/annotations';
import type { Model } from '../classes/model';
import type { Survey } from '../classes/survey';
import { ts } from '../source/compiler';
import { knownOptionsIn, type Reader } from '../source/reader';
import { argumentsOf, bare, calleeOf, decoratorsOf, resultOf } from '../source/syntax';

const HTTP_HANDLERS = /^(Get|Post|Put|Patch|Delete|All|Head|Options|Search|Sse)$/;
const SOURCES = /^(Body|Query|Param|Payload|MessageBody|Args)$/;
const DOCUMENTING = /^(Api(Ok|Created|Accepted)?Response|SerializeOptions)$/;
const FAILURE = /^[345]\d\d$|\.(?!OK|CREATED|ACCEPTED)[A-Z_]+$/;

/** An HTTP handler. */
export interface Route {
  node: MethodDeclaration;
  /** What it sends, without its promise or Observable. */
  sent: Type;
}

/** A parameter that Nest's pipes see. */
export interface Parameter {
  node: Node;
  /** The class of the project that the compiler reflects for it. */
  model?: Model;
  /** The pipes in its decorator. */
  pipes: Expression[];
}

/** The name of a decorator that comes from one of Nest's packages. */
export function nestNameOf(reader: Reader, decorator: Decorator): string {
  const origin = reader.originOf(calleeOf(decorator));
  return origin?.package.startsWith('@nestjs/') ? origin.name : '';
}

const nestDecoratorsOf = (reader: Reader, node: Node, names: RegExp): Decorator[] =>
  decoratorsOf(node).filter((each) => names.test(nestNameOf(reader, each)));

const methodsIn = ({ models }: Survey): MethodDeclaration[] =>
  [...models.values()].flatMap(({ node }) => node.members.filter(ts.isMethodDeclaration));

function sentBy({ checker }: Reader, method: MethodDeclaration): Type {
  const result = checker.getSignatureFromDeclaration(method)!.getReturnType();
  const isStream = result.symbol?.name === 'Observable';
  return isStream ? checker.getTypeArguments(result as TypeReference)[0] : (checker.getAwaitedType(result) ?? result);
}

/** Finds the HTTP handlers. */
export const routesIn = (survey: Survey): Route[] =>
  methodsIn(survey)
    .filter((node) => nestDecoratorsOf(survey.reader, node, HTTP_HANDLERS).length)
    .map((node) => ({ node, sent: sentBy(survey.reader, node) }));

/** Finds the parameters of handlers. */
export function parametersIn(survey: Survey): Parameter[] {
  const { reader, models } = survey;
  const isName = (node: Expression): boolean =>
    !!(reader.checker.getTypeAtLocation(node).flags & ts.TypeFlags.StringLike);
  return methodsIn(survey)
    .flatMap(({ parameters }) => [...parameters])
    .flatMap((node) =>
      nestDecoratorsOf(reader, node, SOURCES).map((decorator) => ({
        node,
        model: modelOfType(models, reader.checker.getTypeAtLocation(node).getNonNullableType()),
        pipes: argumentsOf(decorator).filter((each) => !isName(each) && !ts.isObjectLiteralExpression(each)),
      })),
    );
}

/** Whether a route is documented as a model and is not seen to return it. The module would write it as that model. */
export function isMisdocumented({ reader, models }: Survey, { node, sent }: Route): boolean {
  return [node, node.parent]
    .flatMap((each) => nestDecoratorsOf(reader, each, DOCUMENTING))
    .some((decorator) => {
      const options = knownOptionsIn(reader, argumentsOf(decorator)[0]);
      const stated = options?.get('type');
      if (!options || !stated || FAILURE.test(options.get('status')?.getText() ?? '')) {
        return !options;
      }
      const type = bare((ts.isArrowFunction(stated) && resultOf(stated)) || stated);
      const [name = type] = ts.isArrayLiteralExpression(type) ? type.elements : [];
      const model = models.get(reader.declarationOf(name)!);
      const isList = name !== type || options.get('isArray')?.kind === ts.SyntaxKind.TrueKeyword;
      const annotation = annotationOf(reader, sent);
      const found = isList ? annotation.item : annotation;
      const mayBeNull = reader.hasStrictNulls && annotation.hasNull;
      return !!model?.isDone && (!found || mayBeNull || modelOfType(models, found.type) !== model);
    });
}
