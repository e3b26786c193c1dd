// A constraint of class-validator has one name and gives one message, where a field may have several issues. So a row
// of constraints stands for a field: the first finds the issues, and each reports one of them under its code.
import type { ValidationArguments } from 'class-validator';
import type { Issue } from '../engine/layers';
import type { Callable, Dictionary } from '../support';
import { addConstraints, type Constraint } from './storage';

/** Finds what is wrong with one property of an object. */
export interface Finder {
  issuesOf(self: Dictionary): Issue[];
  /** Whether async rules apply to an object. */
  isAsync(self: Dictionary): boolean;
  /** Runs them, on an object in which `issuesOf` found nothing. */
  asyncIssuesOf(self: Dictionary): Promise<Issue[]>;
}

/** The last of a row reports all the issues that are left. */
const ROW_LENGTH = 4;

const joined = (issues: Issue[]): string => issues.map(({ message }) => message).join('; ');

/** The name under which an issue is reported. Two with one name would overwrite each other. */
function nameAt(issues: Issue[], index: number): string {
  const code = issues[index]?.code ?? 'modelith';
  const earlier = issues.slice(0, index).filter((issue) => issue.code === code).length;
  return earlier ? `${code}${earlier + 1}` : code;
}

/** Registers the constraints that report a finder's issues, and gives the class by which metadata names them. */
export function addReporter(finder: Finder): Callable {
  // class-validator asks for the name and the message right after a verdict, with nothing in between.
  let found: Issue[] = [];
  const failed = new WeakSet<object>();

  function find(self: Dictionary): void {
    found = finder.issuesOf(self);
    if (found.length) {
      failed.add(self);
    } else {
      failed.delete(self);
    }
  }

  const reportingAt = (index: number): Omit<Constraint, 'target'> => ({
    get name() {
      return nameAt(found, index);
    },
    async: false,
    instance: {
      validate(_value, { object }: ValidationArguments) {
        if (index === 0) {
          find(object);
        }
        return index >= found.length;
      },
      defaultMessage: () => joined(found.slice(index, index === ROW_LENGTH - 1 ? undefined : index + 1)),
    },
  });

  /** A promise of its own would let another object's verdict come between this one and its message. */
  function verdictAfter(search: Promise<Issue[]>): Promise<boolean> {
    const then = (onVerdict: (isValid: boolean) => unknown, onError?: (error: unknown) => unknown): unknown =>
      search.then((issues) => {
        found = issues;
        return onVerdict(!issues.length);
      }, onError);
    return { then } as Promise<boolean>;
  }

  const awaiting: Omit<Constraint, 'target'> = {
    get name() {
      return nameAt(found, 0);
    },
    async: true,
    isIdleFor: (object) => failed.has(object) || !finder.isAsync(object),
    instance: {
      validate(_value, { object }: ValidationArguments) {
        return failed.has(object) || !finder.isAsync(object) || verdictAfter(finder.asyncIssuesOf(object));
      },
      defaultMessage: () => joined(found),
    },
  };

  return addConstraints([...Array.from({ length: ROW_LENGTH }, (_, index) => reportingAt(index)), awaiting]);
}
