import { runInContext } from 'node:vm';
import { TestEnvironment } from 'jest-environment-node';

// No test replaces these. Date and Function are not among them, since some do replace those.
const FIXED_GLOBALS = [
  ...['Object', 'Array', 'String', 'Number', 'Boolean', 'BigInt', 'Symbol', 'RegExp', 'Promise', 'Error', 'TypeError'],
  ...['Map', 'Set', 'WeakMap', 'WeakSet', 'Math', 'JSON', 'Reflect', 'ArrayBuffer', 'DataView', 'Uint8Array'],
];

/** Node's environment, in which the commonest globals are quick to reach. */
export default class Environment extends TestEnvironment {
  async setup() {
    await super.setup();
    // Each look-up of a global leaves the sandbox and passes a proxy. A top-level constant is found before that.
    runInContext(`const { ${FIXED_GLOBALS.join(', ')} } = globalThis;`, this.getVmContext());
  }
}
