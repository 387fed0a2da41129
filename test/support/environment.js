const { TestEnvironment } = require('jest-environment-node');

const shared = { require, libraryFiles: new Map() };

/** Lets the spec files of one worker share the compiler, which takes seconds to load and warm up. */
module.exports = class extends TestEnvironment {
  async setup() {
    await super.setup();
    this.global.sharedByWorker = shared;
  }
};
