export { parseG, readStg } from './parse-g';
export type { ReadOptions, ReadResult } from './parse-g';
