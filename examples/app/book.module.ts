import { Entity, HttpError, Inject, Store } from 'modelith/app';
import { BookApi } from './book.api';
import { BookEdit, type Book } from './book.model';

const { Controller, Module, Service } = Entity.Decorators;

/** Holds `books.<id>`, and `ids` in the order of the list. */
export class BookStore extends Store.Common {}

@Service()
export class BookService {
  constructor(
    @Inject(() => BookApi) private readonly api: BookApi,
    @Inject(() => BookStore) private readonly store: BookStore,
  ) {}

  async list(shelf: string): Promise<void> {
    const books = await this.api.list(shelf);
    for (const book of books) {
      this.store.set(`books.${book.id}`, book);
    }
    this.store.set(
      'ids',
      books.map(({ id }) => id),
    );
  }

  find(id: number): Book {
    return this.store.getByPath<Book>(`books.${id}`);
  }

  async save(id: number, edit: BookEdit): Promise<void> {
    this.store.set(`books.${id}`, await this.api.update(id, edit));
  }
}

@Controller()
export class BookController {
  constructor(@Inject(() => BookService) private readonly service: BookService) {}

  open(shelf: string): Promise<void> {
    return this.service.list(shelf);
  }

  edit(id: number): Store.Form<BookEdit> {
    return new Store.Form(this.service.find(id), BookEdit);
  }

  /** Resolves with whether the book was saved. If it was not, the reasons are in the form's error store. */
  async submit(id: number, form: Store.Form<BookEdit>): Promise<boolean> {
    const { validated, error } = form.validate();
    if (error) {
      return false;
    }
    try {
      await this.service.save(id, validated);
      return true;
    } catch (failure) {
      if (!(failure instanceof HttpError) || failure.status !== 409) {
        throw failure;
      }
      form.error.set('shelfMark', [failure.body.message]);
      return false;
    }
  }
}

@Module()
export class BookModule {
  constructor(
    @Inject(() => BookController) readonly controller: BookController,
    @Inject(() => BookStore) readonly store: BookStore,
  ) {}
}
