// One program can load both builds, as when a CommonJS package of models is used by an ESM application.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { writeFiles } from '../support/system.js';
import { check } from '../support/tally.js';

const BOTH_BUILDS = `
  import { createRequire } from 'node:module';
  import * as root from 'modelith';
  import * as model from 'modelith/model';
  const require = createRequire(import.meta.url);
  export const ESM = { ...root, ...model };
  export const CJS = { ...require('modelith'), ...require('modelith/model') };
`;

function classWith(fields, Parent = Object) {
  class Sample extends Parent {}
  for (const [key, decorate] of Object.entries(fields)) {
    decorate(Sample.prototype, key);
  }
  return Sample;
}

// Each case gets two different builds: `own` declares, and `other` uses.
const CASES = {
  'a model loads, validates, dumps and stores'(own, other) {
    const Line = classWith({ sku: own.property('SKU', [own.valid.string(), own.valid.length(3)]), at: own.asDate() });
    const data = { sku: 'PEN', at: '2026-01-02T03:04:05.000Z' };
    const line = other.load(Line, data);
    assert.ok(line instanceof Line);
    assert.deepEqual(other.dump(line), data);
    assert.ok(other.equals(other.decode(Line, own.encode(Line, line)), own.clone(line)));
    assert.deepEqual(other.jsonSchemaOf(Line), own.jsonSchemaOf(Line));
    line.sku = 'P';
    assert.deepEqual(other.validationErrors(line), ['SKU should have at least 3 characters']);
  },
  'a subclass and a mapped type keep the fields'(own, other) {
    const Child = classWith({ second: other.asString() }, classWith({ first: own.asUint8() }));
    assert.deepEqual(other.tryLoad(Child, {}).errors, ['first is required', 'second is required']);
    assert.deepEqual({ ...own.load(other.partialOf(Child), { first: 1 }) }, { first: 1 });
  },
  'instanceof holds for errors'(own, other) {
    const isOnly = (Right, Wrong) => (error) => error instanceof Right && !(error instanceof Wrong);
    assert.throws(() => own.load(Number, 'x'), isOnly(other.ModelError, other.DefinitionError));
    assert.throws(() => own.load(Object, {}), isOnly(other.DefinitionError, other.ModelError));
  },
  'as* values nest'(own, other) {
    const Cat = classWith({ kind: own.asLiteral('cat') });
    const hex = own.asCustom(String, {
      is: Number.isInteger,
      load: (text) => parseInt(text, 16),
      dump: (n) => n.toString(16),
    });
    const members = [own.asUnion([Cat], { tag: 'kind' }), own.asRecord(other.asBigInt()), own.asUnion([Date, hex])];
    const type = other.asArray(own.asTuple(members));
    const data = [[{ kind: 'cat' }, { id: '7' }, 'ff']];
    const value = other.load(type, data);
    assert.ok(hex instanceof other.ValueTransformer);
    assert.deepEqual(value, [[Object.assign(new Cat(), { kind: 'cat' }), { id: 7n }, 255]]);
    assert.deepEqual(other.dump(value, { as: type }), data);
    assert.deepEqual(type.decode(own.encode(type, value)), value);
    assert.deepEqual(type.fromLiteral(type.toLiteral(value, true)), value);
    assert.deepEqual(other.tryLoad(type, [[{ kind: 'cat' }, { id: true }, 'ff']]).issues[0].path, [0, 1, 'id']);
  },
  'rules keep their codes, and imply types and presence'(own, other) {
    const Form = classWith({ age: other.property('Age', other.valid.maybe(own.valid.min(18))) });
    assert.ok(other.tryLoad(Form, {}).ok);
    assert.deepEqual(other.tryLoad(Form, { age: 'x' }).errors, ['Age should be a number']);
    const issue = { path: ['age'], code: 'min', message: 'Age should be at least 18', params: { min: 18 } };
    assert.deepEqual(other.tryLoad(Form, { age: 3 }).issues, [issue]);
  },
  async 'async rules are awaited, or refused'(own, other) {
    const isFree = own.valid.async(async (_name, label, value, { context }) =>
      value === context ? [`${label} is taken`] : [],
    );
    const Form = classWith({ login: own.property({ type: String, valid: isFree }) });
    assert.deepEqual((await other.tryLoadAsync(Form, { login: 'ada' }, { context: 'ada' })).errors, ['login is taken']);
    assert.throws(() => other.load(Form, { login: 'ada' }), own.DefinitionError);
  },
  'makers convert, fail and imply types'(own, other) {
    const Inner = classWith({ size: own.property('Size', null, other.make.arrayOf(own.make.int())) });
    const Outer = classWith({ inner: other.property({ make: own.make.model(() => new Inner()) }) });
    assert.deepEqual(other.load(Outer, { inner: { size: '2.6' } }).inner.size, [3]);
    assert.deepEqual(other.tryLoad(Outer, { inner: { size: ['big'] } }).issues[0].path, ['inner', 'size', 0]);
    assert.equal(other.loadData(new Outer(), { inner: 5 }), false);
  },
  'configure reaches calls that have already run'(own, other) {
    const Page = classWith({ pageSize: own.asUint8() });
    assert.equal(other.tryLoad(Page, { page_size: '5' }).ok, false);
    own.configure({ coerce: true, naming: 'LOWER_UNDERSCORE', translate: (key) => `<${key}>` });
    try {
      assert.equal(other.load(Page, { page_size: '5' }).pageSize, 5);
      assert.deepEqual(other.tryLoad(Page, {}).errors, ['<modelith.required>']);
    } finally {
      own.configure({ coerce: undefined, naming: undefined, translate: undefined });
    }
    assert.equal(other.tryLoad(Page, { page_size: '5' }).ok, false);
  },
  'a field that is declared late is seen'(own, other) {
    const Note = classWith({ text: own.asString() });
    assert.ok(other.tryLoad(Note, { text: '' }).ok);
    own.utils.setProperty(Note, 'stars', 'Stars', own.valid.integer());
    assert.deepEqual(other.tryLoad(Note, { text: '' }).errors, ['Stars is required']);
  },
  'enumerators keep their identity in a @Model'(own, other) {
    class Size extends own.EnumBase {
      static LARGE = own.enumerator('Large');
    }
    own.Enum(Size);
    const Shirt = classWith({ size: own.property({ type: Size }) }, own.ModelBase);
    other.Model(Shirt);
    assert.equal(other.clone(other.load(Shirt, { size: 'LARGE' })).size, Size.LARGE);
    assert.deepEqual(own.dump(Shirt.create({ size: 'LARGE' })), { size: 'LARGE' });
  },
};

/** Runs each case in both directions and in both engines. */
export async function checkMixedBuilds(consumer) {
  let builds;
  writeFiles(consumer, { 'both-builds.mjs': BOTH_BUILDS });
  const areLoaded = await check('the ESM and CJS builds load side by side, as two copies', async () => {
    builds = await import(pathToFileURL(join(consumer, 'both-builds.mjs')));
    assert.notEqual(builds.ESM.ModelError, builds.CJS.ModelError);
  });
  if (!areLoaded) {
    return;
  }
  for (const compile of [true, false]) {
    builds.ESM.configure({ compile });
    for (const [own, other] of [
      ['ESM', 'CJS'],
      ['CJS', 'ESM'],
    ]) {
      for (const [title, test] of Object.entries(CASES)) {
        await check(`from ${own} to ${other}, compile: ${compile}: ${title}`, () => test(builds[own], builds[other]));
      }
    }
  }
}
