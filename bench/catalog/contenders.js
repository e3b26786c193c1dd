const LOADS = ['flat', 'order', 'webhook'];
const ROWS = ['rows', 'rows-10k', 'rows-10k-once', 'memory'];
const PEER = [...LOADS, 'rows', 'memory'];
const PARSES = ['parse-order', 'parse-webhook', 'parse-bigint', 'parse-indented', 'parse-sorted'];
const SERVER = ['server-post', 'server-list'];

/**
 * Who runs what. `module` names a file in contenders/, which is called with `setting`; `dialect` is the style of the
 * other models that it declares. `instances` demands class instances in results. `skips` names work that a contender
 * does not do: `checks` (it accepts bad data), `date-format`, or `model` (it returns the data as it is).
 * `needs` names an export that an earlier commit may lack. `bundled` says which program a bundle holds, if not the
 * peers' one.
 */
const DEFINITIONS = {
  modelith: {
    label: 'modelith',
    dialect: 'modelith',
    instances: true,
    bundled: { program: 'readme' },
    workloads: [...LOADS, ...ROWS, 'errors', ...PARSES, 'stringify', 'binary', 'clone', 'startup', 'bundle'],
  },
  'modelith-prepared': {
    label: 'modelith `loaderOf`',
    dialect: 'modelith',
    instances: true,
    needs: { entry: 'index', name: 'loaderOf' },
    workloads: LOADS,
  },
  'modelith-valid': {
    label: 'modelith, rules from `modelith/valid`',
    module: 'modelith',
    needs: { entry: 'valid', name: 'email' },
    bundled: { program: 'readme', entry: 'modelith' },
    workloads: ['bundle'],
  },
  'modelith-mini': {
    label: '`modelith/mini`',
    module: 'modelith',
    needs: { entry: 'mini', name: 'load' },
    bundled: { program: 'readme', entry: 'modelith/mini' },
    workloads: ['bundle'],
  },
  'modelith-form': {
    label: '`modelith/mini`, an Angular form',
    module: 'modelith',
    needs: { entry: 'mini', name: 'load' },
    bundled: { program: 'form' },
    workloads: ['bundle'],
  },
  'modelith-nest': {
    label: '`ModelithModule`',
    module: 'nest-modelith',
    needs: { entry: 'nest', name: 'ModelithModule' },
    workloads: [...SERVER, 'server-start'],
  },
  'modelith-closures': {
    label: 'modelith, no code generation',
    module: 'modelith',
    nodeFlags: ['--disallow-code-generation-from-strings'],
    dialect: 'modelith',
    instances: true,
    workloads: [...LOADS, 'errors'],
  },
  'modelith-loadData': {
    label: 'modelith `loadData`',
    module: 'modelith',
    setting: 'loadData',
    dialect: 'modelith',
    instances: true,
    skips: 'checks',
    workloads: ['order'],
  },
  'modelith-create': {
    label: 'modelith `Model.create`',
    dialect: 'modelith-model',
    instances: true,
    skips: 'checks',
    workloads: ['order'],
  },
  'modelith-bridged': {
    label: "`@bridged()`, in class-validator's calls",
    dialect: 'modelith',
    instances: true,
    needs: { entry: 'class-validator', name: 'bridged' },
    workloads: [...LOADS, 'errors'],
  },
  'hand-written': { label: 'hand-written', dialect: 'plain', workloads: [...LOADS, ...ROWS] },
  sury: { label: 'sury', dialect: 'sury', workloads: [...PEER, 'parse-order', 'parse-webhook', 'startup'] },
  'sury-loose-dates': {
    label: 'sury, date format unchecked',
    module: 'sury',
    setting: 'looseDates',
    dialect: 'sury',
    skips: 'date-format',
    workloads: ['order', 'webhook'],
  },
  'zod-compiled': {
    label: 'zod with `z.compile`',
    module: 'zod',
    setting: 'compile',
    dialect: 'zod',
    workloads: [...PEER, 'errors'],
  },
  zod: { label: 'zod', dialect: 'zod', workloads: [...PEER, 'errors', 'startup', 'bundle'] },
  typia: { label: 'typia', workloads: [...PEER, 'errors'] },
  valibot: { label: 'valibot', dialect: 'valibot', workloads: [...PEER, 'errors', 'startup', 'bundle'] },
  'class-validator': {
    label: 'class-validator',
    dialect: 'class-validator',
    instances: true,
    workloads: [...PEER, 'errors', 'startup', 'bundle'],
  },
  'nest-unchecked': { label: 'no checks', skips: 'checks', workloads: SERVER },
  'nest-stock': { label: '`ValidationPipe` and `ClassSerializerInterceptor`', workloads: [...SERVER, 'server-start'] },
  'JSON.parse': { label: '`JSON.parse` alone', module: 'built-in', skips: 'model', workloads: PARSES },
  'JSON.stringify': { label: '`JSON.stringify`', module: 'built-in', workloads: ['stringify'] },
  'fast-json-stringify': { label: 'fast-json-stringify, generated', setting: 'default', workloads: ['stringify'] },
  'fast-json-stringify-native': {
    label: 'fast-json-stringify, native',
    module: 'fast-json-stringify',
    setting: 'native',
    workloads: ['stringify'],
  },
  msgpackr: { label: 'msgpackr', dialect: 'plain', workloads: ['binary'] },
  'msgpackr-bundled': {
    label: 'msgpackr, bundled strings',
    module: 'msgpackr',
    setting: 'bundleStrings',
    dialect: 'plain',
    workloads: ['binary'],
  },
  structuredClone: { label: '`structuredClone`', module: 'built-in', workloads: ['clone'] },
};

/** Whether this contender is a way to call modelith. */
export const isOurs = (id) => id.startsWith('modelith');

/** The folder under build/ that holds an earlier commit's package, and a copy of the contenders that import it. */
export const EARLIER_HOME = 'earlier/';

/** The id under which one of our contenders runs on the earlier commit. */
export const earlierIdOf = (id) => `${id}@earlier`;

/** The contenders that a command line can name and a table can show, with the defaults filled in. */
export const LISTED = Object.entries(DEFINITIONS).map(([id, definition]) => ({
  id,
  name: id,
  home: '',
  module: id,
  nodeFlags: [],
  ...definition,
}));

const EARLIER = LISTED.filter(({ id }) => isOurs(id)).map((entry) => ({
  ...entry,
  id: earlierIdOf(entry.id),
  home: EARLIER_HOME,
}));

/** Every contender by id. */
export const CONTENDERS = Object.fromEntries([...LISTED, ...EARLIER].map((entry) => [entry.id, entry]));
