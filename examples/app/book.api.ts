import { Data, Get, Inject, Params, Put, RequestBuilder, UrlParam, type ApiRequest } from 'modelith/app';
import { Book, type BookEdit } from './book.model';

/** The way to the server. Its address is known only at start-up, so `main.ts` supplies it as an override. */
export abstract class Backend {
  abstract send(request: ApiRequest): Promise<unknown>;
}

// The verbs replace these methods' bodies, which are there only for the compiler.
@RequestBuilder({ endpoint: '/api/{version}/books', version: 'v1', apiServiceName: 'send' })
export class BookApi {
  constructor(@Inject(() => Backend) private readonly backend: Backend) {}

  send(request: ApiRequest): Promise<unknown> {
    return this.backend.send(request);
  }

  @Get('', { returns: [Book] })
  list(@Params('shelf') _shelf: string): Promise<Book[]> {
    return undefined!;
  }

  @Put('{id}', { returns: Book })
  update(@UrlParam('id') _id: number, @Data _edit: BookEdit): Promise<Book> {
    return undefined!;
  }
}
