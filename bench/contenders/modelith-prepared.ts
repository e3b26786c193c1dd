import { loaderOf } from 'modelith';
import type { Contender } from './contender.js';
import { Flat, IssuesEvent, Order } from './modelith-models.js';

/** modelith through loaders that are prepared once, as the peers' compiled schemas are. */
export default (): Contender => ({
  calls: { flat: loaderOf(Flat).load, order: loaderOf(Order).load, webhook: loaderOf(IssuesEvent).load },
  useOther: (Other: new () => object) => {
    const { load, tryLoad } = loaderOf(Other);
    return (data) => [load(data), tryLoad({})];
  },
});
