export default {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: {
    '\\.ts$': [
      '@swc/jest',
      { jsc: { target: 'es2022', parser: { syntax: 'typescript' }, experimental: { keepImportAttributes: true } } },
    ],
  },
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  setupFiles: ['<rootDir>/test/support/loopback.ts'],
  reporters: ['default', '<rootDir>/test/support/totals-reporter.js'],
  // Most tests wait on processes and sockets, so more workers than cores pays off.
  maxWorkers: 4,
  testTimeout: 300_000,
};
