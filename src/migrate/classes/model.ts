import type { CallExpression, ClassElement, ClassLikeDeclaration, Decorator, Expression, Node } from 'typescript';
import type { Doubt } from '../problems';

/** One use of a decorator of class-validator or class-transformer. */
export interface Mark {
  library: 'validator' | 'transformer';
  /** Its exported name, whatever the file calls it. */
  name: string;
  args: readonly Expression[];
  /** The decorator as written, which may be a project's own that stands for several marks. */
  node: Decorator;
  /** For a project's own rule: the code for its constraint class, and for its constraints. */
  constraint?: { declaration: ClassLikeDeclaration; code: string; values: string; options?: Expression };
}

/** A field or getter as one class declares it. */
export interface Member {
  key: string;
  node: ClassElement;
  marks: Mark[];
}

/** What a class extends. */
export type Base =
  | { kind: 'class'; model: Model }
  | { kind: 'partial' | 'pick' | 'omit' | 'merge'; node: CallExpression; sources: Base[]; keys: string[] };

/** Where data for a class comes from: text, JSON, a GraphQL schema that has typed it, or the program itself. */
export type Source = 'text' | 'json' | 'graphql' | 'instance';

/** What the project does with a class, its subclasses and the classes that hold it. */
export interface Usage {
  sources: Set<Source>;
  /** The values that `enableImplicitConversion` has where it is loaded. */
  implicit: Set<boolean>;
  /** Somewhere `forbidNonWhitelisted` is on. */
  rejectsUnknown: boolean;
  /** It is seen to be a response, an entity or an argument of `instanceToPlain`. */
  isWritten: boolean;
  /** It is written, and class-transformer may be what writes it. */
  isSerialized: boolean;
}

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
  /** Whether one of its decorators may change what class-transformer writes. */
  shapesOutput: boolean;
  base?: Base;
  /** The classes that it takes fields from. */
  parents: Model[];
  children: Model[];
  /** The classes that its fields are loaded as. */
  nested: Model[];
  /** The classes that its fields' annotations mention. */
  mentioned: Model[];
  usage: Usage;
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

/** The classes whose declarations apply when these are loaded. */
export const loadedWith = (models: Model[]): Model[] =>
  closureOf(models, ({ parents, nested }) => [...parents, ...nested]);

/** The classes whose declarations may apply when values of these types are written. */
export function writtenWith(models: Model[]): Model[] {
  const subclasses = ({ children }: Model): Model[] => children.filter(({ base }) => base?.kind === 'class');
  const held = (model: Model): Model[] => [...model.nested, ...model.mentioned];
  const inherited = (model: Model): Model[] => closureOf([model], ({ parents }) => parents);
  return closureOf(models, (model) => [...subclasses(model), ...inherited(model).flatMap(held)]).flatMap(inherited);
}

/** Whether one of these marks is class-validator's. */
export const hasRulesAmong = (marks: Mark[]): boolean => marks.some(({ library }) => library === 'validator');

/** Whether a class has a class-validator decorator of its own. */
export const hasRules = ({ members }: Model): boolean => members.some(({ marks }) => hasRulesAmong(marks));
