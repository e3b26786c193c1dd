// The tables of common messages: each row's words must be in the message of the mistake that the row describes.
import { deepStrictEqual, throws } from 'node:assert';
import { asAny, asClass, asString, dump, load, parse, property, valid } from 'modelith';

declare const rows: string[][];

class Item {
  @property() unitPrice!: number;
}
class Untyped {
  @property() value!: unknown;
}
class UntypedList {
  @property() values!: string[];
}
class CutByCycle {
  @asClass(undefined as any) value!: unknown;
}
class WrongRule {
  @valid.min(3) value!: string;
}
class LookedUp {
  @valid.async(async () => []) value!: string;
}

function dumpCycle(): void {
  const parent = { children: [] as object[] };
  parent.children.push({ parent });
  dump(parent);
}

function forgetBrackets(): unknown {
  class Bare {
    @(asString as any) value!: string;
  }
  return Bare;
}

function decorateParameter(): unknown {
  class Short {
    constructor(@(property() as any) public value: string) {}
  }
  return Short;
}

type Mistakes = Record<string, () => unknown>;

const inData: Mistakes = {
  'is required': () => load(Item, {}),
  'should be a number': () => load(Item, { unitPrice: '1' }),
  'should be an object': () => load(Item, undefined),
  'await it first': () => load(Item, Promise.resolve({})),
  'is not allowed': () => load(Item, { unitPrice: 1, colour: 'red' }, { unknown: 'reject' }),
  'only with looseKeys: true': () => load(Item, { 'Unit Price': '1' }, { coerce: true }),
  'has no offset': () => load(Date, '2027-03-01T08:30'),
  'a query writes as %2B': () => load(Date, new URLSearchParams('at=2027-03-01T08:30+02:00').get('at')),
  'too large to be kept exactly': () => parse(Item, '{"unitPrice":9007199254740993}'),
  'levels deep': () => load(asAny(), [[[]]], { maxDepth: 2 }),
  'refers back to an object that contains it': dumpCycle,
};

const inProgram: Mistakes = {
  'has an unknown type': () => load(Untyped, {}),
  'has an unknown item type': () => load(UntypedList, {}),
  'as in an import cycle': () => load(CutByCycle, {}),
  'declares no fields': () => load(URL, {}),
  'needs brackets': forgetBrackets,
  'which no string can pass': () => load(WrongRule, { value: 'text' }),
  'has an async rule': () => load(LookedUp, { value: 'text' }),
  'Parameter properties need create': decorateParameter,
};

const stated = rows.map(([words]) => words.slice(1, -1));
deepStrictEqual(stated, [...Object.keys(inData), ...Object.keys(inProgram)]);

for (const [name, mistakes] of Object.entries({ ModelError: inData, DefinitionError: inProgram })) {
  for (const [words, mistake] of Object.entries(mistakes)) {
    throws(mistake, (error: Error) => error.name === name && error.message.includes(words), words);
  }
}
