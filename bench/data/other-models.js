// The rest of an application: models that differ in their keys, as TypeScript source in each library's own style.

const KINDS = ['id', 'title', 'text', 'amount', 'flag', 'date', 'text', 'flag'];
const TYPES = { id: 'number', title: 'string', text: 'string', amount: 'number', flag: 'boolean', date: 'Date' };
const SAMPLES = { id: 7, title: 'A title', text: 'Some text', amount: 2.5, flag: true, date: '2024-03-10T09:00:00Z' };

/** How many other models are in use beside the measured ones, and how many the start-up workload declares. */
export const OTHER_MODELS = 50;

function fieldsOf(model) {
  return KINDS.map((_, position) => {
    const kind = KINDS[(position + model) % KINDS.length];
    return { kind, key: `${kind}${model}_${position}` };
  });
}

const classOf =
  (decorators, head = (name) => `class ${name}`) =>
  (name, fields) =>
    `${head(name)} {\n${fields.map(({ kind, key }) => `  ${decorators[kind] ?? ''} ${key}!: ${TYPES[kind]};\n`).join('')}}`;

const schemaOf = (wrapper, schemas) => (name, fields) =>
  `const ${name} = ${wrapper}({ ${fields.map(({ kind, key }) => `${key}: ${schemas[kind]}`).join(', ')} });`;

const DIALECTS = {
  modelith: {
    imports: `import { load, property, valid } from 'modelith';`,
    declare: classOf({
      id: '@property({ valid: [valid.integer(), valid.min(1)] })',
      title: '@property({ valid: valid.length(1, 80) })',
      text: '@property()',
      amount: '@property({ valid: valid.min(0) })',
      flag: '@property()',
      date: '@property()',
    }),
    load: 'load(Model0, data)',
  },
  'modelith-model': {
    imports: `import { Model, ModelBase, Type } from 'modelith/model';`,
    declare: classOf({ date: '@Type(Date)' }, (name) => `@Model class ${name} extends ModelBase`),
  },
  'class-validator': {
    imports: `import 'reflect-metadata';
      import { plainToInstance, Type } from 'class-transformer';
      import { IsBoolean, IsDate, IsInt, IsString, Length, Min, validateSync } from 'class-validator';
      const checked = (value: object) => (validateSync(value, { whitelist: true }).length === 0 ? value : null);`,
    declare: classOf({
      id: '@IsInt() @Min(1)',
      title: '@Length(1, 80)',
      text: '@IsString()',
      amount: '@Min(0)',
      flag: '@IsBoolean()',
      date: '@Type(() => Date) @IsDate()',
    }),
    load: 'checked(plainToInstance(Model0, data))',
  },
  zod: {
    imports: `import * as z from 'zod';`,
    declare: schemaOf('z.object', {
      id: 'z.int().min(1)',
      title: 'z.string().min(1).max(80)',
      text: 'z.string()',
      amount: 'z.number().min(0)',
      flag: 'z.boolean()',
      date: 'z.iso.datetime({ offset: true }).transform((text) => new Date(text))',
    }),
    load: 'Model0.parse(data)',
  },
  sury: {
    imports: `import * as S from 'sury';`,
    declare: schemaOf('S.schema', {
      id: 'S.integer.with(S.gte, 1)',
      title: 'S.string.with(S.minLength, 1).with(S.maxLength, 80)',
      text: 'S.string',
      amount: 'S.number.with(S.gte, 0)',
      flag: 'S.boolean',
      date: 'S.isoDateTime.with(S.to, S.date)',
    }),
    load: 'S.parseOrThrow(Model0, data)',
  },
  valibot: {
    imports: `import * as v from 'valibot';`,
    declare: schemaOf('v.object', {
      id: 'v.pipe(v.number(), v.integer(), v.minValue(1))',
      title: 'v.pipe(v.string(), v.minLength(1), v.maxLength(80))',
      text: 'v.string()',
      amount: 'v.pipe(v.number(), v.minValue(0))',
      flag: 'v.boolean()',
      date: 'v.pipe(v.string(), v.isoTimestamp(), v.toDate())',
    }),
    load: 'v.parse(Model0, data)',
  },
  plain: { imports: '', declare: classOf({}) },
};

/** A module that exports the other models as `models`, and `loadFirst(data)` where the dialect has a strict call. */
export function otherModelsSource(dialect) {
  const { imports, declare, load } = DIALECTS[dialect];
  const names = Array.from({ length: OTHER_MODELS }, (_, index) => `Model${index}`);
  return [
    imports,
    ...names.map((name, index) => declare(name, fieldsOf(index))),
    `export const models = [${names.join(', ')}];`,
    load ? `export const loadFirst = (data: unknown) => ${load};` : '',
  ].join('\n');
}

/** Valid data for the model with this index. */
export function otherData(model) {
  return Object.fromEntries(fieldsOf(model).map(({ kind, key }) => [key, SAMPLES[kind]]));
}

/** What that data must load as. */
export function otherValue(model) {
  const valueOf = (kind) => (kind === 'date' ? new Date(SAMPLES.date) : SAMPLES[kind]);
  return Object.fromEntries(fieldsOf(model).map(({ kind, key }) => [key, valueOf(kind)]));
}
