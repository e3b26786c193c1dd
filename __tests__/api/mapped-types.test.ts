import * as m from 'modelith';
import { invariant, load, mergeOf, modelOptions, omitOf, partialOf, pickOf, property, valid } from 'modelith';
import { boxOf, definitionErrorOf, errorsOf, faultsIn, faultsOf, keysOf } from '../support/models';

@modelOptions({ naming: 'LOWER_UNDERSCORE', unknown: 'reject' })
@invariant((self: Task) => self.title.length > self.prio, { message: 'Too urgent' })
class Task {
  @property('Title', valid.length(2)) title!: string;
  @property() prio = 3;
  @m.asNullable(Date) dueAt: Date | null = null;
  @property({ type: [String] }) tags: string[] = [];
}
class Audit {
  @property() changedBy: string = 'system';
  @property('Priority') prio!: string;
}

describe('partialOf', () => {
  const Patch = partialOf(Task);

  test('holds exactly the keys that were sent', () => {
    expect(Object.entries(load(Patch, {}))).toEqual([]);
    expect(Object.entries(load(Patch, { due_at: null, title: undefined }))).toEqual([['dueAt', null]]);
    expect(faultsIn(load(Patch, { prio: 1 }))).toEqual([]);
  });

  test('keeps types, rules, labels, names and options', () => {
    expect(faultsOf(Patch, { title: 'a', prio: 'x', tags: null, x: 1 })).toEqual([
      'title:length',
      'prio:type',
      'tags:type',
      'x:unknown_key',
    ]);
    expect(errorsOf(Patch, { title: 1 })).toEqual(['Title should be a string']);
  });

  test('keeps the null that an initial value allowed, and requires nothing by rule', () => {
    expect(load(partialOf(boxOf({ type: String }, null)), { value: null })).toEqual({ value: null });
    expect(faultsOf(partialOf(boxOf({ type: String, valid: valid.defined() })), {})).toEqual([]);
  });

  test('can be extended, and still has no undefined keys', () => {
    class Update extends Patch {
      @property() id!: number;
      @property({ optional: true }) note?: string;
    }
    expect(faultsOf(Update, {})).toEqual(['id:required']);
    expect(Object.keys(load(Update, { id: 1, prio: 1 })).sort()).toEqual(['id', 'prio']);
  });

  test('leaves its source as it was', () => {
    expect(faultsOf(Task, {})).toEqual(['title:required']);
  });

  test('leaves out getters, whose fields may be missing', () => {
    class Named {
      @property() name!: string;
      @property() get initial(): string {
        return this.name[0];
      }
    }
    expect(m.dump(load(partialOf(Named), {}))).toEqual({});
  });
});

describe('pickOf and omitOf', () => {
  test.each([pickOf(Task, ['tags', 'dueAt']), omitOf(Task, ['title', 'prio'])])('keep the rest (%#)', (Part) => {
    expect(keysOf(Part)).toEqual(['dueAt', 'tags']);
    expect({ ...load(Part, { due_at: '1970-01-01' }) }).toStrictEqual({ dueAt: new Date(0), tags: [] });
    expect(faultsOf(Part, { title: 'ab' })).toEqual(['title:unknown_key']);
    expect(new Part().tags).not.toBe(new Part().tags);
  });

  test('name a key that the class lacks', () => {
    for (const map of [pickOf, omitOf]) {
      expect(definitionErrorOf(() => load(map(Task, ['titel' as never]), {})).message).toMatch(/Task.*titel/);
    }
  });

  test('compose with each other and with partialOf', () => {
    const Part = pickOf(partialOf(omitOf(Task, ['tags'])), ['prio', 'dueAt']);
    expect(Object.entries(load(Part, { due_at: null }))).toEqual([['dueAt', null]]);
    expect(faultsOf(Part, { prio: 'x' })).toEqual(['prio:type']);
  });

  test('keep the methods that their type promises', () => {
    class Greeter {
      @property() name!: string;
      @property() pin!: number;
      greet() {
        return `Hello, ${this.name}`;
      }
    }
    expect(load(omitOf(Greeter, ['pin']), { name: 'Ann' }).greet()).toBe('Hello, Ann');
  });
});

describe('mergeOf', () => {
  class Audited extends mergeOf(Task, omitOf(Audit, ['prio'])) {}

  test('has the fields, initial values and invariants of both, each under its own wire name', () => {
    expect(keysOf(Audited)).toEqual(['title', 'prio', 'dueAt', 'tags', 'changedBy']);
    expect(load(Audited, { title: 'Long', due_at: null, changedBy: 'ann' })).toEqual({
      title: 'Long',
      prio: 3,
      dueAt: null,
      tags: [],
      changedBy: 'ann',
    });
    expect(errorsOf(Audited, { title: 'ab' })).toEqual(['Too urgent']);
  });

  test('takes a field that both have from the second, as its type says', () => {
    const Merged = mergeOf(boxOf({ valid: valid.min(1) }, 3), boxOf({ type: String }));
    expect(load(Merged, { value: 'high' }).value).toBe('high');
    expect(faultsOf(Merged, {})).toEqual(['value:required']);
  });
});

test('partialOf keeps methods, and a subclass keeps the initial values of its own fields', () => {
  class Named {
    @property() name!: string;
    hasName() {
      return this.name !== undefined;
    }
  }
  class Update extends partialOf(Named) {
    @property() version: number = 1;
  }
  expect(Object.entries(load(Update, {}))).toEqual([['version', 1]]);
  expect(load(Update, { name: 'a' }).hasName!()).toBe(true);
});

test('a PATCH gets no defaults', () => {
  class Task {
    @property() title!: string;
    @property() prio: number = 3;
  }
  expect(Object.entries(load(partialOf(Task), { title: 'x' }))).toEqual([['title', 'x']]);
});
