/** Where log messages go. It gets the logger's name, the bare message and the further arguments. */
export interface ILoggerService {
  log(entity: string | undefined, message: string, ...args: any[]): void;
  warn(entity: string | undefined, message: string, ...args: any[]): void;
  error(entity: string | undefined, message: string, ...args: any[]): void;
}

/** A logger's options. */
export interface IOptions {
  /** Starts each console line with the time, as ISO text. */
  withTimestamp?: boolean;
}

const LEVELS = ['log', 'warn', 'error'] as const;
type Level = (typeof LEVELS)[number];

// On the global object, so that the ESM and CJS builds log to the same service.
const SERVICE = Symbol.for('modelith.app.loggerService.v1');
const shared = globalThis as { [SERVICE]?: ILoggerService };

/** Writes lines such as `[Cars] - Saved (+4ms)` to the console, or hands messages to a service of your own. */
export class Logger {
  private lastWriteAt: number | undefined;

  constructor(
    private readonly entity: string | undefined = undefined,
    private readonly options: IOptions = {},
  ) {}

  /** Sends the messages of all loggers to `service`; with no argument, to the console again. */
  static defineLoggerService(service?: ILoggerService): void {
    const missing = LEVELS.filter((level) => service !== undefined && typeof service?.[level] !== 'function');
    if (missing.length > 0) {
      throw new TypeError(`A logger service needs log, warn and error methods; this one lacks ${missing.join(', ')}`);
    }
    shared[SERVICE] = service;
  }

  /** Writes an ordinary message. */
  log(message: string, ...args: unknown[]): void {
    this.write('log', message, args);
  }

  /** Writes a warning. */
  warn(message: string, ...args: unknown[]): void {
    this.write('warn', message, args);
  }

  /** Writes an error. */
  error(message: string, ...args: unknown[]): void {
    this.write('error', message, args);
  }

  private write(level: Level, message: string, args: unknown[]): void {
    const now = Date.now();
    const elapsed = Math.max(0, now - (this.lastWriteAt ?? now));
    this.lastWriteAt = now;

    const service = shared[SERVICE];
    if (service) {
      return service[level](this.entity, message, ...args);
    }

    const time = this.options.withTimestamp ? `${new Date(now).toISOString()} ` : '';
    const name = this.entity ? `[${this.entity}] - ` : '';
    const line = `${time}${name}${String(message)} (+${elapsed}ms)`;
    // With further arguments the console reads the line as a format, and the %c of "caf%c3%a9" would eat one.
    console[level](args.length > 0 ? line.replaceAll('%', '%%') : line, ...args);
  }
}
