export { families, generate } from './families';
export type { Family } from './families';
