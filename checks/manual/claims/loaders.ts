// The table of loaders: each cell must begin with what its call is seen to do.
import { deepStrictEqual, ok } from 'node:assert';
import { asString, DefinitionError, load, loadData, property, valid } from 'modelith';
import { Transform, Validator } from 'modelith/app';
import { Dto, DtoBase, Model, ModelBase } from 'modelith/model';

declare const rows: string[][];

type Loader = (type: any, data: object) => any;

const edited = (type: any) => Object.assign(new type(), { text: 'current value' });

function byLoadData(type: any, data: object) {
  const instance = edited(type);
  loadData(instance, data, (error) => {
    throw error;
  });
  return instance;
}

function byValidateByClass(type: any, data: object) {
  const { validated, error } = Validator.validateByClass(data, type);
  if (error) {
    throw new Error(JSON.stringify(error));
  }
  return validated;
}

// In the order of the rows.
const loaders: { call: Loader; base: any; decorate?: (type: any) => any }[] = [
  { call: load, base: Object },
  { call: byLoadData, base: Object },
  { call: (type, data) => type.create(data), base: ModelBase, decorate: Model },
  { call: (type, data) => edited(type).from(data), base: DtoBase, decorate: Dto },
  { call: (type, data) => Transform.plainToClass(data, type), base: Object },
  { call: byValidateByClass, base: Object },
];

function outcomeOf(action: () => string): string {
  try {
    return action();
  } catch (error) {
    return error instanceof DefinitionError ? '`DefinitionError`' : 'error';
  }
}

function observe({ call, base, decorate = (type) => type }: (typeof loaders)[number]): string[] {
  class Typed extends base {
    @asString() @valid.length(1, 20) text = 'initial value';
  }
  class Untyped extends base {
    @property() data!: unknown;
  }
  const typed = decorate(Typed) ?? Typed;
  const untyped = decorate(Untyped) ?? Untyped;
  const textFrom = (data: object) => call(typed, data).text;
  return [
    outcomeOf(() => textFrom({})),
    outcomeOf(() => textFrom({ text: null }) ?? 'copied'),
    outcomeOf(() => (textFrom({ text: 5 }) === 5 ? 'copied' : 'coerced')),
    outcomeOf(() => call(untyped, { data: 'copied' }).data),
    outcomeOf(() => textFrom({ text: 'longer than the rule allows' })) === 'error' ? 'run' : 'skipped',
  ];
}

deepStrictEqual(rows.length, loaders.length);
for (const [index, [name, ...cells]] of rows.entries()) {
  for (const [column, seen] of observe(loaders[index]).entries()) {
    ok(seen && cells[column].startsWith(seen), `${name}: the table says "${cells[column]}", but it was "${seen}"`);
  }
}
