import { Body, Controller, Get, Param, Post } from '@nestjs/common';
import { asArray, optional, property } from 'modelith';
import { ModelPipe } from 'modelith/nest';
import { type Api, serve } from '../../support/nest-app';

class Options {
  @property() copies: number = 1;
}

class Location {
  @property() path!: string;
  @optional() @asArray(String) rest?: string[];
}

@Controller()
class Files {
  @Post('print') print(@Body() options: Options) {
    return options;
  }
  @Post('key') key(@Body('copies') copies: number) {
    return { copies };
  }
  @Get('files/*path') file(
    @Param('path') path: string,
    @Param('path', new ModelPipe({ type: [String] })) parts: string[],
  ) {
    return { path, parts };
  }
  @Get('from/*path/to/*rest') both(@Param() location: Location) {
    return location;
  }
}

let api: Api;
beforeAll(async () => (api = await serve([Files])));

it('no body loads as an empty object would', async () => {
  expect([await api.post('/print'), await api.post('/key')]).toEqual([{ copies: 1 }, {}]);
  expect(await new ModelPipe().transform(undefined, { type: 'body', metatype: Options })).toEqual(new Options());
});

it.each(['/print', '/key'])('a body that no parser read is a 400 that names its content type: %s', async (path) => {
  const { message } = await api.post(path, '<copies>2</copies>', { 'content-type': 'text/xml; charset=utf-8' });
  expect(message).toEqual(['Body has the content type text/xml, which this route does not read']);
  const untyped = await fetch(api.url + path, { method: 'POST', body: Buffer.from('{"copies":2}') });
  expect(await untyped.json()).toMatchObject({
    statusCode: 400,
    message: [expect.stringContaining('no content type')],
  });
});

it("a path's wildcard is joined for a string, and stays a list for a list", async () => {
  expect(await api.get('/files/a/b/c')).toEqual({ path: 'a/b/c', parts: ['a', 'b', 'c'] });
  expect(await api.get('/from/a/b/to/c/d')).toEqual({ path: 'a/b', rest: ['c', 'd'] });
});
