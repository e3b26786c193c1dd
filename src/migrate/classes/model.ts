import type { CallExpression, ClassElement, ClassLikeDeclaration, Decorator, Expression, Node } from 'typescript';
import type { Doubt } from '../problems';

/** One use of a decorator of class-validator or class-transformer. */
export interface Mark {
  library: 'validator' | 'transformer';
  /** Its exported name, whatever the file calls it. A project's own rule is `Validate`, and its transform `Transform`. */
  name: string;
  args: readonly Expression[];
  /** The decorator as written, which may be a project's own that stands for several marks. */
  node: Decorator;
  /** An expression that gives this decorator. */
  code: string;
  /** For a project's own decorator, the calls of the library that it makes. They may be in another file. */
  inner?: CallExpression[];
}

/** A field or getter as one class declares it. */
export interface Member {
  key: string;
  node: ClassElement;
  marks: Mark[];
}

/** What a class extends. `opaque` is a mixin, a library's class or a mapped type that cannot be read. */
export type Base =
  | { kind: 'class'; model: Model }
  | { kind: 'opaque'; keys: string[] }
  | { kind: 'partial' | 'pick' | 'omit' | 'merge'; node: CallExpression; sources: Base[]; keys: string[] };

/** A class of the project. */
export interface Model {
  node: ClassLikeDeclaration;
  name: string;
  /** Its own fields and marked getters. */
  members: Member[];
  /** `@Exclude()` or `@Expose()` on the class itself. */
  marks: Mark[];
  /** Whether it has a decorator that is, or may be, one of the two libraries'. */
  isDecorated: boolean;
  /** Whether it has a decorator of modelith's, from an earlier run or by hand. */
  isDone: boolean;
  base?: Base;
  /** The classes that it takes fields from. */
  parents: Model[];
  children: Model[];
  /** The classes that its fields are loaded as. */
  nested: Model[];
  /** The classes that its fields' annotations mention. */
  mentioned: Model[];
  /** Why it cannot move, as far as reading it shows. */
  doubt?: Doubt;
}

/** The project's classes, by their declarations. */
export type Models = Map<Node, Model>;

/** These classes and all that the links lead to. */
export function closureOf(start: Iterable<Model>, links: (model: Model) => Model[]): Model[] {
  const found = new Set(start);
  for (const model of found) {
    links(model).forEach((each) => found.add(each));
  }
  return [...found];
}

/** A class and those that it takes fields from. */
export const withAncestors = (model: Model): Model[] => closureOf([model], ({ parents }) => parents);

/** A class, those that it takes fields from, and those that take fields from it. */
export const lineageOf = (model: Model): Model[] => [
  ...withAncestors(model),
  ...closureOf(model.children, ({ children }) => children),
];

/** The classes whose declarations apply when these are loaded. */
export const loadedWith = (models: Model[]): Model[] =>
  closureOf(models, ({ parents, nested }) => [...parents, ...nested]);

/** The classes whose declarations apply when values of these types are written. */
export const writtenWith = (models: Model[]): Model[] =>
  closureOf(models, ({ parents, nested, mentioned }) => [...parents, ...nested, ...mentioned]);

/** The marks on a class's own fields. */
export const fieldMarksOf = ({ members }: Model): Mark[] => members.flatMap(({ marks }) => marks);

/** Whether one of these marks is class-validator's. */
export const hasRulesAmong = (marks: Mark[]): boolean => marks.some(({ library }) => library === 'validator');

/** The marks of one name. */
export const marksNamed = ({ marks }: { marks: Mark[] }, name: string): Mark[] =>
  marks.filter((mark) => mark.name === name);
