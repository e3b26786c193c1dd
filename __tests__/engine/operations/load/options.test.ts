import * as m from 'modelith';
import { configure, DefinitionError, load, modelOptions, property, tryLoad, valid } from 'modelith';
import { boxOf, deepFreeze, faultsIn, faultsOf, instanceOf, issuesOf } from '../../../support/models';

afterEach(() =>
  configure({ unknown: undefined, naming: undefined, coerce: undefined, io: undefined, context: undefined }),
);

class User {
  @property({ readOnly: true }) id!: number;
  @property({ name: 'user_name' }) name!: string;
  @property({ writeOnly: true }) password!: string;
  @property() get initial(): string {
    return this.name[0];
  }
  get shout() {
    return this.name.toUpperCase();
  }
  greet() {
    return `Hello, ${this.name}`;
  }
}
const sent = { user_name: 'ann', password: 'pw' };

describe('unknown keys', () => {
  test('are stripped by default', () => {
    expect(load(User, { ...sent, admin: true, name: 'bob' })).toEqual({ name: 'ann', password: 'pw' });
  });

  test('are each rejected, at any depth, beside the other faults', () => {
    expect(faultsOf([User], [{ user_name: 1, password: 'pw', a: 1, name: 2 }], { unknown: 'reject' })).toEqual([
      '0.user_name:type',
      '0.a:unknown_key',
      '0.name:unknown_key',
    ]);
  });

  test('are judged on string keys only', () => {
    const marker = Symbol('marker');
    expect(faultsOf(User, { ...sent, [marker]: 1 }, { unknown: 'reject' })).toEqual([]);
    expect(marker in load(User, { ...sent, [marker]: 1 }, { unknown: 'keep' })).toBe(false);
  });

  test('are kept as copies', () => {
    const user: any = load(User, deepFreeze({ ...sent, extra: { a: [1] } }), { unknown: 'keep' });
    expect(user.extra).toEqual({ a: [1] });
    expect(Object.isFrozen(user.extra.a)).toBe(false);
  });

  test('never replace a prototype, method, getter or declared field', () => {
    const keys = ['__proto__', 'constructor', 'toString', 'greet', 'shout', 'initial', 'name', 'id'];
    const data = Object.fromEntries([...Object.entries(sent), ...keys.map((key) => [key, { bad: true }])]);
    expect(load(User, data, { unknown: 'keep' })).toStrictEqual(instanceOf(User, { name: 'ann', password: 'pw' }));
  });

  test('never replace a method that is an arrow function', () => {
    class Button {
      @property() label!: string;
      click = () => 'clicked';
    }
    expect(load(Button, { label: 'a', click: 1 }, { unknown: 'keep' }).click()).toBe('clicked');
  });
});

describe('io', () => {
  const both = { ...sent, id: 7, initial: 'z' };

  test('input skips readOnly fields and getters', () => {
    expect(load(User, both)).toEqual({ name: 'ann', password: 'pw' });
    expect(load(User, { ...both, id: 'wrong' }).initial).toBe('a');
  });

  test('output takes readOnly fields and skips writeOnly ones', () => {
    expect(load(User, both, { io: 'output' })).toEqual({ id: 7, name: 'ann' });
    expect(faultsOf(User, { user_name: 'ann' }, { io: 'output' })).toEqual(['id:required']);
  });

  test('output reads back what dump wrote, even if it rejects unknown keys', () => {
    const dumped = m.dump(instanceOf(User, { id: 7, name: 'ann', password: 'pw' }));
    expect(faultsOf(User, dumped, { io: 'output', unknown: 'reject' })).toEqual([]);
  });

  test.each(['input', 'output'] as const)('what %s loads also validates', (io) => {
    expect(faultsIn(load(User, both, { io }), { io })).toEqual([]);
  });

  test('what load returns validates, though a readOnly field has a placeholder that breaks its rule', () => {
    const result = tryLoad(boxOf({ readOnly: true, valid: valid.min(1) }, 0), {});
    expect(result.ok ? faultsIn(result.value) : []).toEqual([]);
  });
});

describe('precedence', () => {
  class Plain {
    @property() userId!: number;
  }
  @modelOptions({ unknown: 'keep', naming: 'LOWER_HYPHEN' })
  class Stated extends Plain {}

  test('configure sets the defaults, for classes that were used before too', () => {
    expect(load(Plain, { userId: 1, x: 1 })).toEqual({ userId: 1 });
    configure({ unknown: 'reject', naming: 'UPPER_CAMEL' });
    configure({ coerce: true });
    expect(faultsOf(Plain, { UserId: '1', x: 1 })).toEqual(['x:unknown_key']);
    configure({ unknown: undefined });
    expect(load(Plain, { UserId: '1', x: 1 })).toEqual({ userId: 1 });
  });

  test('the class wins over configure, and the call over both', () => {
    configure({ unknown: 'reject', naming: 'UPPER_CAMEL', coerce: true });
    expect(load(Stated, { 'user-id': 1, x: 1 })).toEqual({ userId: 1, x: 1 });
    expect(load(Stated, { USER_ID: 1, x: 1 }, { unknown: 'strip', naming: 'UPPER_UNDERSCORE' })).toEqual({ userId: 1 });
    expect(faultsOf(Stated, { 'user-id': '1' }, { coerce: false })).toEqual(['user-id:type']);
  });

  test("a class's options do not reach the classes inside it", () => {
    @modelOptions({ unknown: 'reject', naming: 'UPPER_CAMEL' })
    class Outer {
      @property() inner!: Plain;
    }
    expect(load(Outer, { Inner: { userId: 1, x: 1 } })).toEqual({ inner: { userId: 1 } });
  });

  test('io and context can be configured', () => {
    const Box = boxOf({ type: String, valid: (_name, _label, _value, scope) => [scope!.context] });
    configure({ io: 'output', context: 'configured' });
    expect(load(User, { id: 1, user_name: 'a' }).id).toBe(1);
    expect(issuesOf(Box, { value: '' })[0].message).toBe('configured');
    expect(issuesOf(Box, { value: '' }, { context: 'given' })[0].message).toBe('given');
  });

  test.each([{ unknown: 'drop' }, { io: 'both' }, { naming: 'snake' }, { maxDepth: -1 }, { maxErrors: NaN }])(
    'the option %j is refused, and changes nothing',
    (options: any) => {
      expect(() => load(Plain, { userId: 1 }, options)).toThrow(DefinitionError);
      expect(() => configure({ coerce: true, ...options })).toThrow(DefinitionError);
      expect(faultsOf(Plain, { userId: '1' })).toEqual(['userId:type']);
    },
  );

  test('configure names an option that it does not know', () => {
    expect(() => configure({ coerse: true } as never)).toThrow('coerse');
  });
});

describe('tryLoad', () => {
  const Box = boxOf({ label: 'Age', valid: valid.min(1) });

  test('gives the value or the faults', () => {
    expect(tryLoad(Box, { value: 1 })).toStrictEqual({ ok: true, value: instanceOf(Box, { value: 1 }) });
    expect(tryLoad(Box, { value: 0 })).toEqual({
      ok: false,
      errors: ['Age should be at least 1'],
      issues: [{ path: ['value'], code: 'min', message: 'Age should be at least 1', params: { min: 1 } }],
    });
  });

  test('creates no Error', () => {
    // The ModelError class reaches Error through its own prototype, and other code through the global.
    const original = Error;
    let created = 0;
    const counting = new Proxy(original, {
      construct: (...call) => {
        created++;
        return Reflect.construct(...call);
      },
    });
    const parent = Object.getPrototypeOf(m.ModelError);
    globalThis.Error = counting;
    Object.setPrototypeOf(m.ModelError, counting);
    try {
      tryLoad(m.asTuple([Box, Date, BigInt]), [{ value: 0 }, 'x', 'y']);
      expect(created).toBe(0);
      expect(() => load(Box, {})).toThrow();
      expect(created).toBeGreaterThan(0);
    } finally {
      globalThis.Error = original;
      Object.setPrototypeOf(m.ModelError, parent);
    }
  });
});

test('what load returns validates, though a readOnly list starts too short', () => {
  class Account {
    @property({ type: [String], readOnly: true, valid: valid.length(1) }) roles: string[] = [];
  }
  expect(faultsIn(load(Account, {}))).toEqual([]);
});
