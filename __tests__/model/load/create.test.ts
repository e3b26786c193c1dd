import { configure, load, make, modelOptions, partialOf, property } from 'modelith';
import { ElementType, Model, ModelBase, Normalizable, Page, Type } from 'modelith/model';
import { mistakeOf, thrownErrorsOf } from '../../support/thrown';

@Model
class Author extends ModelBase {
  @Normalizable fullName = 'anonymous';
}

@Model
class Book extends ModelBase {
  id: string | number | bigint | null = null;
  @Normalizable title = '';
  pageCount = 100;
  tags = ['new'];
  editor = new Author();
  @Type(Date) printedAt: Date | null = null;
  @Type(Author) author: Author | null = null;
  @ElementType(Author) translators: Author[] = [];
  extra: any = null;
}

describe('create', () => {
  test('builds nested instances, and takes only the fields of the class', () => {
    const book = Book.create({
      title: ' Emma ',
      printedAt: '1815-12-23',
      author: { fullName: ' Austen ' },
      editor: { fullName: 'Murray' },
      translators: [{}],
      price: 9,
    });
    expect(book).toStrictEqual(
      Object.assign(new Book(), {
        title: 'Emma',
        printedAt: new Date('1815-12-23'),
        author: Object.assign(new Author(), { fullName: 'Austen' }),
        editor: Object.assign(new Author(), { fullName: 'Murray' }),
        translators: [new Author()],
      }),
    );
  });

  test('gives null for no data, and the default for a missing or null field', () => {
    expect([Book.create(null), Book.create(undefined)]).toEqual([null, null]);
    expect(Book.create({ pageCount: null, tags: undefined, editor: null })).toStrictEqual(new Book());
  });

  test('shares nothing with the data or with another instance', () => {
    const data = { extra: { list: [1] } };
    const [first, second] = [Book.create(data), Book.create(data)];
    expect(first.extra).toEqual(data.extra);
    expect(first.extra.list).not.toBe(data.extra.list);
    expect(first.tags).not.toBe(second.tags);
    expect(first.editor).not.toBe(second.editor);
  });

  test('copies a wrong primitive, and throws for all that cannot be built', () => {
    expect(Book.create({ pageCount: '12', tags: [5] })).toMatchObject({ pageCount: '12', tags: [5] });
    expect(thrownErrorsOf(() => Book.create({ printedAt: '2023-02-30', author: [], translators: [{}, 4] }))).toEqual([
      expect.stringMatching(/^printedAt should be/),
      'author should be an object',
      'translators[1] should be an object',
    ]);
    expect(thrownErrorsOf(() => Book.create('text'))).toEqual(['Value should be an object']);
  });

  test('builds the class that it is called on, decorated or not', () => {
    class Novel extends Book {
      genre = '';
    }
    expect(Novel.create({ genre: 'crime' })).toStrictEqual(Object.assign(new Novel(), { genre: 'crime' }));
    expect(Book.create({ genre: 'crime' })).toStrictEqual(new Book());
  });

  test('copies an instance', () => {
    const book = Book.create({ author: { fullName: 'Austen' } });
    const copy = Book.create(book, { convertNaming: true });
    expect(copy).toStrictEqual(book);
    expect(copy.author).not.toBe(book.author);
  });

  test('lets no key reach a prototype or a method', () => {
    const book = Book.create(JSON.parse('{"__proto__":{"x":1},"clone":1,"extra":{"__proto__":{"x":1}}}'), {
      convertNaming: true,
    });
    expect([(book as any).x, book.extra.x, typeof book.clone]).toEqual([undefined, undefined, 'function']);
  });

  test('runs makers, and follows a later configure', () => {
    @Model
    class Shelf extends ModelBase {
      @property({ make: make.int() }) bookCount = 0;
    }
    expect(Shelf.create({ bookCount: '7' }).bookCount).toBe(7);
    configure({ naming: 'LOWER_HYPHEN' });
    const shelf = Shelf.create({ 'book-count': 8 });
    configure({ naming: undefined });
    expect(shelf.bookCount).toBe(8);
  });

  test('fills an undecorated class by its own keys, and refuses one that shows none', () => {
    class Point {
      x = 0;
    }
    class Blank {}
    @Model
    class Pin extends ModelBase {
      @Type(Point) at: Point | null = null;
      @Type(Blank) blank: Blank | null = null;
    }
    const pin = Pin.create({ at: { x: 2, y: 3 } });
    expect(pin.at).toStrictEqual(Object.assign(new Point(), { x: 2 }));
    expect(pin.toJSON()).toEqual({ at: { x: 2 }, blank: null });
    const blank = new Blank();
    expect(Pin.create({ blank }).blank).toBe(blank);
    expect(mistakeOf(() => Pin.create({ blank: { a: 1 } }))).toMatch(/^Blank has no fields to load/);
  });

  test('names the fix when it has no class', () => {
    class Bare extends ModelBase {}
    expect(mistakeOf(() => Bare.create({}))).toBe('Bare is no model: decorate it with @Model or @Dto');
    expect(mistakeOf(() => (Book.create as any).call(undefined, {}))).toMatch(/^Call the method on its class/);
  });

  test('leaves a mapped type writable as JSON', () => {
    expect(JSON.stringify(load(partialOf(Book), { pageCount: 3 }))).toBe('{"pageCount":3}');
  });
});

describe('assign', () => {
  test('replaces every field, with the default where the data has none', () => {
    const book = Book.create({ title: 'Emma', pageCount: 5, tags: [] });
    expect(book.assign({ title: ' Persuasion ', pageCount: null })).toBe(book);
    expect(book).toStrictEqual(Object.assign(new Book(), { title: 'Persuasion' }));
    expect(book.assign(null)).toStrictEqual(new Book());
  });

  test('leaves the object as it was on failure', () => {
    const book = Book.create({ title: 'Emma', author: { fullName: 'Austen' } });
    const before = book.clone();
    const { author } = book;
    expect(thrownErrorsOf(() => book.assign({ title: 'Other', author: {}, translators: 1 }))).toEqual([
      'translators should be an array',
    ]);
    expect(book).toStrictEqual(before);
    expect(book.author).toBe(author);
  });

  test('resets a field that has no default', () => {
    @Model
    class Note extends ModelBase {
      @Type(String) text?: string;
    }
    expect(Note.create({ text: 'a' }).assign({})).toStrictEqual(new Note());
  });

  test('takes a readOnly field only from an instance, and keeps unknown keys if the class asks', () => {
    @Model
    @modelOptions({ unknown: 'keep' })
    class Row extends ModelBase {
      @property({ readOnly: true }) id = 0;
      onSave = () => this.id;
    }
    const row = Object.assign(new Row(), { id: 4 }).assign({ id: 9, more: 1, onSave: 2 });
    expect(row).toMatchObject({ id: 4, more: 1 });
    expect(row.onSave()).toBe(4);
    expect(new Row().assign(row).id).toBe(4);
  });
});

describe('createArray', () => {
  test('creates each item', () => {
    expect(Author.createArray([{ full_name: 'A' }, null, undefined], { convertNaming: true })).toStrictEqual([
      Author.create({ fullName: 'A' }),
      null,
      null,
    ]);
    expect([Author.createArray(null), Author.createArray(undefined)]).toEqual([null, null]);
  });

  test('locates faults', () => {
    expect(thrownErrorsOf(() => Book.createArray([{}, { author: 1 }]))).toEqual(['[1].author should be an object']);
    expect(thrownErrorsOf(() => Book.createArray({}))).toEqual(['Value should be an array']);
  });
});

describe('createPage', () => {
  const page = { totalCount: 11, totalPages: 3, pageIndex: 2, pageSize: 5, content: [{ fullName: 'A' }] };
  const expected = new Page(11, 3, 2, 5, [Author.create({ fullName: 'A' })]);

  test('creates the content and keeps the counts', () => {
    expect(Author.createPage(page)).toStrictEqual(expected);
    expect(JSON.parse(JSON.stringify(expected))).toEqual(page);
    expect({ ...new Page() }).toEqual({ totalCount: 0, totalPages: 0, pageIndex: 0, pageSize: 0, content: [] });
  });

  test('converts the naming of the page and of its content', () => {
    const content = [{ full_name: 'A' }];
    const snake = { total_count: 11, total_pages: 3, page_index: 2, page_size: 5, content };
    expect(Author.createPage(snake, { convertNaming: true })).toStrictEqual(expected);
    expect(Author.createPage({ ...page, content }, { convertNaming: true })).toStrictEqual(expected);
  });

  test.each([null, undefined, 'page', {}, { ...page, content: null }, { ...page, pageSize: '5' }])(
    'gives null for %j',
    (data) => expect(Author.createPage(data)).toBeNull(),
  );

  test('locates a fault in the content', () => {
    expect(thrownErrorsOf(() => Author.createPage({ ...page, content: [1] }))).toEqual([
      'content[0] should be an object',
    ]);
  });
});

describe('parseJsonString', () => {
  test('keeps long integers exact, and takes the options', () => {
    const text = '{"id":9223372036854775807,"page_count":7,"title":" a "}';
    expect(Book.parseJsonString(text, { convertNaming: true, normalize: false })).toStrictEqual(
      Object.assign(new Book(), { id: 9223372036854775807n, pageCount: 7, title: ' a ' }),
    );
    expect(Book.parseJsonString('null')).toBeNull();
  });

  test('reports bad text', () => {
    expect(thrownErrorsOf(() => Book.parseJsonString('{"id":'))[0]).toMatch(/line 1/);
    expect(thrownErrorsOf(() => Book.parseJsonString(undefined as any))).toHaveLength(1);
  });
});
