export default {
  roots: ['packages', 'tools'],
  testMatch: ['**/test/**/*.test.ts'],
  transform: { '\\.ts$': ['@swc/jest', { jsc: { parser: { syntax: 'typescript' }, target: 'es2022' } }] },
  // The `source` condition lets the tests run on unbuilt packages.
  testEnvironmentOptions: { customExportConditions: ['source', 'node'] },
  modulePathIgnorePatterns: ['/dist/'],
  testTimeout: 120_000,
};
