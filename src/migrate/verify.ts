import type { ClassElement, ClassLikeDeclaration, Diagnostic, Program, SourceFile } from 'typescript';
import { ts } from './source/compiler';
import type { Project } from './source/project';
import { textOf } from './source/settings';
import { nodesIn } from './source/syntax';

/** A type error that the edits brought. */
export interface NewError {
  file: SourceFile;
  text: string;
  /** The class that it is in, as it was before the edits, and the member. */
  owner?: ClassLikeDeclaration;
  member?: ClassElement;
}

const classesIn = (file: SourceFile): ClassLikeDeclaration[] => nodesIn(file, ts.isClassLike);

const errorsIn = (program: Program, file: SourceFile): readonly Diagnostic[] => [
  ...program.getSyntacticDiagnostics(file),
  ...program.getSemanticDiagnostics(file),
];

const keyOf = (error: Diagnostic): string => `${error.code} ${textOf(error)}`;

/** The errors that are left once each old one has excused one like it. */
function without(errors: readonly Diagnostic[], old: string[]): Diagnostic[] {
  const added: Diagnostic[] = [];
  for (const error of errors) {
    const at = old.indexOf(keyOf(error));
    if (at < 0) {
      added.push(error);
    } else {
      old.splice(at, 1);
    }
  }
  return added;
}

function located(error: Diagnostic, original: SourceFile): NewError {
  const contains = ({ pos, end }: { pos: number; end: number }): boolean => pos <= error.start! && error.start! < end;
  // The edits add and remove no class and no member, so both are found by their place in the order.
  const edited = classesIn(error.file!);
  const index = edited.map(contains).lastIndexOf(true);
  const owner = classesIn(original)[index];
  return {
    file: original,
    text: textOf(error),
    owner,
    member: owner?.members[edited[index].members.findIndex(contains)],
  };
}

/** Type-checks files with their new texts, and some others, and gives the errors that they did not have. */
export type Verifier = (texts: Map<SourceFile, string>, others: SourceFile[]) => NewError[];

/** Makes a verifier, which checks no text twice. */
export function verifierOf(project: Project, onFile: (done: number, total: number) => void = () => {}): Verifier {
  const passed = new Map<SourceFile, string>();
  return (texts, others) => {
    const textOfFile = (file: SourceFile): string => texts.get(file) ?? file.text;
    const pending = [...new Set([...texts.keys(), ...others])].filter((file) => passed.get(file) !== textOfFile(file));
    if (!pending.length) {
      return [];
    }
    const program = project.withTexts(new Map([...texts].map(([file, text]) => [file.fileName, text])));
    return pending.flatMap((file, index) => {
      onFile(index, pending.length);
      const now = errorsIn(program, program.getSourceFile(file.fileName)!);
      const old = now.length ? errorsIn(project.program, file).map(keyOf) : [];
      const added = without(now, old);
      if (!added.length) {
        passed.set(file, textOfFile(file));
      }
      return added.map((error) => located(error, file));
    });
  };
}
