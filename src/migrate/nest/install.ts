import { posix } from 'node:path';
import type { Expression, ObjectLiteralExpression, SourceFile } from 'typescript';
import { doubt } from '../problems';
import { imported, literalOf } from '../source/code';
import { ts } from '../source/compiler';
import { after, before, type Edit, replace, rewritten, startsLine } from '../source/edits';
import { specifierOf } from '../source/names';
import { outerNamesIn, type Reader } from '../source/reader';
import { dedented, indented, indentOf } from '../source/syntax';
import type { Global } from './globals';
import { moduleOptionsFor } from './pipe-options';

/** The code for an expression in another file, with the imports that it needs there. */
function carried(reader: Reader, node: Expression, target: SourceFile): string {
  const home = node.getSourceFile();
  const edits = outerNamesIn(reader, node).map((name) => {
    const link = reader.checker.getSymbolAtLocation(name)?.declarations?.[0];
    const specifier = specifierOf(link);
    const value = reader.valueOf(name as Expression);
    if (home === target && link?.parent && ts.isSourceFile(ts.findAncestor(link, ts.isStatement)!.parent)) {
      return replace(name, name.getText());
    }
    if (!specifier && value !== name && ts.isObjectLiteralExpression(value)) {
      return replace(name, carried(reader, value, target));
    }
    if (!link || !specifier || ts.isShorthandPropertyAssignment(name.parent)) {
      return doubt(name, `the options of the global pipe use ${name.getText()}, which the module cannot reach`);
    }
    const path = posix.relative(posix.dirname(target.fileName), posix.join(posix.dirname(home.fileName), specifier));
    const relative = path.startsWith('.') ? path : `./${path}`;
    const whole = ts.isNamespaceImport(link) ? '*' : `default as ${name.getText()}`;
    const exported = ts.isImportSpecifier(link) ? (link.propertyName ?? link.name).text : whole;
    const prefix = ts.isTypeOnlyImportDeclaration(link) ? 'type ' : '';
    return replace(name, imported(specifier.startsWith('.') ? relative : specifier, prefix + exported));
  });
  return dedented(rewritten(node, edits), node);
}

/** What a module takes over. */
export interface Replaced {
  pipe: Global;
  serializer?: Global;
}

function forRoot(reader: Reader, { pipe, serializer }: Replaced, file: SourceFile): string {
  const interceptor = serializer && imported('@nestjs/common', 'ClassSerializerInterceptor');
  const old = ts.isNewExpression(pipe.use)
    ? carried(reader, pipe.use, file)
    : `new ${carried(reader, pipe.use, file)}()`;
  const fallback = literalOf({ pipe: old, interceptor });
  const options = literalOf({ ...moduleOptionsFor(reader, pipe.use), unchecked: "'warn'", fallback });
  return `${imported('modelith/nest', 'ModelithModule')}.forRoot(${options})`;
}

/** Adds the module to the end of a module's imports, where its interceptor runs inside the others. */
export function install(reader: Reader, metadata: ObjectLiteralExpression, replaced: Replaced): Edit {
  const code = forRoot(reader, replaced, metadata.getSourceFile());
  const [first] = metadata.properties;
  const imports = metadata.properties.find(({ name }) => name?.getText() === 'imports');
  if (metadata.properties.some(ts.isSpreadAssignment) || (imports && !ts.isPropertyAssignment(imports))) {
    doubt(metadata, "the root module's imports are computed");
  }
  if (!imports) {
    const gap = first && startsLine(first) ? `\n${indentOf(first)}` : ' ';
    return first
      ? before(first, `imports: [${indented(code, first)}],${gap}`)
      : replace(metadata, `{ imports: [${code}] }`);
  }
  const list = (imports as typeof imports & { initializer: Expression }).initializer;
  if (!ts.isArrayLiteralExpression(list)) {
    return replace(list, `[...${list.getText()}, ${indented(code, list)}]`);
  }
  const last = list.elements.at(-1);
  if (!last) {
    return replace(list, `[${indented(code, list)}]`);
  }
  return after(last, `,${startsLine(last) ? `\n${indentOf(last)}` : ' '}${indented(code, last)}`);
}
