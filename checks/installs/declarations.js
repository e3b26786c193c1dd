// Nest projects and shared packages of models compile with `declaration: true`. There the compiler must be able to
// name the inferred type of each export, which it cannot if that type lies in a file that no entry exposes.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromRoot } from '../support/paths.js';
import { forEachInParallel, node } from '../support/system.js';
import { check } from '../support/tally.js';
import { writeProject } from './builders.js';
import { IMPORTS, installWithPeers, packedExports } from './packed-types.js';

const EXPORTING = `
  import * as root from 'modelith';
  import { createApp, Entity, fetchTransport, Store } from 'modelith/app';
  import * as formats from 'modelith/formats';
  import { DefaultOptions, DtoBase, EnumBase, enumerator, Label, ModelBase, Nullable } from 'modelith/model';
  import { length } from 'modelith/valid';

  export class Book extends ModelBase {
    @root.asString() title!: string;
  }
  export class Row extends DtoBase {}
  export class Cover extends EnumBase {
    static readonly SOFT = enumerator<Cover>('Soft');
  }
  export class Patch extends root.partialOf(Book) {}
  export class Merged extends root.mergeOf(root.pickOf(Book, ['title']), root.omitOf(Book, ['title'])) {}
  export function batchOf<T extends root.Type>(item: T) {
    return root.load([item], []);
  }
  export const type = root.asUnion([Book, root.asMap(String, root.asDate()), root.asTuple([Number])]);
  export const calls = { clone: root.clone, partialOf: root.partialOf };
  export const policyOf = (options: root.LoadOptions) => options.unknown;
  export const rule = root.valid.min(1);
  export const rules = [length(1), formats.phone()] as const;
  export const Secret = () => root.property({ writeOnly: true });
  export const fieldDecorators = [root.optional(), root.asString(), Label('Title'), Nullable()] as const;
  export const classDecorators = [root.modelOptions({ name: 'Book' }), root.invariant(() => true)] as const;
  export const patchOf = <T>(source: new () => T) => root.partialOf(source, { deep: true });
  export const maker = root.make.int();
  export const own: [root.make.MakeProperty, root.valid.PropertyValidator] = [String, () => []];
  export const meta = root.utils.getPropertyMeta(Book, 'title');
  export const result = root.tryLoad(Book, {});
  export const fields = root.fieldsOf(Book);
  export const schema = root.schemaOf(Book);
  export const jsonSchema = root.jsonSchemaOf(Book);
  export const page = Book.createPage({});
  export const validation = new Book().validate();
  export const defaults = DefaultOptions.get('assign');
  export const app = createApp(Book);
  export const injectable = Entity.Decorators.Service();
  export const transport = fetchTransport({ baseUrl: '/' });
  export const store = new Store.Common({ count: 0 });
  export const form = new Store.Form({}, Book);
  export const verdict = form.validate();
`;

/** A program that exports each value of each entry under a name of its own, which makes the compiler write its type. */
function reexporting(folder) {
  const values = packedExports(folder).filter(({ isValue }) => isValue);
  return IMPORTS + values.map(({ path }) => `export const ${path.join('$')}$ = ${path.join('.')};\n`).join('');
}

const emitDeclarations = (folder, compiler = 'typescript') =>
  node([fromRoot('checks/node_modules', compiler, 'bin/tsc'), '--declaration', '-p', '.'], folder);

/** Compiles projects that export the library's values and what they derive from them, as ESM and as CommonJS. */
export async function checkDeclarations(consumer) {
  await forEachInParallel(['import', 'require'], async (format) => {
    await check(`a project that emits declarations can export what it derives, by ${format}`, async () => {
      const folder = join(consumer, `declarations-${format}`);
      writeProject(folder, EXPORTING, format);
      await emitDeclarations(folder);
    });
    await check(`a project that emits declarations can export each export again, by ${format}`, async () => {
      const folder = join(consumer, `reexports-${format}`);
      installWithPeers(folder, consumer);
      // The peers' own types need packages that only their users have.
      writeProject(folder, reexporting(folder), format, { skipLibCheck: true });
      await emitDeclarations(folder);
      await emitDeclarations(folder, 'typescript7');
      assert.match(readFileSync(join(folder, 'out/main.d.ts'), 'utf8'), /modelith\$valid\$format\$/);
    });
  });
}
