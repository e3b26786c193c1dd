// A form can send an object as JSON text, or as keys such as `profile[role]`. A guard that looks at `body.profile.role`
// would see neither, so the body shows it as an object. The engine still reads what was sent, since it keeps long
// numbers exact and reports keys that contradict each other.
import { BadRequestException } from '@nestjs/common';
import type { Schema } from '../../engine';
import { type Dictionary, isObject, put } from '../../support';
import { rootOf } from './fields';
import { structureIn, takesJson } from './json-parts';

/** What was sent under a name, and the JSON of the object that stands for it. */
export type Views = Map<string, { sent: unknown; json: string | undefined; isAmbiguous: boolean }>;

const MAX_DEPTH = 32;
const SMALL_INDEX = /^\d{0,3}$/;

function jsonOf(value: unknown): string | undefined {
  try {
    return JSON.stringify(value);
  } catch {
    // It is too deep, which the engine will say.
    return undefined;
  }
}

/** Tells whether the value found a place without hiding another. */
function putAt(root: Dictionary, path: string[], value: unknown): boolean {
  const [key, next] = path;
  const before = Object.hasOwn(root, key) ? root[key] : undefined;
  const isFree = before === undefined || before === '';
  if (next === undefined) {
    put(root, key, value);
    return isFree;
  }
  if (next === '') {
    put(root, key, [before ?? [], value].flat());
    return true;
  }
  if (!isObject(before)) {
    put(root, key, SMALL_INDEX.test(next) ? [] : {});
  }
  // A key such as `profile[0]` must not make a list of an object, and so hide its other keys.
  if (Array.isArray(root[key]) && !/^(\d+|length)$/.test(next)) {
    put(root, key, { ...root[key] });
  }
  // A list has only indexes, and a client may not choose its length.
  const fits = !Array.isArray(root[key]) || SMALL_INDEX.test(next);
  return fits && putAt(root[key], path.slice(1), value) && (isFree || isObject(before));
}

const parsed = (value: unknown): unknown => (Array.isArray(value) ? value.map(parsed) : (structureIn(value) ?? value));

/** Puts an object in the body for each field that takes one. */
export function showNested(body: Dictionary, fieldTypes: Map<string, Schema>): Views {
  const shown: Dictionary = Object.create(null);
  const ambiguous = new Set<string>();
  // A field's own name goes first, so that it does not replace what the keys under it show.
  const names = Object.keys(body).sort(
    (first, second) => Number(fieldTypes.has(second)) - Number(fieldTypes.has(first)),
  );
  for (const name of names) {
    const root = fieldTypes.has(name) ? name : rootOf(name);
    const type = fieldTypes.get(root);
    if (type && (takesJson(type) || !Object.hasOwn(body, root))) {
      const inner = name.slice(root.length).replaceAll(']', '').split(/[[.]/, MAX_DEPTH).slice(1);
      if (!putAt(shown, [root, ...inner], parsed(body[name]))) {
        ambiguous.add(root);
      }
    }
  }
  const views: Views = new Map();
  for (const [name, view] of Object.entries(shown)) {
    views.set(name, { sent: body[name], json: jsonOf(view), isAmbiguous: ambiguous.has(name) });
    body[name] = view;
  }
  return views;
}

/** Puts back what was sent. An object that a pipe or guard has changed stays, in place of the keys that it showed. */
export function restoreSent(form: Dictionary, views: Views): void {
  for (const [name, { sent, json, isAmbiguous }] of views) {
    if (isAmbiguous) {
      // The guards were shown one of its values, and another might be loaded.
      throw new BadRequestException([`${name} is sent under keys that contradict each other`]);
    }
    if (jsonOf(form[name]) !== json) {
      const shownKeys = Object.keys(form).filter((key) => key !== name && rootOf(key) === name);
      shownKeys.forEach((key) => delete form[key]);
    } else if (sent === undefined) {
      delete form[name];
    } else {
      form[name] = sent;
    }
  }
}
