import { DefinitionError, dump, load, ModelError, property, valid } from 'modelith';
import { Transform } from 'modelith/app';

const { Modify, Property, Type } = Transform.Decorators;
const { plainToClass } = Transform;

class Author {
  @Property('full_name') name!: string;
}

class Book {
  @Property('book_title') title!: string;
  @Property('printed_on') @Modify((text: string) => text.slice(0, 4)) year!: number;
  @Property('printed_on') printedOn!: Date;
  @Property() copies: number = 1;
  @Property() @Type(Author) authors!: Author[];
  @Property() @Type(() => Author) editor!: Author;
  @Property() extra!: unknown;

  get isOld() {
    return this.year < 1900;
  }
}

const wire = {
  book_title: 'Emma',
  printed_on: '1815-12-23',
  authors: [{ full_name: 'Jane' }],
  editor: { full_name: 'John' },
};

it('builds instances under their property names, with two views of one key', () => {
  const book = plainToClass({ ...wire, undeclared: 1 }, Book);
  expect(book).toEqual({
    title: 'Emma',
    year: 1815,
    printedOn: new Date('1815-12-23'),
    copies: 1,
    authors: [{ name: 'Jane' }],
    editor: { name: 'John' },
  });
  expect([book, book.authors[0], book.editor].map((value) => value.constructor)).toEqual([Book, Author, Author]);
  expect(book.isOld).toBe(true);
});

it('makes a list from a list', () => {
  const authors: Author[] = plainToClass([{ full_name: 'A' }, { full_name: 'B' }], Author);
  expect(authors.map((author) => author instanceof Author && author.name)).toEqual(['A', 'B']);
});

it('coerces what it can, and copies the rest and null', () => {
  const extra = { deep: [1] };
  const book = plainToClass({ book_title: 1984, copies: 'many', printed_on: null, extra }, Book);
  expect(book).toEqual({ title: '1984', copies: 'many', year: null, printedOn: null, extra });
  expect(book.extra).not.toBe(extra);
  expect(plainToClass({ copies: '3' }, Book)).toEqual({ copies: 3 });
});

it('throws a ModelError for what cannot be built', () => {
  const broken = () => plainToClass({ printed_on: 5, authors: [7] }, Book);
  expect(broken).toThrow(ModelError);
  expect(broken).toThrow(/printed_on is not valid[^]*authors\[0\] should be an object/);
  for (const data of [null, undefined, 'text']) {
    expect(() => plainToClass(data, Book)).toThrow('should be an object');
  }
});

it('runs several modifiers from the top down, before the type', () => {
  class Shelf {
    @Modify((text) => text.split(','))
    @Modify((names: string[]) => names.map((name) => ({ full_name: name })))
    @Type(Author)
    authors!: Author[];
  }
  expect(plainToClass({ authors: 'A,B' }, Shelf).authors).toStrictEqual(
    plainToClass([{ full_name: 'A' }, { full_name: 'B' }], Author),
  );
});

it('takes one or a list where there is no metadata', () => {
  class Bare {
    declare authors: unknown;
  }
  Type(Author)(Bare.prototype, 'authors');
  expect(plainToClass({ authors: [{}] }, Bare).authors).toStrictEqual([new Author()]);
  expect(plainToClass({ authors: {} }, Bare).authors).toStrictEqual(new Author());
});

it('runs no rule, takes options, and shares its classes with load and dump', () => {
  class Member extends Author {
    @property({ readOnly: true }) id!: number;
    @property('Age', valid.min(18)) age!: number;
  }
  expect(plainToClass({ id: 1, age: 3 }, Member)).toEqual({ age: 3 });
  expect(plainToClass({ id: 1 }, Member, { io: 'output' })).toEqual({ id: 1 });
  expect(dump(load(Member, { full_name: 'A', age: 20 }))).toEqual({ full_name: 'A', age: 20 });
  expect(() => load(Book, wire)).toThrow('Book.extra has an unknown type');
});

it('names the fix for a wrong declaration or call', () => {
  class Early {
    @Type(undefined as any) later!: unknown;
  }
  expect(() => plainToClass({}, Early)).toThrow(/Early.later: .*\(\) => Class/);
  expect(() => plainToClass(Book, wire as any)).toThrow('the data comes first');
  expect(() => Property(Book.prototype as any)).toThrow(DefinitionError);
  expect(() => Modify('trim' as any)).toThrow('@Modify takes a function');
  expect(() => Modify(String)(undefined as any, { kind: 'field' } as any)).toThrow('experimentalDecorators');
});
