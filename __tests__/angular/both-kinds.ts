import { messagesOf, useSignalForms } from './signal-app';
import { runInThisContext } from 'node:vm';
import { type AbstractControl, type FormArray, Validators } from '@angular/forms';
import type { FieldTree } from '@angular/forms/signals';
import { draftOf, formGroupOf, type FormOptions, toModel, validateModel } from 'modelith/angular';

/** A form of either kind, as a person and a template use it. A path is written as `lines.0.name`, and '' is the form. */
export interface Driver {
  form: any;
  enter(path: string, value: unknown): void;
  removeRow(path: string, index: number): void;
  valueAt(path: string): unknown;
  messagesAt(path: string): unknown[];
  isRequired(path: string): boolean;
  isTouched(path: string): boolean;
  isDirty(): boolean;
  reset(): void;
  toModel(): any;
}

type Open = (type: new () => object, initial?: any, options?: FormOptions) => Driver;

const openReactive: Open = (type, initial, options) => {
  const form = formGroupOf(type, initial, { ...options, dates: 'text' });
  const at = (path: string): AbstractControl => (path ? form.get(path)! : form);
  return {
    form,
    enter(path, value) {
      at(path).markAsDirty();
      at(path).setValue(value);
    },
    removeRow: (path, index) => (at(path) as FormArray).removeAt(index),
    valueAt: (path) => at(path).value,
    messagesAt: (path) => at(path).getError('messages') ?? [],
    isRequired: (path) => at(path).hasValidator(Validators.required),
    isTouched: (path) => at(path).touched,
    isDirty: () => form.dirty,
    reset: () => form.reset(form.getRawValue()),
    toModel: () => form.toModel(),
  };
};

/** Gives the calling file's tests a way to open each kind of form. */
export function useBothKinds() {
  const app = useSignalForms();
  const openSignal: Open = (type, initial, options) => {
    const form = app.formOf(draftOf(type, initial), (path) => validateModel(path, type, options));
    const at = (path: string): FieldTree<any> =>
      path.split('.').reduce((field: any, key) => (key ? field[key] : field), form);
    return {
      form,
      enter: (path, value) => at(path)().controlValue.set(value),
      removeRow: (path, index) =>
        at(path)().value.update((rows) => (rows as unknown[]).filter((_row, each) => each !== index)),
      valueAt: (path) => at(path)().value(),
      messagesAt: (path) => messagesOf(at(path)),
      isRequired: (path) => at(path)().required(),
      isTouched: (path) => at(path)().touched(),
      isDirty: () => form().dirty(),
      reset: () => form().reset(),
      toModel: () => toModel(type, form().value(), options),
    };
  };
  const kinds: [string, Open][] = [
    ['a reactive form', openReactive],
    ['a signal form', openSignal],
  ];
  return { ...app, kinds };
}

/** Runs the calling block's tests in a time zone. */
export function useTimeZone(zone: string): void {
  // A test's own `process.env` is a copy, which the clock does not read.
  const env: NodeJS.ProcessEnv = runInThisContext('process.env');
  const before = env.TZ;
  beforeAll(() => void (env.TZ = zone));
  afterAll(() => void (before === undefined ? delete env.TZ : (env.TZ = before)));
}
