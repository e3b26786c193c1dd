import { Body, Controller, Get, Param, Post, ValidationPipe } from '@nestjs/common';
import { IsEmail } from 'class-validator';
import { property } from 'modelith';
import { type Api, serve } from '../../support/nest-app';

class Legacy {
  @IsEmail() email!: string;
}

class Model {
  @property() name!: string;
}

@Controller()
class Both {
  @Post('legacy') legacy(@Body() legacy: Legacy) {
    return { isInstance: legacy instanceof Legacy, ...legacy };
  }
  @Post('model/:id') model(@Param('id') id: number, @Body() model: Model) {
    return { id, ...model };
  }
  @Get('found/:id') found(@Param('id', { transform: (id) => ({ id }) }) legacy: Legacy) {
    return legacy;
  }
}

describe('the fallback pipe', () => {
  const pipe = new ValidationPipe({ whitelist: true, transform: true });
  const transform = jest.spyOn(pipe, 'transform');
  let api: Api;
  beforeAll(async () => (api = await serve([Both], { options: { fallback: { pipe } } })));
  beforeEach(() => transform.mockClear());

  it('gets the classes that modelith does not know', async () => {
    const email = 'ida@example.com';
    expect(await api.post('/legacy', { email, more: 1 })).toEqual({ isInstance: true, email });
    expect((await api.post('/legacy', { email: 'x' })).message).toEqual(['email must be an email']);
  });

  it('gets no model, no primitive, and no id that a pipe looks up', async () => {
    expect(await api.post('/model/7', { name: 'Ida' })).toEqual({ id: 7, name: 'Ida' });
    expect(await api.get('/found/7')).toEqual({ id: '7' });
    expect(transform).not.toHaveBeenCalled();
  });

  it('belongs to its own app', async () => {
    const other = await serve([Both], { options: { unchecked: 'allow' } });
    expect(await other.post('/legacy', { email: 'x' })).toEqual({ isInstance: false, email: 'x' });
  });
});
