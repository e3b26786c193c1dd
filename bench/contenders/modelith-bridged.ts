import { plainToInstance } from 'class-transformer';
import { validateSync } from 'class-validator';
import { bridged } from 'modelith/class-validator';
import { checked, EXPOSED_ONLY, messagesOf, WHITELIST } from './class-validator-calls.js';
import type { Contender } from './contender.js';
import { Flat, IssuesEvent, Order } from './modelith-models.js';

for (const type of [Flat, Order, IssuesEvent]) {
  bridged()(type);
}

/** modelith's classes, through the same calls as class-validator's own. */
export default (): Contender => ({
  calls: {
    flat: (data: object) => checked(plainToInstance(Flat, data), WHITELIST),
    order: (data: object) => checked(plainToInstance(Order, data), WHITELIST),
    webhook: (data: object) => checked(plainToInstance(IssuesEvent, data, EXPOSED_ONLY)),
    errors: (data: object) => messagesOf(validateSync(plainToInstance(Order, data), WHITELIST)),
  },
  useOther: (Other: new () => object) => {
    bridged()(Other);
    return (data: object) => checked(plainToInstance(Other, data), WHITELIST);
  },
});
