// Runs one contender's Nest application, and answers each message with the processor time that it has used.
import { CONTENDERS } from '../catalog/contenders.js';
import { storedOrders } from '../data/inputs.js';
import { builtUrl } from '../paths.js';

const { home, module } = CONTENDERS[process.argv[2]];
const { default: serve } = await import(builtUrl(`${home}contenders/${module}.js`));
const port = await serve(storedOrders());

process.on('message', () => {
  // All threads count, the collector's and the compiler's too, since a host pays for them.
  const { user, system } = process.cpuUsage();
  process.send({ value: user + system });
});
process.on('disconnect', () => process.exit());
process.send({ value: port });
