import { type ArgumentMetadata, Logger } from '@nestjs/common';
import { hasClassValidatorRules, isForeignClass, whyUnchecked } from './reflected-types';

/** Warns once for each type that a global pipe, with no module beside it, has to let through. */
export class UncheckedWarnings {
  /** By type, the warnings that wait to see whether the parameter has a pipe of its own. */
  private static readonly waiting = new Map<unknown, Set<object>>();
  private readonly settled = new Set<unknown>();

  /** A parameter's own pipe has checked a value of this type, so the warning about it was a false alarm. */
  static withdraw(metatype: unknown): void {
    const waiting = UncheckedWarnings.waiting.get(metatype);
    waiting?.delete(waiting.values().next().value!);
  }

  notice({ type: source, metatype }: ArgumentMetadata): void {
    if (this.settled.has(metatype)) {
      return;
    }
    const reason = whyUnchecked(metatype);
    if (!reason || (isForeignClass(metatype) && hasClassValidatorRules(metatype))) {
      this.settled.add(metatype);
      return;
    }
    const message = `A ${source} parameter is not checked by modelith: it ${reason}.`;
    if (typeof metatype === 'function' && (metatype === Array || metatype === Object)) {
      this.warnUnlessWithdrawn(metatype, message);
    } else {
      this.warn(metatype, message);
    }
  }

  // Nest runs a parameter's own pipes right after the global ones, and tells these nothing about them.
  private warnUnlessWithdrawn(metatype: unknown, message: string): void {
    const waiting = UncheckedWarnings.waiting.get(metatype) ?? new Set();
    const ticket = {};
    UncheckedWarnings.waiting.set(metatype, waiting.add(ticket));
    setImmediate(() => waiting.delete(ticket) && this.warn(metatype, message));
  }

  private warn(metatype: unknown, message: string): void {
    if (!this.settled.has(metatype)) {
      this.settled.add(metatype);
      new Logger('ModelPipe').warn(message);
    }
  }
}
