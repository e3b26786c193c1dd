/** The outcome of a validation: a success, or the first of a chain of failures. */
export class ValidationResult {
  constructor(
    readonly success: boolean = true,
    /** The first failure's message. */
    readonly description: string = '',
    /** The following failure. */
    readonly next: ValidationResult | null = null,
  ) {}

  /** One chain of all the failures in these results, in order, or a success. Null, as from `validateField`, is skipped. */
  static merge(results: Iterable<ValidationResult | null | undefined> | null | undefined): ValidationResult {
    const failures = [...(results ?? [])].flatMap(failuresOf);
    return chainOf(failures.map(({ description }) => description));
  }

  /** The messages of this failure and of all that follow it. */
  get errors(): string[] {
    return failuresOf(this)
      .map(({ description }) => description)
      .filter(Boolean);
  }
}

/** The failures in a chain. */
export function failuresOf(first: ValidationResult | null | undefined): ValidationResult[] {
  const failures: ValidationResult[] = [];
  for (let result = first; result; result = result.next) {
    if (!result.success) {
      failures.push(result);
    }
  }
  return failures;
}

/** A chain of failures with these messages, or a success if there are none. */
export function chainOf(messages: string[]): ValidationResult {
  let first: ValidationResult | null = null;
  for (const message of [...messages].reverse()) {
    first = new ValidationResult(false, message, first);
  }
  return first ?? new ValidationResult(true);
}
