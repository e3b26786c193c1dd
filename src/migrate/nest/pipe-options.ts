import type { Node } from 'typescript';
import { doubt } from '../problems';
import { call, imported } from '../source/code';
import { ts } from '../source/compiler';
import { allowOnly, flagIn, optionsIn, type Reader } from '../source/reader';

/** The options of a `ValidationPipe` that the module has too, or that change no verdict. */
const PLAIN_OPTIONS = [
  ...['whitelist', 'forbidNonWhitelisted', 'forbidUnknownValues', 'transform', 'transformOptions'],
  ...['errorHttpStatusCode', 'disableErrorMessages', 'stopAtFirstError', 'validationError', 'enableDebugMessages'],
];

const PLAIN_TRANSFORM_OPTIONS = ['enableCircularCheck', 'exposeDefaultValues', 'exposeUnsetFields'];

function exceptionCode(status: string, body: string | undefined): string {
  const named =
    /HttpStatus\.([A-Z_]+)$/.exec(status)?.[1] ?? { 400: 'BAD_REQUEST', 422: 'UNPROCESSABLE_ENTITY' }[status];
  const name = named?.toLowerCase().replace(/(?:^|_)(.)/g, (_all, letter: string) => letter.toUpperCase());
  return `new ${call(imported('@nestjs/common', `${name}Exception`), body)}`;
}

/** The options with which the module does what a `ValidationPipe` did. It is a doubt where there are none. */
export function moduleOptionsFor(reader: Reader, pipe: Node): { unknown?: string; exceptionFactory?: string } {
  const options = optionsIn(reader, ts.isNewExpression(pipe) ? pipe.arguments?.[0] : undefined);
  allowOnly(options, PLAIN_OPTIONS);
  allowOnly(optionsIn(reader, options.get('transformOptions')), PLAIN_TRANSFORM_OPTIONS);
  const status = options.get('errorHttpStatusCode')?.getText();
  if (status && !/HttpStatus\.[A-Z_]+$|^4(00|22)$/.test(status)) {
    doubt(pipe, 'the option errorHttpStatusCode is only known at run time');
  }
  const rejection = flagIn(reader, options, 'forbidNonWhitelisted') ? "'reject'" : undefined;
  const unknown = flagIn(reader, options, 'whitelist') ? rejection : "'keep'";
  if (flagIn(reader, options, 'disableErrorMessages')) {
    return { unknown, exceptionFactory: `() => ${exceptionCode(status ?? '400', undefined)}` };
  }
  return { unknown, exceptionFactory: status && `(error) => ${exceptionCode(status, 'error.errors')}` };
}
