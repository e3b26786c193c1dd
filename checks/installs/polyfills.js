// tsyringe and other libraries bring @abraham/reflection in place of reflect-metadata. Either may load first.
import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { fromRoot } from '../support/paths.js';
import { forEachInParallel, node, writeFiles } from '../support/system.js';
import { check } from '../support/tally.js';
import { BUILDERS, writeProject } from './builders.js';

const POLYFILL = '@abraham/reflection';

// Its types come from metadata alone.
const MODEL = `
  import { property } from 'modelith';
  export class User {
    @property() name!: string;
    @property({ writeOnly: true }) password!: string;
  }
`;

// Stands for a library that stores its metadata as soon as the polyfill is there.
const NEIGHBOUR = `
  import '${POLYFILL}';
  export class Service {}
  (Reflect as any).defineMetadata('scope', 'singleton', Service);
`;

const IMPORTS = {
  polyfill: "import { Service } from './neighbour.js';",
  library: "import { load, stringify, tryLoad } from 'modelith';",
  model: "import { User } from './model.js';",
};

const ORDERS = [
  ['polyfill', 'library', 'model'],
  ['library', 'polyfill', 'model'],
  ['library', 'model', 'polyfill'],
];

const programFor = (order) => `
  ${order.map((name) => IMPORTS[name]).join('\n')}
  const refused = tryLoad(User, { name: 1, password: '' });
  const json = stringify(load(User, { name: 'Ada', password: 'hunter2' }));
  const scope = (Reflect as any).getMetadata('scope', Service);
  const { fields } = (Reflect as any).getOwnMetadata('modelith:declaration', User.prototype);
  console.log(JSON.stringify([json, refused.ok || refused.errors, scope, [...fields.keys()]]));
`;
const EXPECTED = ['{"name":"Ada"}', ['name should be a string'], 'singleton', ['name', 'password']];

// Node's two builds, and the one for bundlers, which must keep its modules in order.
const BUILDS = [
  ['tsc 7', 'import'],
  ['tsc 7', 'require'],
  ['Vite', 'import'],
];

/** Loads the polyfill before the library, before a model and after it. No declaration and no metadata may be lost. */
export async function checkPolyfills(consumer) {
  const parent = join(consumer, 'polyfills');
  cpSync(fromRoot('node_modules', POLYFILL), join(parent, 'node_modules', POLYFILL), { recursive: true });
  const runs = ORDERS.flatMap((order) => BUILDS.map(([builder, format]) => ({ order, builder, format })));
  await forEachInParallel(runs, ({ order, builder, format }) =>
    check(`${POLYFILL} in the order ${order.join(', ')}, built by ${builder}, by ${format}`, async () => {
      const folder = join(parent, [...order, builder.replace(' ', ''), format].join('-'));
      const program = programFor(order);
      writeProject(folder, program, format);
      writeFiles(folder, { 'model.ts': MODEL, 'neighbour.ts': NEIGHBOUR });
      const script = await BUILDERS[builder](folder, program, format);
      assert.deepEqual(JSON.parse(await node([script], folder)), EXPECTED);
    }),
  );
}
