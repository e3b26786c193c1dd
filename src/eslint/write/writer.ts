import ts from 'typescript';
import { type Described, describeType, type Names, quoted, type Reference } from '../../printer';
import { kindOfClass } from '../project/classes';
import { mentions, needsAtOnce, runs } from '../project/cycles';
import type { Project } from '../project/project';
import { hasModifier } from '../project/syntax';
import { valuesOf } from '../read/compare';
import { declarationOfProperty } from '../read/field';
import type { Edit } from './edits';
import { type Need, quoteOf } from './imports';
import { Scope } from './scope';

/** A change to a file, with the imports that it needs. */
export interface Change {
  edits: Edit[];
  needs: Need[];
  /** It may not work, so it is only suggested. */
  isDoubtful?: boolean;
}

/** Names things for the code of one change, at one place. */
export class Writer implements Names<ts.Symbol> {
  private readonly scope: Scope;
  private readonly file: ts.SourceFile;
  private isDoubtful = false;

  constructor(
    private readonly project: Project,
    private readonly place: ts.Node,
  ) {
    this.scope = new Scope(project, place);
    this.file = place.getSourceFile();
  }

  /** The change that makes these edits. */
  change(...edits: Edit[]): Change {
    return { edits, needs: this.scope.needs, isDoubtful: this.isDoubtful };
  }

  api(name: string): string {
    return this.scope.api(name);
  }

  quote = (text: string): string => (quoteOf(this.file) === '"' ? JSON.stringify(text) : quoted(text));

  of(symbol: ts.Symbol): Reference | undefined {
    const declaration = symbol.valueDeclaration as ts.Declaration;
    const kind = ts.isClassLike(declaration) ? kindOfClass(this.project, symbol) : 'enum';
    const isLoadable = kind !== 'plain' && !hasModifier(declaration, ts.ModifierFlags.Abstract);
    const code = isLoadable && this.scope.nameOf(symbol);
    if (!code) {
      return undefined;
    }
    const home = declaration.getSourceFile();
    this.isDoubtful ||= kind === 'compiled' || this.wouldBreakStart(home);
    const isDefined = home === this.file ? declaration.end <= this.place.pos : !mentions(this.project, home, this.file);
    return { code, isDefined, wrapper: kind === 'validated' ? this.api('asValidated') : undefined };
  }

  tagOf(classes: ts.Symbol[]): string | undefined {
    const types = classes.map((symbol) => this.project.checker.getDeclaredTypeOfSymbol(symbol));
    const isTag = ({ name }: ts.Symbol): boolean => {
      const tags = types.map((type) => this.tagsIn(type.getProperty(name)));
      return tags.every((own) => own.length) && new Set(tags.flat()).size === tags.flat().length;
    };
    return types[0].getProperties().find(isTag)?.name;
  }

  private tagsIn(property: ts.Symbol | undefined): unknown[] {
    if (!property || property.flags & ts.SymbolFlags.Optional || !declarationOfProperty(this.project, property)) {
      return [];
    }
    const type: Described = describeType(this.project, this.project.checker.getTypeOfSymbol(property));
    return valuesOf(type) ?? [];
  }

  /** Naming a class makes its import real. That may close a cycle in which a file needs the other as it starts. */
  private wouldBreakStart(home: ts.SourceFile): boolean {
    const { project, file } = this;
    return runs(project, home, file) && (needsAtOnce(project, home, file) || needsAtOnce(project, file, home));
  }
}
