import { type Dictionary, isInstance } from '../../support';

/** One thing that is wrong with the data. */
export interface Issue {
  /** Wire names when loading, property names when an instance is read. */
  path: (string | number)[];
  /** `required`, `type`, `unknown_key`, `syntax`, `limit`, `cycle`, `custom`, or a rule's name. */
  code: string;
  message: string;
  params: Record<string, any>;
}

const BRAND = Symbol.for('modelith.ModelError');

/** The messages of a list of issues. */
export const messagesOf = (issues: Issue[]): string[] => issues.map((issue) => issue.message);

/** What is thrown for bad data. Its message joins the errors. */
export class ModelError extends Error {
  declare readonly errors: string[];
  declare readonly issues: Issue[];

  constructor(issues: Issue[]) {
    const errors = messagesOf(issues);
    super(errors.join('; '));
    Object.assign(this, { name: 'ModelError', errors, issues });
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** Also holds for errors thrown by another build or copy of the library. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === ModelError ? !!(value as Dictionary)?.[BRAND] : isInstance(value, this);
  }
}
