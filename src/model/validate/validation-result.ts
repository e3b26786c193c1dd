/** The outcome of a validation: a success, or the first of a chain of failures. */
export class ValidationResult {
  constructor(
    readonly success: boolean = true,
    /** The first failure's message. */
    readonly description: string = '',
    /** The following failure. */
    readonly next: ValidationResult | null = null,
  ) {}

  /** The messages of this failure and of all that follow it. */
  get errors(): string[] {
    const chain: ValidationResult[] = [this];
    for (const { next } of chain) {
      if (next) {
        chain.push(next);
      }
    }
    return chain.filter(({ success, description }) => !success && description).map(({ description }) => description);
  }
}
