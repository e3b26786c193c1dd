import type { ClassElement, Node } from 'typescript';
import { attempt, Doubt, doubt } from '../problems';
import { ts } from '../source/compiler';
import { type Reader, textIn } from '../source/reader';
import { argumentsOf, calleeOf, decoratorsOf, hasModifier, nodesIn } from '../source/syntax';
import { annotationOf, modelOfType, modelsInType } from './annotations';
import { baseOf, parentsOf } from './heritage';
import { librariesOf, marksOf } from './marks';
import { closureOf, type Member, type Model, type Models } from './model';

function keyOf(reader: Reader, { name }: ClassElement): string {
  const key = ts.isComputedPropertyName(name!) ? textIn(reader, name.expression) : name!.text;
  return key ?? doubt(name!, "a field's name is only known at run time");
}

function memberOf(reader: Reader, node: ClassElement): Member[] {
  const marks = decoratorsOf(node).flatMap((decorator) => marksOf(reader, decorator));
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
    doubt(node, 'a method, setter or static member is decorated');
  }
  const holdsData = isField && !reader.checker.getTypeAtLocation(node).getCallSignatures().length;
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

function shapesOutput(reader: Reader, node: Node): boolean {
  return decoratorsOf(node).some((decorator) => {
    const libraries = [...librariesOf(reader, decorator)].filter((name) => name !== 'class-validator');
    const name = reader.originOf(calleeOf(decorator))?.name;
    const isBareExpose = name === 'Expose' && ts.isPropertyDeclaration(node) && !argumentsOf(decorator).length;
    // A transform that runs on the way out is judged with its field.
    const isTwoWay = name === 'Transform' && !/toPlainOnly/.test(argumentsOf(decorator)[1]?.getText() ?? '');
    return libraries.length > 0 && name !== 'Type' && !isBareExpose && !isTwoWay;
  });
}

function readClass(reader: Reader, models: Models, model: Model): void {
  const { node } = model;
  for (const element of node.members) {
    model.members.push(...(reading(model, () => memberOf(reader, element)) ?? []));
    model.shapesOutput ||= shapesOutput(reader, element);
  }
  model.base = reading(model, () => baseOf(reader, models, node));
  for (const decorator of decoratorsOf(node)) {
    model.marks.push(...(reading(model, () => marksOf(reader, decorator)) ?? []));
    if (/\btoJSON\b/.test(decorator.getText())) {
      model.doubt ??= new Doubt(decorator, 'it has a toJSON, which dump would not call');
    }
  }
  model.shapesOutput ||= model.marks.length > 0;
  if (!ts.isClassDeclaration(node)) {
    model.doubt ??= new Doubt(node, 'a class expression cannot take decorators');
  }
}

function linkFields(reader: Reader, models: Models, model: Model): void {
  for (const element of model.node.members.filter((each) => ts.isPropertyDeclaration(each) || ts.isAccessor(each))) {
    const type = reader.checker.getTypeAtLocation(element);
    model.mentioned.push(...modelsInType(reader, models, type));
    for (const decorator of decoratorsOf(element).filter((each) => librariesOf(reader, each).size)) {
      const named = nodesIn(decorator, ts.isIdentifier).flatMap(
        (name) => models.get(reader.declarationOf(name)!) ?? [],
      );
      const name = reader.originOf(calleeOf(decorator))?.name;
      model.nested.push(...(name === 'Validate' ? [] : named));
      // An unknown decorator may validate what is inside too.
      if (name === 'ValidateNested' || (!name && attempt(() => marksOf(reader, decorator)) instanceof Doubt)) {
        const annotation = annotationOf(reader, type);
        const declared = modelOfType(models, (annotation.item ?? annotation).type);
        model.nested.push(...(declared ? [declared] : modelsInType(reader, models, type)));
      }
    }
  }
}

const isConstraint = (reader: Reader, node: Node): boolean =>
  decoratorsOf(node).some((each) => reader.originOf(calleeOf(each))?.name === 'ValidatorConstraint');

function isDecorated(reader: Reader, { node }: Model): boolean {
  const fields = node.members.filter((each) => !ts.isMethodDeclaration(each));
  const isMarked = (part: Node, test: (name: string) => boolean): boolean =>
    decoratorsOf(part).some((decorator) => [...librariesOf(reader, decorator)].some(test));
  const isOurs = (name: string): boolean => name.startsWith('class-');
  // The decorators of other packages count only where they look like rules, or every service would be reported.
  const isRuleLike = (part: Node): boolean =>
    decoratorsOf(part).some(
      (each) => /^(Is|Has|Max|Min)[A-Z]/.test(calleeOf(each).getText()) && librariesOf(reader, each).size,
    );
  return (
    !isConstraint(reader, node) &&
    (fields.some((field) => isMarked(field, isOurs) || isRuleLike(field)) ||
      [node, ...node.members].some((part) =>
        decoratorsOf(part).some((each) => isOurs(reader.originOf(calleeOf(each))?.package ?? '')),
      ))
  );
}

/** The project's classes, and those among them that have to do with the two libraries. */
export interface Survey {
  models: Models;
  /** The decorated classes, with their parents and subclasses. */
  candidates: Set<Model>;
}

/** Finds and reads the classes. */
export function survey(reader: Reader, onFile: (done: number, total: number) => void): Survey {
  const models: Models = new Map();
  reader.files.forEach((file, index) => {
    onFile(index, reader.files.length);
    for (const node of nodesIn(file, ts.isClassLike)) {
      const model: Model = {
        node,
        name: node.name?.text ?? 'an unnamed class',
        members: [],
        marks: [],
        isDecorated: false,
        shapesOutput: false,
        parents: [],
        children: [],
        nested: [],
        mentioned: [],
        usage: {
          sources: new Set(),
          implicit: new Set(),
          rejectsUnknown: false,
          isWritten: false,
          isSerialized: false,
        },
      };
      model.isDecorated = isDecorated(reader, model);
      models.set(node, model);
    }
  });
  for (const model of models.values()) {
    model.parents = parentsOf(reader, models, model.node).filter((parent) => parent !== model);
    model.parents.forEach((parent) => parent.children.push(model));
    linkFields(reader, models, model);
  }
  const decorated = [...models.values()].filter((model) => model.isDecorated);
  const candidates = new Set(closureOf(decorated, ({ parents, children }) => [...parents, ...children]));
  candidates.forEach((model) => readClass(reader, models, model));
  return { models, candidates };
}
