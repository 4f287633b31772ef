import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

// A package imports from earlier layers only. A `+` layer builds on a sibling of the plain one.
const layers = ['1', '2', '2+', '3', '3+', '4', '5', '6'].map((layer) => `layer:${layer}`);

const depConstraints = [
  ...layers.map((sourceTag, i) => ({ sourceTag, onlyDependOnLibsWithTags: layers.slice(0, i) })),
  // The verifier shares nothing with the code whose work it judges.
  { sourceTag: 'judge', onlyDependOnLibsWithTags: ['trusted'] },
  { sourceTag: 'tooling', onlyDependOnLibsWithTags: layers },
];

export default defineConfig(
  { ignores: ['**/dist'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ['**/*.ts'],
    ignores: ['**/test/**', 'tools/testing/**'],
    plugins: { '@nx': nx },
    rules: {
      '@nx/enforce-module-boundaries': ['error', { depConstraints }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['packages/*/src/**'],
    ignores: ['packages/cli/**'],
    rules: { 'no-console': 'error', 'no-restricted-globals': ['error', 'process'] },
  },
);
