import { type Callable, type Issue, type ModelError, resolveType, type Schema, type Type } from '../../engine/index';

/** `Class.field` for the innermost field on a path, as far as the declarations show one class at each step. */
function fieldAt(root: Schema, path: Issue['path']): string | undefined {
  let schema: Schema | undefined = root;
  let title: string | undefined;
  for (const step of path) {
    while (schema?.kind === 'nullable') {
      schema = schema.children[0];
    }
    if (schema?.kind === 'model') {
      title = `${schema.type.name}.${step}`;
      schema = schema.shape().fields.find((field) => field.key === step)?.type;
    } else {
      schema = schema && 'children' in schema && schema.kind !== 'union' ? schema.children.at(-1) : undefined;
    }
  }
  return title;
}

const nameOf = (type: Type): string => (Array.isArray(type) ? `[${nameOf(type[0])}]` : (type as Callable).name);

/** The error for a response that does not fit. Nest logs it and answers 500, so the client learns nothing from it. */
export function misfit(routeTitle: string, type: Type | undefined, cause: ModelError): Error {
  const lines = cause.issues.map(({ path, message }) => {
    const place = (type && fieldAt(resolveType(type), path)) ?? path.join('.');
    return place ? `${message} (${place})` : message;
  });
  const what = (type && nameOf(type)) || 'its declared type';
  return new Error(`The response of ${routeTitle} does not fit ${what}: ${lines.join('; ')}`, { cause });
}
