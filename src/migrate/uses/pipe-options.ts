import type { Expression, Node } from 'typescript';
import { doubt } from '../problems';
import { call, imported, OWN_FILE } from '../source/code';
import { ts } from '../source/compiler';
import { allowOnly, flagIn, type Options, optionsIn, type Reader } from '../source/reader';
import type { Mode } from './site';

/** The options of class-validator that make no check looser than ours. */
export const VALIDATOR_OPTIONS = [
  'whitelist',
  'forbidNonWhitelisted',
  'forbidUnknownValues',
  'stopAtFirstError',
  'validationError',
  'enableDebugMessages',
  'dismissDefaultMessages',
  'always',
  'strictGroups',
];

/** The options of class-transformer that hide nothing. */
export const TRANSFORMER_OPTIONS = [
  'enableImplicitConversion',
  'enableCircularCheck',
  'exposeDefaultValues',
  'exposeUnsetFields',
];

const PIPE_OPTIONS = [
  'transform',
  'transformOptions',
  'exceptionFactory',
  'errorHttpStatusCode',
  'disableErrorMessages',
];

/** Stands for the function that gives issues the shape of class-validator's errors. */
export const TO_VALIDATION_ERRORS = imported(OWN_FILE, 'toValidationErrors');

/** What a `ValidationPipe` was told. */
export interface PipeSettings extends Mode {
  /** It handed the handler instances. */
  transforms: boolean;
  /** Our options for the same. `copy` gives the code for an expression in the place where they are written. */
  members(copy: (node: Expression) => string): Record<string, string | false | undefined>;
}

/** The mode that options of class-validator and of class-transformer give. */
export const modeOf = (reader: Reader, validating: Options, transforming: Options): Mode => ({
  isImplicit: flagIn(reader, transforming, 'enableImplicitConversion'),
  rejectsUnknown: flagIn(reader, validating, 'forbidNonWhitelisted') && flagIn(reader, validating, 'whitelist'),
});

function exceptionCode(status: string, body: string | undefined): string {
  const named =
    /HttpStatus\.([A-Z_]+)$/.exec(status)?.[1] ?? { 400: 'BAD_REQUEST', 422: 'UNPROCESSABLE_ENTITY' }[status];
  const name = named?.toLowerCase().replace(/(?:^|_)(.)/g, (_all, letter: string) => letter.toUpperCase());
  return `new ${call(imported('@nestjs/common', `${name}Exception`), body)}`;
}

/** The options that a use of a pipe class is given. */
export const optionsOfPipe = (use: Node): Expression | undefined =>
  ts.isNewExpression(use) ? use.arguments?.[0] : undefined;

/** Reads the options of a `ValidationPipe`, or of a pipe that takes these too. */
export function pipeSettingsOf(reader: Reader, use: Node, others: string[] = []): PipeSettings {
  const written = optionsOfPipe(use);
  const options = optionsIn(reader, written);
  const transforming = optionsIn(reader, options.get('transformOptions'));
  allowOnly(options, [...VALIDATOR_OPTIONS, ...PIPE_OPTIONS, ...others]);
  allowOnly(transforming, TRANSFORMER_OPTIONS);
  const mode = modeOf(reader, options, transforming);
  const factory = options.get('exceptionFactory');
  const status = options.get('errorHttpStatusCode')?.getText();
  const isSilent = !factory && flagIn(reader, options, 'disableErrorMessages');
  if (!factory && status && !/HttpStatus\.[A-Z_]+$|^4(00|22)$/.test(status)) {
    doubt(use, 'the option errorHttpStatusCode is only known at run time');
  }

  function exceptionFactory(copy: (node: Expression) => string): string | undefined {
    if (factory) {
      const isNamed = ts.isIdentifier(written!) && reader.valueOf(written).getSourceFile() !== written.getSourceFile();
      const own = isNamed ? `${copy(written)}.exceptionFactory${reader.hasStrictNulls ? '!' : ''}` : copy(factory);
      const callee = isNamed || ts.isIdentifier(factory) ? own : `(${own})`;
      const hasParameter = reader.functionOf(factory)?.parameters.length !== 0 || isNamed;
      return hasParameter ? `(error) => ${callee}(${TO_VALIDATION_ERRORS}(error.issues))` : own;
    }
    if (isSilent) {
      return `() => ${exceptionCode(status ?? '400', undefined)}`;
    }
    return status && `(error) => ${exceptionCode(status, 'error.errors')}`;
  }

  return {
    ...mode,
    transforms: options.get('transform')?.kind === ts.SyntaxKind.TrueKeyword,
    members: (copy) => ({ unknown: mode.rejectsUnknown && "'reject'", exceptionFactory: exceptionFactory(copy) }),
  };
}
