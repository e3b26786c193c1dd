import { TestEnvironment } from 'jest-environment-node';

/** Gives the tests the outer realm's `Function`, which is the one that Node's flag forbids to compile. */
export default class ForbiddenEnvironment extends TestEnvironment {
  async setup() {
    await super.setup();
    this.global.Function = Function;
  }
}
