import type ts from 'typescript';
import { type Described, quoted } from '../../printer';
import type { Project } from '../project/project';

const NAMES: Partial<Record<Described['kind'], string>> = {
  date: 'Date',
  regexp: 'RegExp',
  bytes: 'Uint8Array',
  file: 'File',
  any: 'unknown',
};

/** A type as TypeScript writes it, for an annotation or a message. */
export function typeScriptFor(
  project: Project,
  type: Described,
  nameOf = (symbol: ts.Symbol): string | undefined => project.checker.symbolToString(symbol),
): string {
  const inner = (each: Described): string => typeScriptFor(project, each, nameOf);
  if (type.kind === 'literal') {
    return type.values.map((value) => (typeof value === 'string' ? quoted(value) : value)).join(' | ');
  }
  if (type.kind === 'enum' && type.members) {
    return type.members.map((member) => `${nameOf(type.of)}.${member}`).join(' | ');
  }
  if ('of' in type) {
    return `${nameOf(type.of)}`;
  }
  if (type.kind === 'array') {
    return inner(type.item).includes(' | ') ? `(${inner(type.item)})[]` : `${inner(type.item)}[]`;
  }
  if (type.kind === 'set') {
    return `Set<${inner(type.item)}>`;
  }
  if (type.kind === 'map') {
    return `Map<${inner(type.key)}, ${inner(type.item)}>`;
  }
  if (type.kind === 'record') {
    return type.key
      ? `Partial<Record<${inner(type.key)}, ${inner(type.item)}>>`
      : `Record<string, ${inner(type.item)}>`;
  }
  if (type.kind === 'union' || type.kind === 'tuple') {
    const members = type.members.map(inner);
    return type.kind === 'union' ? members.join(' | ') : `[${members.join(', ')}]`;
  }
  if (type.kind === 'other') {
    return type.type ? project.checker.typeToString(type.type) : 'unknown';
  }
  return NAMES[type.kind] ?? type.kind;
}
