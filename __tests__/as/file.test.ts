import * as m from 'modelith';
import { asFile, load, property } from 'modelith';
import { fieldSchema } from '../support/json-schema';
import { JSON_WRITERS, LOADERS } from '../support/loaders';
import { boxOf, errorsOf, faultsIn, faultsOf, instanceOf } from '../support/models';
import { mistakeOf } from '../support/thrown';

const coerce = { coerce: true };
const fileOf = (text: string, type = 'image/png') => new File([text], 'cat.png', { type });

/** What a browser sends for a file input that was left alone. */
const untouched = () => new File([], '', { type: 'application/octet-stream' });

class Upload {
  @property() title: string = '';
  @asFile({ maxBytes: 4, types: ['image/png', 'text/*'] }) cover!: File;
  @m.asArray(asFile()) extras: File[] = [];
}

function formOf(...entries: [string, string | File][]) {
  const form = new FormData();
  for (const [key, value] of entries) {
    form.append(key, value);
  }
  return form;
}

test.each(LOADERS)('%s gives the same File or Blob', (_name, run) => {
  for (const value of [fileOf('abc'), new Blob(['abc'])]) {
    expect(run(boxOf({ type: asFile() }), { value }).value).toBe(value);
  }
});

test.each(['cat.png', { name: 'cat.png', size: 1, type: 'image/png' }, Buffer.from('a'), null])(
  '%p is no file',
  (cover) => {
    expect(errorsOf(Upload, { cover })).toEqual([expect.stringMatching(/^cover should be a file/)]);
  },
);

test('maxBytes includes its bound, and the error names it', () => {
  expect(faultsOf(Upload, { cover: fileOf('abcd') })).toEqual([]);
  expect(errorsOf(Upload, { cover: fileOf('abcde') })).toEqual([expect.stringMatching(/^cover.*\b4\b/)]);
  expect(faultsIn(instanceOf(Upload, { cover: fileOf('abcde') }))).toHaveLength(1);
});

test('types takes whole types and families, whatever their parameters', () => {
  const takes = (type: string) => m.tryLoad(Upload, { cover: fileOf('a', type) }).ok;
  expect(['image/png', 'text/csv', 'image/png;a=b', 'text/plain; charset=utf-8'].every(takes)).toBe(true);
  expect(['image/gif', 'image/pngx', 'textual/csv', ''].filter(takes)).toEqual([]);
  expect(errorsOf(Upload, { cover: fileOf('a', 'image/gif') })).toEqual([expect.stringContaining('image/png')]);
});

test('a form gives its files, one or many', () => {
  const upload = load(Upload, formOf(['title', 'Cat'], ['cover', fileOf('a')], ['extras', fileOf('bb')]), coerce);
  expect([upload.title, upload.cover.size, upload.extras.map(({ size }) => size)]).toEqual(['Cat', 1, [2]]);
  const many = formOf(['cover', fileOf('a')], ['extras[]', fileOf('bb')], ['extras[]', fileOf('ccc')]);
  expect(load(Upload, many, coerce).extras.map(({ size }) => size)).toEqual([2, 3]);
});

test('an untouched file input is missing, and an empty file that was chosen is not', () => {
  expect(faultsOf(Upload, formOf(['cover', untouched()]), coerce)).toEqual(['cover:required']);
  expect(faultsOf(Upload, { cover: untouched() })).toEqual(['cover:required']);
  expect(load(boxOf({ type: asFile(), optional: true }), formOf(['value', untouched()]), coerce).value).toBeUndefined();

  const upload = load(Upload, formOf(['cover', fileOf('')], ['extras', untouched()]), coerce);
  expect([upload.cover.name, upload.extras]).toEqual(['cat.png', []]);
});

test('a file does not load as text or as an empty class', () => {
  expect(faultsOf(Upload, formOf(['title', fileOf('a')], ['cover', fileOf('a')]), coerce)).toEqual(['title:type']);
  expect(faultsOf(boxOf({ type: m.partialOf(Upload) }), formOf(['value', fileOf('a')]), coerce)).toEqual([
    'value:type',
  ]);
});

test.each(JSON_WRITERS)('%s leaves files out', (_name, write) => {
  expect(write(load(Upload, { title: 'Cat', cover: fileOf('a'), extras: [fileOf('b')] }))).toEqual({ title: 'Cat' });
});

test('the schema of the input says binary, and that of the output has no files', () => {
  expect(fieldSchema({ type: asFile() }, { target: 'openapi-3.0' })).toMatchObject({
    type: 'string',
    format: 'binary',
  });
  expect(m.jsonSchemaOf(Upload).properties.extras.items).toMatchObject({ format: 'binary' });
  expect(Object.keys(m.jsonSchemaOf(Upload, { io: 'output' }).properties)).toEqual(['title']);
});

test('it has no stored form, and the error names the field', () => {
  const upload = load(Upload, { cover: fileOf('a') });
  const type = m.asClass(Upload);
  for (const call of [() => type.encode(upload), () => type.decode(new Uint8Array(3)), () => type.toLiteral(upload)]) {
    expect(mistakeOf(call)).toContain('Upload.cover');
  }
});

test('a clone shares the file, and another file is not equal', () => {
  const upload = load(Upload, { cover: fileOf('a') });
  expect(m.clone(upload).cover).toBe(upload.cover);
  expect([m.equals(upload, m.clone(upload)), m.equals(upload, load(Upload, { cover: fileOf('b') }))]).toEqual([
    true,
    false,
  ]);
});
