import ts from 'typescript';
import { callOf, type KnownCall, optionsOf, originsUsedBy, partsOfDecorator } from '../project/origins';
import type { Project } from '../project/project';
import { decoratorsOf } from '../project/syntax';
import { hasDecorator } from './decorators';

const VERBS = /^nest\.(Get|Post|Put|Patch|Delete|All|Options|Head|Search|RequestMapping)$/;

/** A call of a known decorator. */
export interface DecoratorCall extends KnownCall {
  decorator: ts.Decorator;
}

/** The HTTP routes of a class. */
export const routesOf = (project: Project, { members }: ts.ClassLikeDeclaration): ts.MethodDeclaration[] =>
  members.filter(ts.isMethodDeclaration).filter((method) => hasDecorator(project, method, VERBS));

/** The known decorators on a class, a method or a parameter. */
export function decoratorCallsOn(project: Project, node: ts.Node): DecoratorCall[] {
  return decoratorsOf(node).flatMap((decorator) =>
    partsOfDecorator(project, decorator.expression).flatMap((part) => {
      const call = callOf(project, part);
      return call ? { ...call, decorator } : [];
    }),
  );
}

/** Whether an argument has one of these options. One that cannot be read may. */
export function mayHaveOption(project: Project, { args }: KnownCall, names: string[]): boolean {
  const options = args[0] ? optionsOf(project, args[0]) : new Map();
  return !options || names.some((name) => options.has(name));
}

/** Whether a decorator of the route or of its controller uses an export, such as `ModelPipe`. */
export const isEnhancedBy = (project: Project, route: ts.MethodDeclaration, origin: string): boolean =>
  [route, route.parent].flatMap(decoratorsOf).some((each) => originsUsedBy(project, each).includes(origin));
