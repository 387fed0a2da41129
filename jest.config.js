const os = require('node:os');
const path = require('node:path');

// Scans of projects without node_modules would otherwise fill the cache folder of whoever tests.
process.env.XDG_CACHE_HOME = path.join(os.tmpdir(), `doctor-test-cache-${process.getuid?.()}`);

module.exports = {
  roots: ['<rootDir>/lib', '<rootDir>/rules', '<rootDir>/test'],
  testRegex: '\\.spec\\.ts$',
  modulePathIgnorePatterns: ['<rootDir>/test/fixtures'],
  testEnvironment: '<rootDir>/test/support/environment.js',
  moduleNameMapper: { '^ts-morph$': '<rootDir>/test/support/shared-ts-morph.js' },
  transform: {
    '\\.tsx?$': [
      '@swc/jest',
      {
        jsc: {
          target: 'es2022',
          parser: { syntax: 'typescript', decorators: true },
          transform: {
            legacyDecorator: true,
            decoratorMetadata: true,
            useDefineForClassFields: false,
          },
        },
      },
    ],
  },
  // Tests start real apps, compilers and browsers; none of them asserts on time.
  testTimeout: 180_000,
  workerIdleMemoryLimit: '1500MB',
};
