// One module from end to end: list, edit in a form, fail validation, correct, save.
// Run it with: node scripts/run-example.js examples/app/main.ts
import { createApp, fetchTransport, Logger, Middleware, type ApiRequest } from 'modelith/app';
import { Backend } from './book.api';
import { BookModule } from './book.module';
import { startServer } from './server';

function connect(baseUrl: string): Backend {
  const logger = new Logger('HTTP');
  const middleware = new Middleware().use('log', (request: ApiRequest, next) => {
    logger.log(`${request.method} ${request.url} ${JSON.stringify(request.data ?? request.params)}`);
    return next();
  });
  return { send: middleware.get(['log'])(fetchTransport({ baseUrl, timeout: 10_000 })) };
}

/** Stands for the user interface: it shows what the stores hold, and passes a user's input on. */
async function actAsUser({ controller, store }: BookModule): Promise<void> {
  store.subscribe<number[]>('ids', (ids) => {
    for (const id of ids) {
      console.log(`Listed: ${store.getByPath(`books.${id}`)}`);
    }
  });
  await controller.open('F');

  const form = controller.edit(1);
  store.subscribe('books.1', (book) => console.log(`Now listed: ${book}`));
  for (const field of ['title', 'copies', 'shelfMark']) {
    form.error.subscribe<string[] | undefined>(field, (messages) => console.log(`  ${field}: ${messages ?? 'fine'}`));
  }

  for (const input of [
    { copies: '0', shelfMark: 'by the door' },
    { copies: '3', shelfMark: 'F-30' },
    { shelfMark: 'F-14' },
  ]) {
    console.log(`\nTyped: ${JSON.stringify(input)}`);
    for (const [field, text] of Object.entries(input)) {
      form.data.set(field, text);
    }
    console.log((await controller.submit(1, form)) ? 'Saved' : 'Not saved');
  }
}

const server = await startServer();
try {
  await actAsUser(createApp(BookModule, { overrides: [[Backend, connect(server.baseUrl)]] }).root);
} finally {
  server.stop();
}
