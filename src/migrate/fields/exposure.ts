import { type Mark, marksNamed, type Model } from '../classes/model';
import { doubt } from '../problems';
import { allowOnly, flagIn, optionsIn, type Reader } from '../source/reader';
import type { Field } from './plan';

/** What `@Expose` and `@Exclude` let through. */
export interface Exposure {
  isTakenIn: boolean;
  isWrittenOut: boolean;
  /** It has an `@Expose` for the way in. */
  isExposed: boolean;
  name?: string;
  groups?: string;
}

/** Whether a class lets only exposed fields through. Its subclasses do not inherit that. */
export const excludesAll = (model: Model): boolean =>
  marksNamed(model, 'Exclude').length > 0 && !marksNamed(model, 'Expose').length;

/** Whether one of these marks applies on the way in, and on the way out. */
function directionsOf(reader: Reader, marks: Mark[]): [boolean, boolean] {
  const pairs = marks.map(({ args }) => {
    const [toClass, toPlain] = ['toClassOnly', 'toPlainOnly'].map((name) =>
      flagIn(reader, optionsIn(reader, args[0]), name),
    );
    return [toClass || !toPlain, toPlain || !toClass];
  });
  return [pairs.some(([isIn]) => isIn), pairs.some(([, isOut]) => isOut)];
}

/** Reads a field's `@Expose` and `@Exclude`. */
export function exposureOf(reader: Reader, model: Model, field: Field): Exposure {
  const exposes = marksNamed(field, 'Expose');
  const [exposedIn, exposedOut] = directionsOf(reader, exposes);
  const [excludedIn, excludedOut] = directionsOf(reader, marksNamed(field, 'Exclude'));
  const options = optionsIn(reader, exposes[0]?.args[0]);
  allowOnly(options, ['name', 'groups', 'toClassOnly', 'toPlainOnly']);
  if (options.has('name') && (exposedIn !== exposedOut || marksNamed(field, 'Exclude').length)) {
    doubt(exposes[0].node, '@Expose renames a field in one direction only');
  }
  return {
    isTakenIn: !excludedIn && (exposedIn || !excludesAll(model)),
    isWrittenOut: !excludedOut && (exposedOut || !excludesAll(model)),
    isExposed: exposedIn,
    name: options.get('name')?.getText(),
    groups: options.get('groups')?.getText(),
  };
}
