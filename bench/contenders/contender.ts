/** One library at one setting. Each module in this folder exports a function from the setting to one of these. */
export interface Contender {
  /** The timed call of each workload. A loading call throws on bad data; `errors` returns the messages. */
  calls: Partial<Record<CallName, (input: any) => unknown>>;
  /** Turns order data into the value that the output calls start from. By default that is a plain object. */
  toOrder?: (data: unknown) => unknown;
  /** Binds the same operations to one of the other models, so that shared library code has seen many shapes. */
  useOther?: (model: any) => (data: any) => unknown;
}

type CallName = 'flat' | 'order' | 'webhook' | 'rows' | 'errors' | ParseName | 'stringify' | 'binary' | 'clone';
type ParseName = 'parseOrder' | 'parseBigOrder' | 'parseWebhook';
