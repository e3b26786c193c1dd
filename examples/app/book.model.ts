import { Transform, Validator } from 'modelith/app';

const { Property: Field, Type } = Transform.Decorators;
const { IsDefined, Options, Property, Regexp, Validator: Check } = Validator.Decorators;

// The examples are built without decorator metadata, so each field states its type.

/** A book as the server sends it. */
export class Book {
  @Field() @Type(Number) id!: number;
  @Field() @Type(String) title!: string;
  @Field() @Type(Number) copies!: number;
  @Field('shelf_mark') @Type(String) shelfMark!: string;

  toString(): string {
    return `${this.title} (${this.copies} at ${this.shelfMark})`;
  }
}

const isPositiveInteger = (value: number) => Number.isInteger(value) && value > 0;

/** What a librarian may change, and the rules for it. */
@Options({ skipMissingProperties: true })
export class BookEdit {
  @Property() @Type(String) @IsDefined('A book needs a title') title!: string;
  @Property() @Type(Number) @Check(isPositiveInteger, 'Keep at least one copy') copies!: number;
  @Property('shelf_mark') @Type(String) @Regexp(/^[A-Z]-\d+$/, 'A shelf mark looks like F-12') shelfMark!: string;
}
