module.exports = {
  roots: ['<rootDir>/lib', '<rootDir>/rules', '<rootDir>/test'],
  testRegex: '\\.spec\\.ts$',
  modulePathIgnorePatterns: ['<rootDir>/test/fixtures'],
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
