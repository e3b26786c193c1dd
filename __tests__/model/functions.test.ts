import { property } from 'modelith';
import {
  assign,
  create,
  createArray,
  createPage,
  DefaultOptions,
  ElementType,
  Enum,
  Model,
  ModelBase,
  normalize,
  Normalizable,
  Page,
  toJSON,
  toJsonString,
} from 'modelith/model';
import { mistakeOf, thrownFaultsOf } from '../support/thrown';

class Shelf {
  rowNumber = 0;
}
class Book {
  firstLine = '';
  pages = 1;
  shelf = new Shelf();
  open = () => this.firstLine;
}

class Chapter {
  @Normalizable title = '';
  pageCount = 0;
}
class Index {
  @ElementType(Chapter) chapters: Chapter[] = [];
  language = 'en';
}

@Model
class Author extends ModelBase {
  @Normalizable fullName = '';
  @property({ type: String, writeOnly: true }) password = '';
}

const authorNamed = (fullName: string) => Object.assign(new Author(), { fullName, password: 'hunter2' });

afterEach(() => DefaultOptions.reset());

describe('a class with no decorator', () => {
  test('is created from the keys of a new instance', () => {
    const book = create(Book, { firstLine: 'Call', pages: null, isAdmin: true });
    expect(book).toBeInstanceOf(Book);
    expect([book.open(), book.pages, 'isAdmin' in book]).toEqual(['Call', 1, false]);
    expect([create(Book, null), createArray(Book, undefined), createPage(Book, {})]).toEqual([null, null, null]);
  });

  test('takes the options, and their defaults', () => {
    const data = { first_line: 'Call', shelf: { row_number: 2 } };
    expect(create(Book, data, { convertNaming: true }).shelf).toStrictEqual(
      Object.assign(new Shelf(), { rowNumber: 2 }),
    );
    expect(create(Book, data).firstLine).toBe('');
    DefaultOptions.set('assign', { convertNaming: true });
    expect(create(Book, data).firstLine).toBe('Call');
  });

  test('comes in lists and pages', () => {
    const content = [{ rowNumber: 3 }, null];
    const shelves = [Object.assign(new Shelf(), { rowNumber: 3 }), null];
    expect(createArray(Shelf, content)).toStrictEqual(shelves);
    const page = createPage(Shelf, { totalCount: 2, totalPages: 1, pageIndex: 0, pageSize: 9, content });
    expect(page).toStrictEqual(new Page(2, 1, 0, 9, shelves));
    expect(thrownFaultsOf(() => createArray(Shelf, [{}, []]))).toEqual(['type at 1']);
  });

  test('is assigned to, from data or from another instance', () => {
    const book = create(Book, { firstLine: 'Call', pages: 9 });
    expect(assign(new Book(), book)).toMatchObject({ firstLine: 'Call', pages: 9 });
    expect(assign(book, { pages: 2 })).toBe(book);
    expect([book.open(), book.pages]).toEqual(['', 2]);
  });

  test('is written under the options, at any depth', () => {
    const options = { convertNaming: true, removeEmptyFields: true };
    expect(toJSON(new Book(), options)).toStrictEqual({ pages: 1, shelf: { row_number: 0 } });
    expect(toJsonString({ allBooks: [new Book()] }, options)).toBe(
      '{"all_books":[{"pages":1,"shelf":{"row_number":0}}]}',
    );
  });
});

test("a class with only this entry's field decorators needs no @Model", () => {
  const data = { chapters: [{ title: ' One ', pageCount: 3 }], language: 'de' };
  const index = create(Index, data);
  expect(index.chapters[0]).toBeInstanceOf(Chapter);
  expect(toJSON(index)).toEqual({ chapters: [{ title: 'One', pageCount: 3 }], language: 'de' });
  expect(assign(new Index(), index)).toStrictEqual(index);
});

test("a class with the root entry's decorators has only those fields", () => {
  class Account {
    @property({ type: String }) name = '';
    hash = 'hunter2';
  }
  expect({ ...create(Account, { name: 'Ada', hash: 'x' }) }).toEqual({ name: 'Ada', hash: 'hunter2' });
  expect(toJSON([new Account()])).toEqual([{ name: '' }]);
});

test('a @Model class gives what its methods give', () => {
  const data = { fullName: ' Ada ', password: 'hunter2' };
  expect(create(Author, data)).toStrictEqual(Author.create(data));
  expect(assign(new Author(), data)).toStrictEqual(Author.create(data));
  expect(toJSON(authorNamed(' Ada '))).toStrictEqual({ fullName: 'Ada' });
  expect(toJsonString(authorNamed(' Ada '), { space: 1 })).toBe(authorNamed('Ada').toJsonString({ space: 1 }));
});

test('toJSON and toJsonString take any value', () => {
  const values = [undefined, null, 'a', 7n, new Date(0), new Set([authorNamed('A')])];
  expect(values.map((value) => toJSON(value))).toEqual([
    undefined,
    null,
    'a',
    '7',
    '1970-01-01T00:00:00.000Z',
    [{ fullName: 'A' }],
  ]);
  expect(values.slice(0, 4).map((value) => toJsonString(value))).toEqual(['null', 'null', '"a"', '7']);
});

test("a class's own toJSON is honoured, and may call the function", () => {
  @Model
  class Card {
    number = '4111';
    holder = 'Ada';
    toJSON() {
      return { ...toJSON(this), number: '****' };
    }
  }
  const text = '{"number":"****","holder":"Ada"}';
  expect([toJsonString(new Card()), JSON.stringify(toJSON(new Card())), JSON.stringify(new Card())]).toEqual([
    text,
    text,
    text,
  ]);
  expect(toJsonString([new Card()])).toBe(`[${text}]`);
});

describe('normalize', () => {
  test('changes a model in place, or its named fields', () => {
    const author = authorNamed(' Ada ');
    expect(normalize(author, 'password').fullName).toBe(' Ada ');
    expect(normalize(author)).toBe(author);
    expect(author.fullName).toBe('Ada');
    expect(normalize(Object.assign(new Chapter(), { title: ' One ' })).title).toBe('One');
  });

  test('takes any value', () => {
    expect([' a ', null, 1, [' b ', authorNamed(' c ')], { d: ' e ' }].map((value) => normalize(value))).toEqual([
      'a',
      null,
      1,
      ['b', authorNamed('c')],
      { d: ' e ' },
    ]);
  });

  test("calls a class's own method, which may call the function", () => {
    class Code {
      text = 'a';
      normalize() {
        this.text = normalize(this).text.toUpperCase();
      }
    }
    class Tag extends Code {
      @Normalizable override text = ' b ';
    }
    expect([normalize(new Code()).text, normalize(new Tag()).text]).toEqual(['A', 'B']);
  });
});

test('what has no fields to fill is refused, with the call that is meant', () => {
  @Enum
  class Side {
    static LEFT = 'Left';
  }
  for (const type of [{}, undefined, Date, Side] as any[]) {
    expect(mistakeOf(() => create(type, {}))).toMatch(/^Write create\(Class, data\)/);
  }
  for (const target of [{}, null, Book, []] as any[]) {
    expect(mistakeOf(() => assign(target, {}))).toMatch(/^Write assign\(new Class\(\), data\)/);
  }
  expect(mistakeOf(() => create(class Blank {}, { a: 1 }))).toMatch(/^Blank has no fields to load/);
});
