export { decodeText } from './decode';
export { parseG, readStg } from './parse-g';
export type { ReadOptions, ReadResult } from './parse-g';
export { writeG } from './write-g';
