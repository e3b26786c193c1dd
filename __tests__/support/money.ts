/** A decimal as a library would hold it: private state, and no declarations. */
export class Money {
  readonly #cents: number;

  constructor(text: string) {
    if (!/^\d+\.\d\d$/.test(text)) {
      throw new Error('not an amount');
    }
    this.#cents = Number(text.replace('.', ''));
  }

  toString() {
    return (this.#cents / 100).toFixed(2);
  }
}

/** The functions that `asCustom(String, ...)` needs for `Money`. */
export const MONEY = {
  is: (value: unknown) => value instanceof Money,
  load: (text: string) => new Money(text),
  dump: (value: Money) => value.toString(),
};
