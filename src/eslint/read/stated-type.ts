import ts from 'typescript';
import { type Described, describeType, hasNull, partsOf, withoutNull } from '../../printer';
import { originsUsedBy } from '../project/origins';
import type { Project } from '../project/project';
import { UNKNOWN, UNSEEN } from './compare';

/** A type that a program states, as in `@asString()` or `{ type: [Item] }`. */
export interface StatedType {
  node: ts.Expression;
  /** Without the null at its top. */
  type: Described;
  /** Undefined if that cannot be told. */
  isNullable: boolean | undefined;
}

const CONSTRUCTORS = new Map<string | undefined, Described>([
  ['StringConstructor', { kind: 'string' }],
  ['NumberConstructor', { kind: 'number' }],
  ['BooleanConstructor', { kind: 'boolean' }],
  ['BigIntConstructor', { kind: 'bigint' }],
  ['DateConstructor', { kind: 'date' }],
  ['ArrayConstructor', { kind: 'array', item: UNKNOWN }],
  ['SetConstructor', { kind: 'set', item: UNKNOWN }],
  ['MapConstructor', { kind: 'map', key: UNKNOWN, item: UNKNOWN }],
  ['ObjectConstructor', UNKNOWN],
]);

// A thunk's type may be one that returns itself.
const DEEPEST = 8;

/** The `T` of an `as*` value. Going by its type finds those too that a project's own functions return. */
export function loadedByTransformer({ checker }: Project, type: ts.Type): ts.Type | undefined {
  const guard = type.getProperty('compatibleWith');
  const [signature] = guard ? checker.getTypeOfSymbol(guard).getCallSignatures() : [];
  return signature && checker.getTypePredicateOfSignature(signature)?.type;
}

/** What loading gives for a value of this type, as the library's `Loaded` has it. */
function loadedBy(project: Project, type: ts.Type, depth = 0): Described {
  const { checker } = project;
  const builtIn = CONSTRUCTORS.get(type.getSymbol()?.name);
  if (builtIn || depth > DEEPEST) {
    return builtIn ?? UNSEEN;
  }
  const prototype = type.getProperty('prototype');
  const instance = prototype ? checker.getTypeOfSymbol(prototype) : type.getConstructSignatures()[0]?.getReturnType();
  const loaded = loadedByTransformer(project, type) ?? instance;
  if (loaded) {
    return describeType(project, loaded);
  }
  const item = checker.isArrayLikeType(type) && type.getNumberIndexType();
  if (item) {
    return { kind: 'array', item: loadedBy(project, item, depth + 1) };
  }
  const [thunk] = type.getCallSignatures();
  return thunk ? loadedBy(project, thunk.getReturnType(), depth + 1) : UNSEEN;
}

/** Reads an expression that stands for a type. */
export function statedTypeOf(project: Project, node: ts.Expression): StatedType {
  const type = loadedBy(project, project.checker.getTypeAtLocation(node));
  const uses = (name: string): boolean => originsUsedBy(project, node).includes(name);
  // The compiler also says `any` or `unknown` where it has lost track of a type.
  const isLost = partsOf(type).some(({ kind }) => kind === 'any') && !uses('asAny');
  if (isLost || type === UNSEEN) {
    return { node, type: UNSEEN, isNullable: undefined };
  }
  const hidesNull = !project.keepsNull && (uses('asNullable') || /\bnull\b/.test(node.getText()));
  const isUntold = hidesNull || type.kind === 'any';
  return { node, type: withoutNull(type), isNullable: isUntold ? undefined : hasNull(type) };
}
