import type ts from 'typescript';
import { partsOf, printType } from '../../printer';
import { mayBeModel } from '../project/classes';
import { optionsOf, originsUsedBy } from '../project/origins';
import type { Project } from '../project/project';
import { decoratorsOf } from '../project/syntax';
import type { Annotation } from '../read/annotation';
import { erased } from '../read/compare';
import { hasDecorator } from '../read/decorators';
import { reflectedTypeOf } from '../read/reflection';
import { hasOtherForm, lackingFieldOf, resultOfRoute } from '../read/result';
import { type DecoratorCall, decoratorCallsOn, isEnhancedBy, mayHaveOption, routesOf } from '../read/route';
import { type StatedType, statedTypeOf } from '../read/stated-type';
import { addDecorator } from '../write/edits';
import { restate, withNull } from '../write/state-type';
import { typeScriptFor } from '../write/typescript';
import { Writer } from '../write/writer';
import { createRule, type Problem } from './create-rule';

const MESSAGES = {
  undeclared: '{{name}} returns {{returned}}, which modelith cannot see at run time. Add @Returns.',
  otherType: '{{name}} returns {{returned}}, but @Returns states {{stated}}. Change one of them.',
  lacksField: '{{name}} returns {{returned}}, which lacks the field {{field}} of {{stated}}. Change one of them.',
  changeReturns: 'Make @Returns state {{returned}}.',
};

type Found = Problem<keyof typeof MESSAGES>;

const SUCCESSES = /^swagger\.Api(Ok|Created|Accepted|PartialContent)?Response$/;

function documentsSuccess(project: Project, call: DecoratorCall): boolean {
  const status = call.args[0] && optionsOf(project, call.args[0])?.get('status');
  const code = status && project.checker.getTypeAtLocation(status);
  const isFailure = code?.isNumberLiteral() && code.value >= 300;
  return SUCCESSES.test(call.name) && !isFailure && mayHaveOption(project, call, ['type', 'schema', 'content']);
}

/** A decorator of the project's own that the rules cannot take apart, and that may declare the response. */
function mayHideDeclaration(project: Project, node: ts.Node, calls: DecoratorCall[]): boolean {
  const unread = decoratorsOf(node).filter((decorator) => !calls.some((call) => call.decorator === decorator));
  const origins = unread.flatMap((decorator) => originsUsedBy(project, decorator));
  return origins.some((origin) => SUCCESSES.test(origin) || origin === 'nest.SerializeOptions');
}

function isDeclaredOtherwise(project: Project, route: ts.MethodDeclaration): boolean {
  const declares = (call: DecoratorCall): boolean =>
    documentsSuccess(project, call) ||
    (call.name === 'nest.SerializeOptions' && mayHaveOption(project, call, ['type', 'schema']));
  const isDocumented = [route, route.parent].some((node) => {
    const calls = decoratorCallsOn(project, node);
    return calls.some(declares) || mayHideDeclaration(project, node, calls);
  });
  return (
    isDocumented ||
    isEnhancedBy(project, route, 'Returns') ||
    isEnhancedBy(project, route, 'ModelInterceptor') ||
    reflectedTypeOf(project, route.type).kind === 'class'
  );
}

function responseCallsOf(project: Project, route: ts.MethodDeclaration): DecoratorCall[] {
  const calls = route.parameters.flatMap((parameter) => decoratorCallsOn(project, parameter));
  return calls.filter(({ name }) => /^nest\.Res(ponse)?$/.test(name));
}

/** Whether what a route returns is not what it sends. */
const isLeftAlone = (project: Project, route: ts.MethodDeclaration): boolean =>
  hasDecorator(project, route, /^nest\.(Render|Redirect|Sse)$/) ||
  responseCallsOf(project, route).some((call) => !mayHaveOption(project, call, ['passthrough']));

function undeclaredProblem(project: Project, route: ts.MethodDeclaration, result: Annotation): Found | undefined {
  const classes = partsOf(result.type)
    .map(erased)
    .flatMap((part) => (part.kind === 'class' ? part.of : []));
  if (!classes.some((each) => mayBeModel(project, each)) || isDeclaredOtherwise(project, route)) {
    return undefined;
  }
  const writer = new Writer(project, route);
  // No type says that a response may be missing.
  const code = result.isOptional ? undefined : printType(withNull(result), writer);
  const last = decoratorsOf(route).at(-1) as ts.Decorator;
  return {
    node: route.name,
    messageId: 'undeclared',
    data: { name: route.name.getText(), returned: result.text() },
    fix: code ? writer.change(addDecorator(`${writer.api('Returns')}(${code})`, 'after', last)) : undefined,
  };
}

function contradiction(project: Project, route: ts.MethodDeclaration, stated: StatedType): Found | undefined {
  const result = resultOfRoute(project, route);
  // A route that sets its own status may answer with nothing.
  const isNullRefused = result.isNullable && stated.isNullable === false && !responseCallsOf(project, route).length;
  const isOther = isNullRefused || hasOtherForm(project, stated.type, result.type);
  const field = isOther ? '' : lackingFieldOf(project, stated.type, result.whole);
  if (field === undefined) {
    return undefined;
  }
  // Where only the null is missing, the stated class stays: it may be there to trim a wider one.
  const keepsType = isNullRefused && !hasOtherForm(project, stated.type, result.type);
  const wanted = withNull(keepsType ? { ...result, type: stated.type } : result);
  return {
    node: route.name,
    messageId: isOther ? 'otherType' : 'lacksField',
    data: { name: route.name.getText(), returned: result.text(), stated: typeScriptFor(project, stated.type), field },
    suggestions: { changeReturns: restate(project, route, stated.node, wanted) },
  };
}

function problemOf(project: Project, route: ts.MethodDeclaration): Found | undefined {
  if (isLeftAlone(project, route)) {
    return undefined;
  }
  const type = decoratorCallsOn(project, route).find(({ name }) => name === 'Returns')?.args[0];
  return type
    ? contradiction(project, route, statedTypeOf(project, type))
    : undeclaredProblem(project, route, resultOfRoute(project, route));
}

/** Finds a route whose response has no declared type, or one that it cannot have. */
export const declareReturns = createRule({
  description: 'Require a @Returns that agrees with what a Nest route returns',
  isFixable: true,
  messages: MESSAGES,
  check: (project, node) => routesOf(project, node).flatMap((route) => problemOf(project, route) ?? []),
});
