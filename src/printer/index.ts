// Writes a type as modelith's `as*` expression. The lint plugin and the migrate command share it.
export { type Compiler, type Described, describeType, partsOfUnion } from './describe';
export {
  type Description,
  hasNull,
  type LeafKind,
  type Literal,
  membersOf,
  partsOf,
  unionOf,
  withoutNull,
} from './description';
export { type Names, printDecorator, printType, quoted, type Reference } from './print';
