import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Body, Controller, Post, UseInterceptors } from '@nestjs/common';
import { FileFieldsInterceptor, FileInterceptor, FilesInterceptor } from '@nestjs/platform-express';
import { asArray, asFile, asNullable, optional, property } from 'modelith';
import { ModelPipe } from 'modelith/nest';
import { type Api, serve } from '../../support/nest-app';

class Place {
  @property() country!: string;
}

class Upload {
  @property() qty!: number;
  @asNullable(String) note: string | null = 'none';
  @optional() @property() place?: Place;
  @asArray(asFile({ maxBytes: 20 })) scans!: File[];
}

const folder = mkdtempSync(join(tmpdir(), 'modelith-uploads-'));
afterAll(() => rmSync(folder, { recursive: true }));

const contentOf = async (file: File) => `${file.name} ${file.type} ${await file.text()}`;
const summaryOf = async (upload: Upload) => ({ ...upload, scans: await Promise.all(upload.scans.map(contentOf)) });

@Controller()
class Uploads {
  @Post('bare') bare(@Body() upload: Upload) {
    return summaryOf(upload);
  }
  @Post('one') @UseInterceptors(FileInterceptor('scans')) one(@Body() upload: Upload) {
    return summaryOf(upload);
  }
  @Post('disk') @UseInterceptors(FilesInterceptor('scans', 5, { dest: folder })) disk(@Body() upload: Upload) {
    return summaryOf(upload);
  }
  @Post('fields') @UseInterceptors(FileFieldsInterceptor([{ name: 'scans' }])) fields(@Body() upload: Upload) {
    return summaryOf(upload);
  }
  @Post('keys') async keys(@Body('qty') qty: number, @Body('scans', new ModelPipe({ type: asFile() })) scan: File) {
    return [qty, await contentOf(scan)];
  }
  @Post('place') place(@Body('place') place: Place) {
    return [place instanceof Place, place];
  }
}

function formOf(fields: Record<string, string>, ...contents: string[]): FormData {
  const form = new FormData();
  Object.entries(fields).forEach(([name, value]) => form.append(name, value));
  contents.forEach((text, index) => form.append('scans', new File([text], `${index}.txt`, { type: 'text/plain' })));
  return form;
}

describe('a multipart body', () => {
  let api: Api;
  beforeAll(async () => (api = await serve([Uploads], { options: { maxMultipartBytes: 200_000 } })));

  it.each(['bare', 'one', 'disk', 'fields'])('is coerced, with JSON parts and files: %s', async (path) => {
    expect(await api.post(`/${path}`, formOf({ qty: '2', note: '', place: '{"country":"GB"}' }, 'a'))).toEqual({
      qty: 2,
      note: null,
      place: { country: 'GB' },
      scans: ['0.txt text/plain a'],
    });
  });

  it.each(['bare', 'disk', 'fields'])('gives each of several files: %s', async (path) => {
    const { scans } = await api.post(`/${path}`, formOf({ qty: '2' }, 'a', 'b', 'c'));
    expect(scans).toEqual(['0.txt text/plain a', '1.txt text/plain b', '2.txt text/plain c']);
  });

  it('fills a class from JSON that was sent as a file, and leaves such a file to a file field', async () => {
    const form = formOf({ qty: '2' });
    form.append('place', new Blob(['{"country":"GB"}'], { type: 'application/json' }));
    form.append('scans', new File(['{}'], 'a.json', { type: 'application/json' }));
    expect(await api.post('/bare', form)).toMatchObject({
      place: { country: 'GB' },
      scans: ['a.json application/json {}'],
    });
    expect(await api.post('/place', form)).toEqual([true, { country: 'GB' }]);
  });

  it('fills a parameter from the JSON in its own part', async () => {
    expect(await api.post('/place', formOf({ place: '{"country":"GB"}' }))).toEqual([true, { country: 'GB' }]);
    expect((await api.post('/place', formOf({ place: '{"country' }))).message).toEqual(['place should be an object']);
  });

  it('is read once for several parameters', async () => {
    expect(await api.post('/keys', formOf({ qty: '2' }, 'a'))).toEqual([2, '0.txt text/plain a']);
  });

  it("is held to its fields' limits", async () => {
    const { issues } = await api.post('/bare', formOf({ qty: 'two' }, 'x'.repeat(21)));
    expect(issues.map(({ path }: any) => path)).toEqual([['qty'], ['scans', 0]]);
  });

  it('is refused if it is too large, or has too many parts', async () => {
    expect(await api.post('/bare', formOf({}, 'x'.repeat(500_000)))).toMatchObject({
      statusCode: 413,
      message: expect.stringContaining('200000 bytes'),
    });
    expect(await api.post('/bare', formOf({}, ...Array(1001).fill('')))).toMatchObject({
      statusCode: 413,
      message: expect.stringContaining('1000 parts'),
    });
  });

  it.each(['multipart/form-data; boundary=edge', 'multipart/form-data'])(
    'is refused if malformed: %s',
    async (type) => {
      expect(await api.post('/bare', '--edge\r\nnonsense', { 'content-type': type })).toMatchObject({
        statusCode: 400,
        message: 'The multipart body is malformed',
      });
    },
  );
});
