// The messages that the entries for frameworks word themselves.
import '@angular/compiler';
import { signal } from '@angular/core';
import type { FieldTree } from '@angular/forms/signals';
import { type ArgumentMetadata, Body, Controller, Post } from '@nestjs/common';
import { IsInt, ValidateNested } from 'class-validator';
import * as m from 'modelith';
import { type Translate, valid } from 'modelith';
import { validateModel } from 'modelith/angular';
import { asValidated } from 'modelith/class-validator';
import { ModelPipe } from 'modelith/nest';
import { useSignalForms } from '../angular/signal-app';
import { boxOf, errorsOf } from '../support/models';
import { type Api, serve } from '../support/nest-app';
import type { Provocation } from './provocations';

const label = '§';
const { formOf } = useSignalForms();

const inForm =
  (field: m.PropertyOptions, value: unknown, use?: (form: any) => void): Provocation =>
  (translate) => {
    const form = formOf({ value }, (path) => validateModel(path, boxOf({ label, ...field }), { translate }));
    use?.(form);
    return form()
      .errorSummary()
      .map(({ message }) => message!);
  };

/** Types text that is no date into a datepicker's input. */
function typeNonsense(field: FieldTree<unknown>) {
  const element = Object.assign(new EventTarget(), { type: 'text', value: '?' });
  (field().formFieldBindings as any).set([{ element, state: field, errors: signal([]), parseErrors: signal([]) }]);
  field().errors();
  element.dispatchEvent(new Event('input'));
}

const missingArgument =
  (type: ArgumentMetadata['type']): Provocation =>
  (translate) =>
    new ModelPipe({ type: [Number], translate })
      .transform(undefined, { type })
      .catch((error) => error.getResponse().message);

class Note {
  @m.asString() text!: string;
}

@Controller()
class Notes {
  @Post() add(@Body() _note: Note): void {}
}

let api: Api;
let current: Translate | undefined;
beforeAll(async () => {
  api = await serve([Notes], { options: { translate: (key, params) => current?.(key, params) } });
});

const unreadBody =
  (headers: Record<string, string>): Provocation =>
  async (translate) => {
    current = translate;
    const response = await fetch(api.url, { method: 'POST', headers, body: Uint8Array.of(1) });
    return ((await response.json()) as { message: string[] }).message;
  };

class Holder {
  @IsInt() x = 1;
  @ValidateNested() y = {};
}

export const OF_ADAPTERS: Provocation[] = [
  ...[Date, m.asDecimal(), BigInt].map((type) => inForm({ type }, '?')),
  inForm({ type: String, valid: valid.lambda((text) => JSON.parse(text)) }, '{'),
  inForm({ type: [Date] }, [null], (form) => typeNonsense(form.value[0])),
  ...(['body', 'query', 'param'] as const).map(missingArgument),
  unreadBody({ 'content-type': 'a/b' }),
  unreadBody({}),
  (translate) => errorsOf(boxOf({ label, type: asValidated(Holder) }), { value: {} }, { translate }),
];
