const BRAND = Symbol.for('modelith.app.HttpError.v1');

/** What `fetchTransport` rejects with when the server answers with a status outside 200 to 299. */
export class HttpError extends Error {
  override readonly name = 'HttpError';

  constructor(
    message: string,
    readonly status: number,
    /** Parsed if it is JSON, else text or bytes; undefined if empty. */
    readonly body: any,
    readonly headers: Headers = new Headers(),
  ) {
    super(message);
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** By brand, so that `instanceof` holds across the ESM and CJS builds. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (this !== HttpError) {
      return Function.prototype[Symbol.hasInstance].call(this, value);
    }
    return BRAND in Object(value);
  }
}
