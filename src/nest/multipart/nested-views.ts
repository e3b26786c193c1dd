// A form can send an object as JSON text, or as keys such as `profile[role]`. A guard that looks at `body.profile.role`
// would see neither, so the body shows it as an object. The engine still reads what was sent, since it keeps long
// numbers exact and reports keys that contradict each other.
import type { Schema } from '../../engine';
import { type Dictionary, isObject, put } from '../../support';
import { rootOf } from './fields';
import { structureIn, takesJson } from './json-parts';

/** What was sent under a name, and the JSON of the object that stands for it. */
export type Views = Map<string, { sent: unknown; json: string | undefined }>;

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

function putAt(root: Dictionary, path: string[], value: unknown): void {
  const [key, next] = path;
  if (next === undefined) {
    put(root, key, value);
    return;
  }
  if (next === '') {
    put(root, key, [value].flat());
    return;
  }
  if (!Object.hasOwn(root, key) || !isObject(root[key])) {
    put(root, key, SMALL_INDEX.test(next) ? [] : {});
  }
  // A list has only indexes, and a client may not choose its length.
  if (!Array.isArray(root[key]) || SMALL_INDEX.test(next)) {
    putAt(root[key], path.slice(1), value);
  }
}

const parsed = (value: unknown): unknown => (Array.isArray(value) ? value.map(parsed) : (structureIn(value) ?? value));

/** Puts an object in the body for each field that takes one. */
export function showNested(body: Dictionary, fieldTypes: Map<string, Schema>): Views {
  const shown: Dictionary = Object.create(null);
  for (const [name, value] of Object.entries(body)) {
    const root = fieldTypes.has(name) ? name : rootOf(name);
    const type = fieldTypes.get(root);
    if (type && (name !== root || takesJson(type))) {
      const inner = name.slice(root.length).replaceAll(']', '').split(/[[.]/, MAX_DEPTH).slice(1);
      putAt(shown, [root, ...inner], parsed(value));
    }
  }
  const views: Views = new Map();
  for (const [name, view] of Object.entries(shown)) {
    views.set(name, { sent: body[name], json: jsonOf(view) });
    body[name] = view;
  }
  return views;
}

/** Puts back what was sent. An object that a pipe or guard has changed stays, in place of the keys that it showed. */
export function restoreSent(form: Dictionary, views: Views): void {
  for (const [name, { sent, json }] of views) {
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
