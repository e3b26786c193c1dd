import { once } from 'node:events';
import { request } from 'node:http';
import {
  Body,
  type CallHandler,
  Controller,
  type ExecutionContext,
  ForbiddenException,
  Post,
  UploadedFile,
  UseGuards,
  UseInterceptors,
} from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { AnyFilesInterceptor, FileInterceptor } from '@nestjs/platform-express';
import { asArray, asFile, asRecord, optional, property } from 'modelith';
import { ModelPipe } from 'modelith/nest';
import { type Api, serve } from '../../support/nest-app';

class Profile {
  @optional() @property() role?: string;
  @optional() @property() id?: bigint;
}

class Article {
  @optional() @property() title?: string;
  @optional() @property() role?: string;
  @optional() @property() profile?: Profile;
  @optional() @asArray(Profile) others?: Profile[];
}

class Upload extends Article {
  @optional() @asFile() scan?: File;
}

// The package has no types of its own.
const multer = jest.requireActual<any>('multer');

/** Reads the body with its own parser, as the upload interceptors of other packages do. */
const otherReader = {
  async intercept(context: ExecutionContext, next: CallHandler) {
    await new Promise((resolve) => multer().single('large')(...context.getArgs().slice(0, 2), resolve));
    return next.handle();
  },
};

@Controller()
class Posts {
  @Post('text') text(@Body() post: Article) {
    return post;
  }
  @Post('file') file(@Body() { scan, ...fields }: Upload) {
    return { ...fields, scan: scan && [scan.name, scan.size] };
  }
  @Post('other') @UseInterceptors(otherReader) other(@Body() post: Article, @UploadedFile() file: { size: number }) {
    return [post.title, file.size];
  }
}

const field = (head: string, content = 'a') => `--edge\r\nContent-Disposition:${head}\r\n\r\n${content}\r\n`;
const MULTIPART = 'multipart/form-data; boundary=edge';

function formOf(fields: Record<string, string | Blob>): FormData {
  const form = new FormData();
  Object.entries(fields).forEach(([name, value]) => form.append(name, value));
  return form;
}

describe('a multipart body', () => {
  let api: Api;
  beforeAll(async () => (api = await serve([Posts])));

  /** Sends each character as one byte. */
  async function post(path: string, text: string, type = MULTIPART) {
    const body = Buffer.from(text, 'latin1');
    return (await fetch(api.url + path, { method: 'POST', headers: { 'content-type': type }, body })).json();
  }

  it.each<[string, string, object]>([
    ['a name with no quotes', `${field(' form-data; name=title')}--edge--`, { title: 'a' }],
    ['no spaces', `${field('form-data;name="title"')}--edge--`, { title: 'a' }],
    ['a preamble and an epilogue', `Hello\r\n${field(' form-data; name="title"')}--edge--\r\nBye`, { title: 'a' }],
    ['filename*', `${field(" form-data; name=scan; filename*=UTF-8''%C3%A9.txt")}--edge--`, { scan: ['é.txt', 1] }],
    ['an escaped quote', `${field(' form-data; name=scan; filename="%22a%22%41"')}--edge--`, { scan: ['"a"%41', 1] }],
    [
      'Latin-1',
      `${field(' form-data; name=title\r\nContent-Type: text/plain; charset=ISO-8859-1', 'caf\xe9')}--edge--`,
      { title: 'café' },
    ],
    [
      'text that is sent as bytes',
      `${field(' form-data; name=title\r\nContent-Type: application/octet-stream')}--edge--`,
      { title: 'a' },
    ],
    [
      'a file input left empty',
      `${field(' form-data; name=scan; filename=""\r\nContent-Type: application/octet-stream', '')}--edge--`,
      {},
    ],
  ])('is read with %s', async (_what, text, expected) => {
    expect(await post('/file', text)).toEqual(expected);
  });

  it.each<[string, string, RegExp]>([
    ['a part that has no name', `${field(' form-data')}--edge--`, /malformed/],
    ['a part that is no form data', `${field(' attachment; name=title')}--edge--`, /malformed/],
    ['a file that does not end', field(' form-data; name=scan; filename=a'), /malformed/],
    ['two broken headers', `--edge\r\n: \r\n\r\n\r\n--edge\r\n: \r\n\r\n\r\n--edge--`, /malformed/],
    [
      'an unknown character set',
      `${field(' form-data; name=title\r\nContent-Type: text/plain; charset=runes')}--edge--`,
      /field title is in a character set/,
    ],
  ])('is refused with %s', async (_what, text, message) => {
    expect(await post('/file', text)).toMatchObject({ statusCode: 400, message: expect.stringMatching(message) });
  });

  it.each(['a\\b', 'ab'])(
    'is refused with 5,000 parts between %s, where the boundary has a backslash',
    async (edge) => {
      const text = `${field(' form-data; name=title').repeat(5000)}--edge--`.replaceAll('edge', edge);
      const { statusCode } = await post('/file', text, 'multipart/form-data; boundary="a\\b"');
      expect([400, 413]).toContain(statusCode);
    },
  );

  it('is bounded like JSON where no field takes a file, unless the app says otherwise', async () => {
    const large = formOf({ title: 'x'.repeat(2_000_000) });
    expect(await api.post('/text', large)).toMatchObject({
      statusCode: 413,
      message: expect.stringContaining('102400'),
    });
    expect((await api.post('/file', large)).title).toHaveLength(2_000_000);
    const generous = await serve([Posts], { options: { maxMultipartBytes: 3_000_000 } });
    expect((await generous.send('POST', '/text', large)).status).toBe(201);
  });

  it('is refused before it ends, if it states no length', async () => {
    const sending = request(`${api.url}/text`, { method: 'POST', headers: { 'content-type': MULTIPART } });
    sending.write(field(' form-data; name=title', 'x'.repeat(200_000)));
    const [response] = await once(sending, 'response');
    sending.destroy();
    expect(response.statusCode).toBe(413);
  });

  it.each([10, 500_000])("is left for another package's interceptor, with a file of %d bytes", async (size) => {
    const form = formOf({ title: 'a', large: new Blob(['x'.repeat(size)]) });
    expect(await api.post('/other', form)).toEqual(['a', size]);
  });

  it('keeps the digits of a long number in a JSON part', async () => {
    expect(await api.post('/text', formOf({ profile: '{"id":"9007199254740993"}' }))).toEqual({
      profile: { id: '9007199254740993' },
    });
  });
});

describe('the fields of a multipart body', () => {
  const hasAdmin = (body: any) => [body, body.profile, ...(body.others ?? [])].some((each) => each?.role === 'admin');
  const json = (value: object) => new Blob([JSON.stringify(value)], { type: 'application/json' });
  const forms = (role: string) => [
    formOf({ role }),
    formOf({ profile: JSON.stringify({ role }) }),
    formOf({ profile: json({ role }) }),
    formOf({ 'profile[role]': role }),
    formOf({ 'others[0].role': role }),
  ];
  const statusesOf = ({ send }: Api, role: string) =>
    Promise.all(forms(role).map(async (form) => (await send('POST', '/text', form)).status));

  const guard = { canActivate: (context: ExecutionContext) => !hasAdmin(context.switchToHttp().getRequest().body) };
  function transform(body: unknown) {
    if (hasAdmin(body)) {
      throw new ForbiddenException();
    }
    return body;
  }

  it.each([
    ["the root module's guard", { providers: [{ provide: APP_GUARD, useValue: guard }] }],
    ['a global pipe', { prepare: (app: any) => app.useGlobalPipes({ transform }) }],
  ])('are seen by %s', async (_what, setup) => {
    const api = await serve([Posts], setup);
    expect(await statusesOf(api, 'admin')).toEqual(Array(5).fill(403));
    expect(await statusesOf(api, 'guest')).toEqual(Array(5).fill(201));
  });

  it('are loaded as a pipe has changed them', async () => {
    const demote = (body: any) => ({
      title: body.title.trim(),
      ...(body.profile && { ...body, title: 'a', profile: { role: 'guest' } }),
    });
    const { post } = await serve([Posts], { prepare: (app) => app.useGlobalPipes({ transform: demote }) });
    expect(await post('/file', formOf({ title: ' a ', scan: new File(['a'], 'a') }))).toEqual({
      title: 'a',
      scan: ['a', 1],
    });
    expect(await post('/text', formOf({ title: 'a', 'profile[role]': 'admin' }))).toEqual({
      title: 'a',
      profile: { role: 'guest' },
    });
  });

  it('cannot reach a prototype or size a list', async () => {
    let seen: any;
    const watch = { canActivate: (context: ExecutionContext) => !!(seen = context.getArgByIndex(0).body) };
    const { send } = await serve([Posts], { prepare: (app) => app.useGlobalGuards(watch) });
    const keys = [
      'profile[__proto__][role]',
      'profile[constructor][prototype][role]',
      'others[0][role]',
      'others[length]',
      'others[99999999]',
    ];
    await send('POST', '/text', formOf(Object.fromEntries(keys.map((key) => [key, '99999999']))));
    expect([({} as any).role, seen.profile.role, seen.others.length]).toEqual([undefined, undefined, 1]);
  });
});

describe('a request whose client hangs up', () => {
  it.each(['in a guard', 'in middleware'])('ends, though it was waiting %s', async (where) => {
    let arrive!: () => void;
    let end!: (error: any) => void;
    const arrived = new Promise<void>((resolve) => (arrive = resolve));
    const ended = new Promise<any>((resolve) => (end = resolve));
    const untilClosed = (socket: any) =>
      new Promise((resolve) => (socket.destroyed ? resolve(true) : socket.once('close', () => resolve(true))));

    @Controller()
    @UseGuards({
      canActivate: async (context: ExecutionContext) => !!(await untilClosed(context.getArgByIndex(0).socket)),
    })
    class Slow {
      @Post() add(@Body() _upload: Upload) {}
    }
    const { url } = await serve([Slow], {
      prepare(app) {
        app.useGlobalFilters({ catch: end }).use(async (incoming: any, _response: unknown, next: () => void) => {
          arrive();
          await (where === 'in middleware' && untilClosed(incoming.socket));
          next();
        });
      },
    });
    const sending = request(url, { method: 'POST', headers: { 'content-type': MULTIPART } }).on('error', () => {});
    sending.write('--edge\r\n');
    await arrived;
    sending.destroy();
    expect((await ended).message).toBe('The multipart body was cut off');
  });
});

it('the parts that @fastify/multipart attaches to the body are loaded', async () => {
  // Shaped as that plugin's, which the end-to-end tests run.
  function attach(incoming: any, _response: unknown, next: () => void) {
    const fields: any = {};
    const file = { fieldname: 'scan', fields, filename: 'a.txt', toBuffer: async () => Buffer.from('abc') };
    const scan = incoming.query.bare ? Buffer.from('ab') : file;
    incoming.body = Object.assign(fields, { title: { fieldname: 'title', fields, value: 'a' }, scan });
    incoming.resume().once('end', next);
  }
  const { post } = await serve([Posts], { prepare: (app) => app.use(attach) });
  expect(await post('/file', formOf({ title: 'a' }))).toEqual({ title: 'a', scan: ['a.txt', 3] });
  expect(await post('/file?bare=1', formOf({ title: 'a' }))).toEqual({ title: 'a', scan: ['scan', 2] });
});

describe("a file that Nest's interceptor took", () => {
  class Account {
    @optional() @property() avatar?: string;
  }
  @Controller()
  class Accounts {
    @Post('unknown') @UseInterceptors(FileInterceptor('avatar')) unknown(
      @UploadedFile() file: any,
      @Body() post: Article,
    ) {
      return [file.size, post];
    }
    @Post('text') @UseInterceptors(FileInterceptor('avatar')) text(
      @UploadedFile() file: any,
      @Body() account: Account,
    ) {
      return [file.size, account];
    }
    @Post('any') @UseInterceptors(AnyFilesInterceptor()) any(
      @Body(new ModelPipe({ type: asRecord(asFile()) })) files: object,
    ) {
      return Object.keys(files);
    }
    @Post('json') @UseInterceptors(AnyFilesInterceptor()) json(@Body() post: Article) {
      return post;
    }
  }

  it('is not held against a body that has no file field for it', async () => {
    const { post } = await serve([Accounts], { options: { unknown: 'reject' } });
    const avatar = new File(['abc'], 'me.png');
    expect(await post('/unknown', formOf({ avatar, title: 'a' }))).toEqual([3, { title: 'a' }]);
    expect(await post('/text', formOf({ avatar }))).toEqual([3, {}]);
    expect(await post('/any', formOf({ avatar }))).toEqual(['avatar']);
    const profile = new Blob(['{"role":"guest"}'], { type: 'application/json' });
    expect(await post('/json', formOf({ profile }))).toEqual({ profile: { role: 'guest' } });
  });
});
