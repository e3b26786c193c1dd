import type ts from 'typescript';
import { type Described, partsOf } from '../../printer';
import type { Project } from '../project/project';
import { typeNodeOf } from '../read/annotation';
import type { Field } from '../read/field';
import { replace } from './edits';
import { Scope } from './scope';
import { typeScriptFor } from './typescript';
import type { Change } from './writer';

/** Makes a field's annotation say a type. Its own null and undefined stay. */
export function annotate(project: Project, { node, annotation }: Field, type: Described): Change | undefined {
  const written = typeNodeOf(node);
  const scope = new Scope(project, node);
  const nameOf = (symbol: ts.Symbol): string | undefined => scope.nameOf(symbol);
  const isSayable = partsOf(type).every((part) => ('of' in part ? nameOf(part.of) : part.kind !== 'other'));
  if (!written || !isSayable) {
    return undefined;
  }
  const members = [
    typeScriptFor(project, type, nameOf),
    ...(annotation.isNullable ? ['null'] : []),
    ...(annotation.isOptional && !node.questionToken ? ['undefined'] : []),
  ];
  return { edits: [replace(written, members.join(' | '))], needs: scope.needs };
}
