import { jsonSchemaOf, load } from 'modelith';
import { assign, create, Dto, DtoBase, Factory, Model, ModelBase, Normalizable, normalize, Type } from 'modelith/model';

// Each test declares its class anew, since the fault lay in a class's first use.
const DECLARATIONS: Record<string, () => new (data?: object) => any> = {
  'assign()': () => {
    @Model
    class Post extends ModelBase {
      title = 'untitled';
      @Type(Date) sentAt: Date | null = null;
      constructor(data = {}) {
        super();
        this.assign(data);
      }
    }
    return Post;
  },
  'the function assign': () => {
    class Post {
      title = 'untitled';
      @Type(Date) sentAt: Date | null = null;
      constructor(data = {}) {
        normalize(assign(this, data));
      }
    }
    return Post;
  },
  'from()': () => {
    @Dto
    class Post extends DtoBase<Post> {
      title = 'untitled';
      @Type(Date) sentAt: Date | null = null;
      constructor(data = {}) {
        super();
        this.from(data);
      }
    }
    return Post;
  },
};

describe.each(Object.entries(DECLARATIONS))('a constructor that fills its object with %s', (_name, declare) => {
  const data = { title: 'Ferns', sentAt: '2026-03-01' };
  const loaded = { title: 'Ferns', sentAt: new Date('2026-03-01') };

  test('works as the first use of the class, and again', () => {
    const Post = declare();
    expect([new Post(data), new Post(), new Post(data)]).toEqual([loaded, { title: 'untitled', sentAt: null }, loaded]);
  });

  test('works under create and assign', () => {
    expect(create(declare(), data)).toEqual(loaded);
    expect(assign(new (declare())(data), { title: 'Moss' })).toEqual({ title: 'Moss', sentAt: null });
  });

  test('works under the root entry', () => {
    expect(load(declare(), data).sentAt).toEqual(loaded.sentAt);
    expect(jsonSchemaOf(declare()).properties.sentAt).toBeDefined();
  });
});

test('a constructor that assigns may be reached again through the data', () => {
  @Model
  class Folder extends ModelBase {
    name = '';
    @Factory((item) => new Folder(item)) folders: Folder[] = [];
    constructor(data = {}) {
      super();
      this.assign(data);
    }
  }
  const tree = { name: 'a', folders: [{ name: 'b', folders: [{ name: 'c', folders: [] }] }] };
  expect(new Folder(tree).toJSON()).toEqual(tree);
});

test('a constructor may normalize its object and give it an id', () => {
  @Model
  class Tag extends ModelBase {
    id = '';
    @Normalizable text: string;
    constructor(text = '') {
      super();
      this.text = text;
      this.normalize().generateId();
    }
  }
  expect(new Tag(' green ')).toEqual({ id: expect.stringMatching(/^\d+$/), text: 'green' });
  expect(Tag.create({ text: ' red ' }).text).toBe('red');
});
