const base = require('../../jest.config');

// These specs install from the registry, so they run apart from the rest.
module.exports = {
  rootDir: '../..',
  roots: ['<rootDir>/test/e2e'],
  testRegex: '\\.e2e-spec\\.ts$',
  transform: base.transform,
  globalSetup: '<rootDir>/test/e2e/pack.ts',
  testTimeout: 900_000,
  maxWorkers: 2,
  verbose: true,
};
