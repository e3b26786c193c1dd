import { Body, Controller, Post } from '@nestjs/common';
import { property, valid } from 'modelith';
import { de, fr, ja, translator } from 'modelith/locales';
import type { ModelithOptions } from 'modelith/nest';
import { serve } from '../../support/nest-app';

const LOCALES = [de, fr, ja];
const translators = new Map(LOCALES.map((locale) => [locale.language, translator(locale)]));
const options: ModelithOptions = {
  context: async (context) => ({ language: context.switchToHttp().getRequest().headers['accept-language'] }),
  translate: (key, params, context) => translators.get(context.language)?.(key, params),
};

const CALLERS = 12;
const waiting: (() => void)[] = [];

/** Holds every request until all have arrived, and lets the last one go first. */
const meeting = valid.async(
  () =>
    new Promise<string[]>((resolve) => {
      if (waiting.unshift(() => resolve([])) === CALLERS) {
        waiting.splice(0).forEach((release) => release());
      }
    }),
);

class Signup {
  @property() name!: string;
  @property({ valid: meeting }) email!: string;
}

@Controller()
class Signups {
  @Post() add(@Body() _signup: Signup) {}
}

it('concurrent requests are each answered in their own language', async () => {
  const { post } = await serve([Signups], { options });
  const expected = [
    ...LOCALES.map(({ language, required }) => [language, required.replace('{label}', 'name')]),
    ['sv', 'name is required'],
  ];
  const calls = Array.from({ length: CALLERS }, (_, index) => expected[index % expected.length]);
  const answers = await Promise.all(
    calls.map(([language]) => post('/', { email: 'a' }, { 'accept-language': language })),
  );
  expect(answers.map(({ message }) => message)).toEqual(calls.map(([, message]) => [message]));
  expect(new Set(answers.map(({ message }) => message[0])).size).toBe(4);
});

it('what is said of a whole body is translated too', async () => {
  const { post } = await serve([Signups], { options });
  const german = { 'accept-language': 'de' };
  expect((await post('/', undefined, german)).issues).toEqual([
    { path: ['Body'], code: 'required', message: 'Der Anfrageinhalt ist erforderlich', params: {} },
  ]);
  expect((await post('/', 'a', { ...german, 'content-type': 'text/xml' })).message).toEqual([
    'Der Anfrageinhalt hat den Inhaltstyp text/xml, den diese Route nicht liest',
  ]);
});
