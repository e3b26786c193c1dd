// Generates a class, fixes it, compiles it with tsc, and loads data with it.
import fc from 'fast-check';
import { tryLoad } from 'modelith';
import { Random, seeded } from '../support/random/choices';
import { compilerErrorsIn, fixed, sharedProgramOf, STANDARD } from './support/project';
import { PRELUDE, randomType, STRAYS, unsayableType } from './support/random-types';
import { exportsOf } from './support/run';

const BUILDS = [{}, { emitDecoratorMetadata: false }, STANDARD];

/** A value with each instance written as the random types write it. */
function labelled(value: any): unknown {
  if (value instanceof Set || Array.isArray(value)) {
    const items = [...value].map(labelled);
    return Array.isArray(value) ? items : new Set(items);
  }
  if (value instanceof Map) {
    return new Map([...value].map(([key, item]) => [key, labelled(item)]));
  }
  if (typeof value !== 'object' || value === null || value instanceof Date) {
    return value;
  }
  const fields = Object.fromEntries(Object.entries(value).map(([key, item]) => [key, labelled(item)]));
  return value.constructor === Object ? fields : { is: value.constructor.name, ...fields };
}

/** JSON, and each way to spoil it in one place. */
function variantsOf(json: any): unknown[] {
  const keys = typeof json === 'object' && json !== null ? Object.keys(json) : [];
  const withItem = (key: string, item: unknown) =>
    Object.assign(Array.isArray(json) ? [...json] : { ...json }, { [key]: item });
  return [...STRAYS, ...keys.flatMap((key) => variantsOf(json[key]).map((item) => withItem(key, item)))];
}

function checkClass(random: Random): void {
  const setup = { compiler: random.pick(BUILDS) };
  const fields = Array.from({ length: 12 }, (_, index) => ({
    name: `f${index}`,
    type: randomType(random, 3),
    isOptional: random.oneIn(3),
  }));
  const lines = fields.map(
    ({ name, type, isOptional }) => `  @property() ${name}${isOptional ? '?' : '!'}: ${type.text};\n`,
  );
  const unsayable = `class Unsayable { @property() x!: ${unsayableType(random)}; }`;
  const { output, messages } = fixed(`${PRELUDE}export class Model {\n${lines.join('')}}\n${unsayable}`, setup);

  expect(output).toContain(unsayable);
  const left = messages.map(({ line, messageId }) => [output.split('\n')[line - 1], messageId]);
  expect(left).toEqual([[unsayable, 'unsayable']]);
  const program = sharedProgramOf(output, setup);
  expect({ output, errors: compilerErrorsIn(program) }).toEqual({ output, errors: [] });

  const { Model } = exportsOf(program);
  const samples = fields.map(({ type }) => type.sample());
  const good = Object.fromEntries(fields.map(({ name }, index) => [name, samples[index][0]]));
  for (const [index, { name, type, isOptional }] of fields.entries()) {
    const line = output.split('\n').find((each) => each.includes(` ${name}${isOptional ? '?' : '!'}:`));
    const loading = (json: unknown) => tryLoad(Model, { ...good, [name]: json }) as any;
    const [json, value] = samples[index];
    expect({ line, value: labelled(loading(json).value?.[name]) }).toEqual({ line, value });
    const misjudged = variantsOf(json).filter((each) => loading(each).ok !== type.takes(each));
    expect({ line, misjudged, isOptional: loading(undefined).ok }).toEqual({ line, misjudged: [], isOptional });
  }
}

test('a fixed class compiles and loads exactly its type, and a type that cannot be said has no fix', () => {
  // Each attempt to shrink a failure runs the compiler several times.
  const property = fc.property(fc.limitShrink(fc.gen(), 20), (draw) => checkClass(new Random(draw)));
  const { failed, errorInstance } = fc.check(property, seeded(15));
  expect(failed ? errorInstance : undefined).toBeUndefined();
}, 600_000);
