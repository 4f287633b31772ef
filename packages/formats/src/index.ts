export { decodeText } from './decode';
export { limits } from './limits';
export { parseG } from './parse-g';
export type { ReadOptions, ReadResult } from './read-result';
export { readStg } from './read-stg';
export { writeG, writeStateGraph } from './write-g';
export { writePnml } from './write-pnml';
