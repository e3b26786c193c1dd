import { HttpException } from '@nestjs/common';
import { DefinitionError, type Issue, ModelError, resolveType, type Schema, type Type } from '../../engine';
import type { Callable } from '../../support';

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

function problemsOf(type: Type | undefined, { issues }: ModelError): string {
  const lines = issues.map(({ path, message }) => {
    const place = (type && fieldAt(resolveType(type), path)) ?? path.join('.');
    return place ? `${message} (${place})` : message;
  });
  return lines.join('; ');
}

/** What is thrown when a response cannot be dumped. Nest logs it and answers 500, so the client learns nothing. */
export function dumpFailure(routeTitle: string, type: Type | undefined, cause: unknown): unknown {
  if (cause instanceof HttpException || cause instanceof DefinitionError) {
    return cause;
  }
  const what = (type && nameOf(type)) || 'its declared type';
  // Any other error is from a getter, such as an ORM's for a relation that was not loaded.
  const problems = cause instanceof ModelError ? problemsOf(type, cause) : String(cause);
  return new Error(`The response of ${routeTitle} does not fit ${what}: ${problems}`, { cause });
}
