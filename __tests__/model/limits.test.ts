import { asRecord } from 'modelith';
import { Dto, DtoBase, Factory, Model, ModelBase, Normalizable, Type } from 'modelith/model';
import { modelErrorOf } from '../support/models';

const codeOf = (call: () => unknown) => modelErrorOf(call).issues[0].code;

function chain(length: number, create: () => any = () => ({})) {
  let head = create();
  for (let count = 1; count < length; count++) {
    head = Object.assign(create(), { next: head });
  }
  return head;
}

describe('a factory that starts a load of its own', () => {
  @Dto
  class Link extends DtoBase {
    @Factory((item) => new Link(item)) next: unknown = null;
    @Factory((item) => new Link(item)) branches: Link[] = [];
  }

  test('is held to maxDepth, and the next call starts afresh', () => {
    expect(codeOf(() => new Link(chain(20_000)))).toBe('limit');
    expect(codeOf(() => new Link(chain(257)))).toBe('limit');
    expect(new Link(chain(256)).next).toBeInstanceOf(Link);
  });

  test('refuses data that contains itself twice', () => {
    const data = { branches: [] as object[] };
    data.branches.push(data, data);
    expect(codeOf(() => new Link(data))).toBe('limit');
  });
});

test('models with their own toJSON or normalize are held to maxDepth', () => {
  @Model
  class Writing extends ModelBase {
    @Type(() => Writing) next: unknown = null;
    override toJSON() {
      return { ...super.toJSON(), own: true };
    }
  }
  @Model
  class Tidying extends ModelBase {
    @Normalizable next: unknown = null;
    override normalize() {
      return super.normalize();
    }
  }
  const ring = new Writing();
  ring.next = ring;
  expect(codeOf(() => ring.toJsonString())).toBe('cycle');
  expect(codeOf(() => chain(5000, () => new Writing()).toJSON())).toBe('limit');
  expect(codeOf(() => chain(5000, () => new Tidying()).normalize())).toBe('limit');
  expect(chain(200, () => new Writing()).toJSON().next.own).toBe(true);
});

describe('a normalizable collection that contains itself', () => {
  @Model
  class Box extends ModelBase {
    @Normalizable usual: unknown = null;
    @Normalizable((item) => item) custom: unknown = null;
    @Normalizable @Type(asRecord(Array)) keyed: unknown = null;
  }
  const list: unknown[] = [];
  const set = new Set<unknown>();
  const map = new Map<string, unknown>();
  list.push(list, list);
  set.add(set);
  map.set('self', map);

  test.each([{ usual: list }, { usual: set }, { usual: map }, { custom: list }, { keyed: { list } }])(
    'is left by normalize and refused by toJSON (%#)',
    (fields) => {
      const box = Object.assign(new Box(), fields).normalize();
      for (const [key, value] of Object.entries(fields)) {
        expect(Reflect.get(box, key)).toBe(value);
      }
      expect(codeOf(() => box.toJSON())).toBe('cycle');
    },
  );
});
