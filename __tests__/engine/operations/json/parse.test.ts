import * as m from 'modelith';
import { parse, property, tryParse } from 'modelith';
import { mistakeOf, thrownFaultsOf, thrownIssueOf } from '../../../support/thrown';

class Tweet {
  @property() id!: bigint;
  @property({ label: 'Likes', valid: m.valid.min(0) }) likes: number = 0;
  @property({ optional: true }) text?: string;
}

const LONG = '9007199254740993';
const any = m.asAny();

describe('parse', () => {
  test('gives an instance, or the errors of load', () => {
    expect(parse(Tweet, '{"id":1,"text":"a"}')).toStrictEqual(m.load(Tweet, { id: 1, text: 'a' }));
    expect(() => parse(Tweet, '{"likes":-1}')).toThrow('id is required; Likes should be at least 0');
  });

  test('takes the options of load', () => {
    expect(parse(Tweet, '{"ID":"1","LIKES":"2"}', { naming: 'UPPER_UNDERSCORE', coerce: true }).likes).toBe(2);
    expect(thrownFaultsOf(() => parse(Tweet, '{"id":1,"x":1}', { unknown: 'reject' }))).toEqual(['unknown_key at x']);
  });

  test('trims a UUID only with coerce', () => {
    const id = '00112233-4455-4677-8899-aabbccddeeff';
    expect(parse(m.asUuidString(), `" ${id} "`, { coerce: true })).toBe(id);
    expect(thrownFaultsOf(() => parse(m.asUuidString(), `" ${id} "`))).toEqual(['type']);
    expect(thrownFaultsOf(() => parse(m.asUuidString(), '"a"', { coerce: true }))).toEqual(['type']);
  });

  test('refuses a model with an async rule, whatever the text, except as output', () => {
    class Login {
      @property({ type: String, valid: m.valid.async(async () => ['Taken']) }) name!: string;
    }
    expect(mistakeOf(() => parse(Login, '{"name":"a"}'))).toMatch(/Login\.name/);
    expect(mistakeOf(() => tryParse(Login, '{'))).toMatch(/Login\.name/);
    expect(parse(Login, '{"name":"a"}', { io: 'output' }).name).toBe('a');
  });

  test.each([[null], [undefined], [5], [{ id: 1 }]])('refuses %p as text', (input) => {
    expect(thrownFaultsOf(() => parse(Tweet, input as never))).toEqual(['type']);
  });

  test('tryParse returns a result', () => {
    expect(tryParse([Number], '[1]')).toEqual({ ok: true, value: [1] });
    expect(tryParse(Tweet, '{}')).toEqual({
      ok: false,
      errors: ['id is required'],
      issues: [{ code: 'required', path: ['id'], message: 'id is required', params: {} }],
    });
    expect(tryParse(Tweet, '{')).toMatchObject({ ok: false, issues: [{ code: 'syntax' }] });
  });
});

describe('long integers', () => {
  test.each([LONG, `-${LONG}`, '9007199254740992', '9007199254740991', '18446744073709551615', '1'.repeat(400)])(
    'reach a bigint field exactly (%#)',
    (digits) => {
      expect(parse(Tweet, `{"id":${digits}}`).id).toBe(BigInt(digits));
      expect(parse(Tweet, `{"id":"${digits}"}`).id).toBe(BigInt(digits));
      expect(parse(BigInt, digits)).toBe(BigInt(digits));
    },
  );

  test('are found at each offset of the text', () => {
    for (let spaces = 0; spaces < 40; spaces++) {
      expect(parse(BigInt, ' '.repeat(spaces) + LONG)).toBe(BigInt(LONG));
    }
  });

  test('are an error in a number field that would round them', () => {
    const issue = thrownIssueOf(() => parse(Tweet, `{"id":1,"likes":${LONG}}`));
    expect(issue).toMatchObject({ path: ['likes'], message: expect.stringMatching(/^Likes .*(round|exact|large)/) });
    expect(issue.message).not.toContain(LONG);
    expect(tryParse(Number, '1'.repeat(400)).ok).toBe(false);
    expect(tryParse(Number, `"${LONG}"`, { coerce: true }).ok).toBe(false);
  });

  test('load into a number field that holds them exactly', () => {
    expect(parse([Number], '[9007199254740992,-18446744073709551616,1000000000000000]')).toEqual([
      2 ** 53,
      -(2 ** 64),
      1e15,
    ]);
  });

  test('load into a number field where stringify wrote them for a number', () => {
    const numbers = [2 ** 64, 1.2345678901234567e20, -(2 ** 60)];
    expect(parse([Number], m.stringify(numbers))).toEqual(numbers);
  });

  test('are never rounded into a bigint by way of a fraction or an exponent', () => {
    for (const text of [`${LONG}.0`, '9.007199254740993e15']) {
      const result = tryParse(BigInt, text);
      expect(result.ok ? result.value : BigInt(LONG)).toBe(BigInt(LONG));
    }
  });

  test('choose the member of a union that holds them', () => {
    expect(parse([m.asUnion([Number, BigInt])], `[1,${LONG}]`)).toEqual([1, BigInt(LONG)]);
  });

  test('stay exact in untyped data', () => {
    expect(parse(any, `{"a":[${LONG},1000000000000000]}`)).toEqual({ a: [BigInt(LONG), 1e15] });
  });

  test('match a literal or an enum member', () => {
    expect(parse(m.asLiteral(2 ** 53), '9007199254740992')).toBe(2 ** 53);
    expect(parse(m.asEnumFloat64({ Huge: 1e18 }), '1000000000000000000')).toBe(1e18);
  });

  test('are no strings, and no sized integers', () => {
    expect(thrownFaultsOf(() => parse(m.asTuple([String, m.asInt32()]), `[${LONG},${LONG}]`))).toEqual([
      'type at 0',
      'type at 1',
    ]);
  });

  test('reach makers without being rounded', () => {
    class Made {
      @property('Big', null, m.make.bigInt()) big!: bigint;
      @property({ make: m.make.int(), optional: true }) small?: number;
    }
    expect(parse(Made, `{"big":${LONG}}`).big).toBe(BigInt(LONG));
    expect(thrownIssueOf(() => parse(Made, `{"big":1,"small":${LONG}}`)).path).toEqual(['small']);
  });

  test.each([
    '{"a":1,"a":2}',
    '{"a":{"b":1},"a":{"b":1}}',
    '{"__proto__":{"admin":true},"constructor":1}',
    '{"__proto__":5}',
    '{"\\u005f_proto__":{"admin":true}}',
    '{"isLosslessNumber":true,"value":"1"}',
    '[0.12345678901234567890,1e5,-0,1.0,1E+2,12345678901234567890.5,1e-400]',
    '["\\ud800","\\u0000\\/\\b","\u2028", "12345678901234567890", "\\"12345678901234567890"]',
  ])('do not change how %s beside them is read', (text) => {
    const [, value] = parse(any, `[${LONG},${text}]`);
    expect(JSON.stringify(value)).toBe(JSON.stringify(JSON.parse(text)));
    expect(value.admin).toBeUndefined();
    expect(Object.entries(value)).toEqual(Object.entries(JSON.parse(text)));
  });

  test('stop at maxDigits', () => {
    expect(parse(BigInt, '-' + '9'.repeat(4096))).toBe(1n - 10n ** 4096n);
    expect(thrownIssueOf(() => parse(BigInt, '9'.repeat(4097))).code).toBe('limit');
    expect(thrownIssueOf(() => parse(any, `[${'9'.repeat(1_000_000)}]`)).code).toBe('limit');
    expect(thrownIssueOf(() => parse([BigInt], `[${LONG},${LONG}]`, { maxDigits: 15 })).code).toBe('limit');
  });
});

test('a number beyond the range of floats is an error', () => {
  expect(thrownFaultsOf(() => parse([Number], '[1e999]'))).toEqual(['type at 0']);
  expect(thrownFaultsOf(() => parse(any, '[1e999]'))).toEqual(['type at 0']);
});

describe('a syntax error', () => {
  test.each<[string, number, number]>([
    ['', 1, 1],
    ['  ', 1, 3],
    ['{', 1, 2],
    ['{"a":1,}', 1, 8],
    ['[1,]', 1, 4],
    ['[1 2]', 1, 4],
    ['[1}', 1, 3],
    ['{"a" 1}', 1, 6],
    ['{"a":}', 1, 6],
    ["{'a':1}", 1, 2],
    ['{a:1}', 1, 2],
    ['[01]', 1, 3],
    ['[NaN]', 1, 2],
    ['[+1]', 1, 2],
    ['[.5]', 1, 2],
    ['"a\tb"', 1, 3],
    ['{} {}', 1, 4],
    ['[[],{},true,false,null,-1.5e+3,"\\n\\u00e9",?]', 1, 43],
    ['// note\n{}', 1, 1],
    ['<html>', 1, 1],
    ['{\n  "a": 1\n  "b": 2\n}', 3, 3],
    ['{\r\n  "a": 1\r\n  "b": 2\r\n}', 3, 3],
    ['{\r  "a": 1\r  "b": 2\r}', 3, 3],
    ['\ufeff[?]', 1, 2],
    [`[${LONG},\n?]`, 2, 1],
    [`[0${LONG}]`, 1, 3],
    [`{${LONG}:1}`, 1, 2],
  ])('in %j is at line %d, column %d', (text, line, column) => {
    const issue = thrownIssueOf(() => parse(any, text));
    expect(issue).toMatchObject({ code: 'syntax', path: [], params: { line, column } });
    expect(issue.message).toMatch(new RegExp(`line ${line}\\b.*column ${column}\\b`));
  });

  test.each(['"abc', '"\\x"', '"\\u12"', '"\\', 'tru', '-', '1.', '1e', '[1', '{"a"'])('in %j has a place', (text) => {
    const { params } = thrownIssueOf(() => parse(any, text));
    expect(params.line).toBe(1);
    expect(params.column).toBeGreaterThanOrEqual(1);
    expect(params.column).toBeLessThanOrEqual(text.length + 1);
  });

  test('does not show the text', () => {
    expect(thrownIssueOf(() => parse(any, '{"password": hunter2}')).message).not.toContain('hunter');
  });

  test('is found after a long string and in deep nesting', () => {
    expect(thrownIssueOf(() => parse(any, `["${'a\\n'.repeat(3_000_000)}",?]`)).params.column).toBe(9_000_005);
    expect(['syntax', 'limit']).toContain(thrownIssueOf(() => parse(any, '['.repeat(100_000))).code);
  });
});

describe('limits', () => {
  test.each(['1', LONG])('nesting around %s stops at maxDepth', (digits) => {
    const text = (depth: number) => '['.repeat(depth) + digits + ']'.repeat(depth);
    expect(tryParse(any, text(256)).ok).toBe(true);
    for (const depth of [257, 100_000]) {
      expect(thrownIssueOf(() => parse(any, text(depth))).code).toBe('limit');
    }
  });

  test('nesting that the stack cannot hold is refused also under a raised maxDepth', () => {
    const text = '['.repeat(100_000) + LONG + ']'.repeat(100_000);
    expect(thrownIssueOf(() => parse(any, text, { maxDepth: Infinity })).code).toBe('limit');
  });

  test('maxBytes counts the UTF-8 bytes of a string', () => {
    for (const [text, size] of [
      ['"abc"', 5],
      ['"é€😀"', 11],
    ] as const) {
      for (const input of [text, Buffer.from(text)]) {
        expect(tryParse(String, input, { maxBytes: size }).ok).toBe(true);
        expect(thrownFaultsOf(() => parse(String, input, { maxBytes: size - 1 }))).toEqual(['limit']);
      }
    }
  });
});

describe('bytes', () => {
  const utf16 = (text: string) => Buffer.from(text, 'utf16le');
  const utf32 = (text: string) => Buffer.from(Uint32Array.from([...text], (one) => one.codePointAt(0)!).buffer);

  describe.each<[string, (text: string) => Uint8Array]>([
    ['UTF-8', (text) => Buffer.from(text)],
    ['UTF-16LE', utf16],
    ['UTF-16BE', (text) => utf16(text).swap16()],
  ])('in %s', (_name, encode) => {
    test.each(['{"a":"é€😀"}', '7', '"中"', '"\u0100"', '"\ufeff"', '\n[]', '""'])('give %j', (text) => {
      expect(parse(any, encode(text))).toEqual(JSON.parse(text));
      expect(parse(any, encode('\ufeff' + text))).toEqual(JSON.parse(text));
    });

    test('keep long integers, and the place of an error', () => {
      expect(parse(BigInt, encode(LONG))).toBe(BigInt(LONG));
      expect(thrownIssueOf(() => parse(any, encode('\ufeff[\n"é",?]'))).params).toMatchObject({ line: 2, column: 5 });
    });
  });

  test('may be an ArrayBuffer or any view', () => {
    const { buffer } = Uint8Array.from(Buffer.from('xx[12]xx'));
    for (const input of [buffer.slice(2, 6), new DataView(buffer, 2, 4), new Uint16Array(buffer, 2, 2)]) {
      expect(parse([Number], input)).toEqual([12]);
    }
  });

  test('that are empty are a syntax error', () => {
    expect(thrownFaultsOf(() => parse(any, new Uint8Array()))).toEqual(['syntax']);
  });

  test.each<[string, Uint8Array]>([
    ['Latin-1', Buffer.from('{"a":"café"}', 'latin1')],
    ['UTF-32LE', utf32('{"a":1}')],
    ['UTF-32LE with a mark', utf32('\ufeff{"a":1}')],
    ['UTF-32BE', utf32('{"a":1}').swap32()],
    ['UTF-32BE with a mark', utf32('\ufeff{"a":1}').swap32()],
    ['UTF-16 that is cut short', utf16('\ufeff"a"').subarray(0, 7)],
    ['UTF-16 with a lone surrogate', utf16('"\ud800"')],
  ])('in %s are an error that asks for UTF-8', (_name, input) => {
    expect(thrownIssueOf(() => parse(any, input))).toMatchObject({
      code: 'syntax',
      message: expect.stringMatching(/UTF-8/),
    });
  });
});
