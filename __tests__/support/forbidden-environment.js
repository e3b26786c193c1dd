import Environment from './environment.js';

/** Gives the tests the outer realm's `Function`, which is the one that Node's flag forbids to compile. */
export default class ForbiddenEnvironment extends Environment {
  async setup() {
    await super.setup();
    this.global.Function = new Proxy(Function, {
      // Coverage counters find the global object with this one text. Any other goes to Node, which refuses it.
      construct: (target, texts) => (texts[0] === 'return this' ? () => this.global : new target(...texts)),
    });
  }
}
