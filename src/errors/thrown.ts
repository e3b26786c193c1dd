import { DefinitionError } from './definition-error';
import { ModelError } from './model-error';
import { ROOT_LABEL } from './render';
import { fail, FAILED, type Failed, locate, type Run } from './run';

/** Turns what a maker or a custom type threw into faults at the current value. */
export function failThrown(run: Run, error: unknown): Failed {
  if (error instanceof DefinitionError) throw error;
  if (error instanceof ModelError && error.issues.length) {
    for (const { code, message, params, path } of error.issues) {
      const mark = run.count;
      if (message.startsWith(ROOT_LABEL + ' ')) fail(run, code, message.slice(ROOT_LABEL.length + 1), params);
      else fail(run, code, message, params, '');
      for (const at of [...path].reverse()) locate(run, mark, at);
    }
    return FAILED;
  }
  // The platform's own errors quote the rejected value, or speak of code that the sender cannot see.
  const { name, message } = Object(error);
  const isMeant = message && !/^(Type|Syntax|Range|Reference|URI)Error$/.test(name);
  return fail(run, 'type', isMeant ? `is not valid: ${message}` : 'is not valid');
}
