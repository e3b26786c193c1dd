// The places that call the two libraries stay as they are. Only their options are read, since those change what a
// decorator means: `whitelist` decides whether a field with no rule arrives.
import type { Expression, Node } from 'typescript';
import { loadedWith, type Model } from '../classes/model';
import { mayUseLibraries } from '../classes/packages';
import type { Survey } from '../classes/survey';
import { ts } from '../source/compiler';
import { knownOptionsIn, type Options, type Reader } from '../source/reader';
import { bare, callOf, nodesIn } from '../source/syntax';

/** A pipe, a call or a serializer. */
export interface Site {
  /** A `pipe` transforms and validates. A `load` only transforms, and a `check` only validates. */
  role: 'pipe' | 'load' | 'check' | 'write' | 'module';
  node: Node;
  /** Those of both libraries together. Undefined if they are only known at run time. */
  options?: Options;
  /** The classes that it serves, if it names one. Otherwise it may serve any. */
  classes?: Set<Model>;
}

const CALLS: [RegExp, Site['role'], number][] = [
  [/^(plainToInstance|plainToClass|deserialize|deserializeArray|plainToClassFromExist)$/, 'load', 2],
  [/^(instanceToInstance|classToClass)$/, 'load', 1],
  [/^(validate|validateSync|validateOrReject)$/, 'check', 1],
  [/^(instanceToPlain|classToPlain|serialize)$/, 'write', 1],
];

function optionsOf(reader: Reader, node: Expression | undefined): Options | undefined {
  const options = knownOptionsIn(reader, node);
  const transforming = options && knownOptionsIn(reader, options.get('transformOptions'));
  return transforming && new Map([...options, ...transforming]);
}

/** The options of a class that is listed, made or extended. */
function constructorOptions(reader: Reader, use: Node, index: number): Options | undefined {
  const { parent } = use;
  if (ts.isNewExpression(parent) && parent.expression === use) {
    return optionsOf(reader, parent.arguments?.[index]);
  }
  if (!ts.isExpressionWithTypeArguments(parent)) {
    return new Map();
  }
  const calls = nodesIn(parent.parent.parent, ts.isCallExpression);
  const supers = calls.filter(({ expression }) => expression.kind === ts.SyntaxKind.SuperKeyword);
  return supers.length === 1 ? optionsOf(reader, supers[0].arguments[index]) : undefined;
}

function servedBy({ reader, models }: Survey, type: Expression | undefined): Set<Model> | undefined {
  const declaration = type && reader.declarationOf(bare(type));
  if (!declaration || !ts.isClassDeclaration(declaration)) {
    return undefined;
  }
  const model = models.get(declaration);
  return new Set(model ? loadedWith([model]) : []);
}

function nestSite(survey: Survey, node: Node, name: string): Site | undefined {
  const { reader } = survey;
  if (name === 'ValidationPipe') {
    return { role: 'pipe', node, options: constructorOptions(reader, node, 0) };
  }
  if (name === 'ParseArrayPipe') {
    const options = constructorOptions(reader, node, 0);
    const items = options?.get('items');
    const isPlain = options && (!items || /^(String|Number|Boolean)$/.test(items.getText()));
    return isPlain ? undefined : { role: 'pipe', node, options, classes: servedBy(survey, items) };
  }
  if (name === 'ClassSerializerInterceptor') {
    return { role: 'write', node, options: constructorOptions(reader, node, 1) };
  }
  const [options] = callOf(node)?.arguments ?? [];
  return name === 'SerializeOptions' ? { role: 'write', node, options: optionsOf(reader, options) } : undefined;
}

function callSite(survey: Survey, node: Node, name: string): Site | undefined {
  const [, role, index = 0] = CALLS.find(([pattern]) => pattern.test(name)) ?? [];
  const args = callOf(node)?.arguments;
  const options = args && optionsOf(survey.reader, args[index]);
  return role && { role, node, options, classes: role === 'load' ? servedBy(survey, args?.[0]) : undefined };
}

/** Finds the pipes, calls and serializers. */
export function sitesIn(survey: Survey): Site[] {
  return survey.reader.packageUses.flatMap(({ node, origin }): Site | Site[] => {
    if (origin.package === '@nestjs/common') {
      return nestSite(survey, node, origin.name) ?? [];
    }
    if (origin.package === 'class-validator' || origin.package === 'class-transformer') {
      return callSite(survey, node, origin.name) ?? [];
    }
    if (origin.package === 'modelith') {
      const options = knownOptionsIn(survey.reader, callOf(node.parent)?.arguments[0]);
      return origin.name === 'ModelithModule' ? { role: 'module', node, options } : [];
    }
    const isPipe = /Validat\w*Pipe/.test(origin.name);
    const isLookalike = (isPipe || /Serializ\w*Interceptor/.test(origin.name)) && mayUseLibraries(origin.package, node);
    return isLookalike ? { role: isPipe ? 'pipe' : 'write', node } : [];
  });
}
