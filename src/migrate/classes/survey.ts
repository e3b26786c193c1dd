import type { ClassElement, ClassLikeDeclaration, Decorator, Node } from 'typescript';
import { attempt, Doubt, doubt } from '../problems';
import { ts } from '../source/compiler';
import { type Reader, textIn } from '../source/reader';
import { calleeOf, decoratorsOf, hasModifier, nodesIn } from '../source/syntax';
import { modelsInType } from './annotations';
import { baseOf, parentsOf } from './heritage';
import { librariesOf, marksOf } from './marks';
import { closureOf, type Mark, type Member, type Model, type Models } from './model';

function keyOf(reader: Reader, { name }: ClassElement): string {
  const key = ts.isComputedPropertyName(name!) ? textIn(reader, name.expression) : name!.text;
  return key ?? doubt(name!, "a field's name is only known at run time");
}

/** Stands for a decorator that may do anything, so that relatives know that its field is marked. */
const unreadable = (node: Decorator): Mark[] => [{ library: 'validator', name: 'Validate', args: [], node, code: '' }];

function memberOf(reader: Reader, model: Model, node: ClassElement): Member[] {
  const read = (decorator: Decorator): Mark[] =>
    reading(model, () => marksOf(reader, decorator)) ?? unreadable(decorator);
  const marks = decoratorsOf(node).flatMap(read);
  const isStatic = hasModifier(node, ts.SyntaxKind.StaticKeyword);
  const isField = ts.isPropertyDeclaration(node) && !isStatic && !ts.isPrivateIdentifier(node.name);
  if (ts.isIndexSignatureDeclaration(node)) {
    doubt(node, 'it has an index signature, so its keys cannot all be declared');
  }
  if (node.name?.getText() === 'toJSON') {
    doubt(node, 'it has a toJSON, which dump would not call');
  }
  if (
    ts.isConstructorDeclaration(node) &&
    node.parameters.some((each) => ts.isParameterPropertyDeclaration(each, node))
  ) {
    doubt(node, 'a constructor parameter declares a field, which cannot take a decorator');
  }
  if (marks.length && !isField && !(ts.isGetAccessor(node) && !isStatic)) {
    model.doubt ??= new Doubt(node, 'a method, setter or static member is decorated');
  }
  // Neither library sees a field whose key is a symbol.
  const keyType =
    node.name && ts.isComputedPropertyName(node.name) && reader.checker.getTypeAtLocation(node.name.expression);
  const hasSymbolKey = !!keyType && !!(keyType.flags & ts.TypeFlags.ESSymbolLike);
  const holdsData = isField && !hasSymbolKey && !reader.checker.getTypeAtLocation(node).getCallSignatures().length;
  const isDeclarable = holdsData && !hasModifier(node, ts.SyntaxKind.AbstractKeyword);
  return marks.length || isDeclarable ? [{ key: keyOf(reader, node), node, marks }] : [];
}

/** Notes the first doubt about a class, and goes on, since its links to other classes are still needed. */
function reading<T>(model: Model, work: () => T): T | undefined {
  const result = attempt(work);
  if (result instanceof Doubt) {
    model.doubt ??= result;
    return undefined;
  }
  return result;
}

function readClass(reader: Reader, models: Models, model: Model): void {
  const { node } = model;
  for (const element of node.members) {
    model.members.push(...(reading(model, () => memberOf(reader, model, element)) ?? []));
  }
  model.base = baseOf(reader, models, node);
  for (const decorator of decoratorsOf(node)) {
    model.marks.push(...(reading(model, () => marksOf(reader, decorator)) ?? []));
    if (/\btoJSON\b/.test(decorator.getText())) {
      model.doubt ??= new Doubt(decorator, 'it has a toJSON, which dump would not call');
    }
  }
  if (!ts.isClassDeclaration(node)) {
    model.doubt ??= new Doubt(node, 'a class expression cannot take decorators');
  }
}

/** Whether a decorator is one of modelith's, such as `@asString()` or `@valid.min(1)`. */
export function isOurs(reader: Reader, decorator: Decorator): boolean {
  const callee = calleeOf(decorator);
  const name = ts.isPropertyAccessExpression(callee) ? callee.expression : callee;
  return reader.originOf(name)?.package === 'modelith';
}

function linkFields(reader: Reader, models: Models, model: Model): void {
  for (const element of model.node.members.filter((each) => ts.isPropertyDeclaration(each) || ts.isAccessor(each))) {
    const mentioned = modelsInType(reader, models, reader.checker.getTypeAtLocation(element));
    model.mentioned.push(...mentioned);
    for (const decorator of decoratorsOf(element)) {
      const name = reader.originOf(calleeOf(decorator))?.name;
      if (name === 'Type' || isOurs(reader, decorator)) {
        const names = nodesIn(decorator, ts.isIdentifier);
        model.nested.push(...names.flatMap((each) => models.get(reader.declarationOf(each)!) ?? []));
      }
      // A project's own decorator may validate what is inside too.
      if (name === 'ValidateNested' || (!name && librariesOf(reader, decorator).size)) {
        model.nested.push(...mentioned);
      }
    }
  }
}

const isConstraint = (reader: Reader, node: Node): boolean =>
  decoratorsOf(node).some((each) => reader.originOf(calleeOf(each))?.name === 'ValidatorConstraint');

const isOnRoutes = (reader: Reader, decorator: Decorator): boolean =>
  reader.originOf(calleeOf(decorator))?.name === 'Returns';

function isDecorated(reader: Reader, node: ClassLikeDeclaration): boolean {
  const fields = node.members.filter((each) => !ts.isMethodDeclaration(each));
  const isMarked = (part: Node, test: (name: string) => boolean): boolean =>
    decoratorsOf(part).some((decorator) => [...librariesOf(reader, decorator)].some(test));
  const isTheirs = (name: string): boolean => name.startsWith('class-');
  // The decorators of other packages count only where they look like rules, or every service would be reported.
  const isRuleLike = (part: Node): boolean =>
    decoratorsOf(part).some(
      (each) => /^(Is|Has|Max|Min)[A-Z]/.test(calleeOf(each).getText()) && librariesOf(reader, each).size,
    );
  return (
    !isConstraint(reader, node) &&
    (fields.some((field) => isMarked(field, isTheirs) || isRuleLike(field)) ||
      [node, ...node.members].some((part) =>
        decoratorsOf(part).some((each) => isTheirs(reader.originOf(calleeOf(each))?.package ?? '')),
      ))
  );
}

/** The project's classes, and those among them that have to do with the two libraries. */
export interface Survey {
  reader: Reader;
  models: Models;
  /** The decorated classes and the models, with their parents and subclasses. Only these have been read. */
  related: Set<Model>;
}

function modelOf(reader: Reader, node: ClassLikeDeclaration): Model {
  return {
    node,
    name: node.name?.text ?? 'an unnamed class',
    members: [],
    marks: [],
    isDecorated: isDecorated(reader, node),
    isDone: [node, ...node.members.filter((each) => !ts.isMethodDeclaration(each))]
      .flatMap(decoratorsOf)
      .some((each) => isOurs(reader, each) && !isOnRoutes(reader, each)),
    parents: [],
    children: [],
    nested: [],
    mentioned: [],
  };
}

/** Finds and reads the classes. */
export function survey(reader: Reader, onFile: (done: number, total: number) => void = () => {}): Survey {
  const models: Models = new Map();
  reader.files.forEach((file, index) => {
    onFile(index, reader.files.length);
    nodesIn(file, ts.isClassLike).forEach((node) => models.set(node, modelOf(reader, node)));
  });
  for (const model of models.values()) {
    model.parents = parentsOf(reader, models, model.node).filter((parent) => parent !== model);
    model.parents.forEach((parent) => parent.children.push(model));
  }
  const marked = [...models.values()].filter((model) => model.isDecorated || model.isDone);
  // A parent with no fields, such as a base class that only validates, gives its other subclasses nothing.
  const withFields = closureOf(marked, ({ parents }) => parents).filter(
    (model) => model.isDecorated || model.isDone || model.node.members.some(ts.isPropertyDeclaration),
  );
  const heirs = closureOf(withFields, ({ children }) => children);
  const related = new Set(closureOf(heirs, ({ parents }) => parents));
  for (const model of related) {
    linkFields(reader, models, model);
    readClass(reader, models, model);
  }
  return { reader, models, related };
}
