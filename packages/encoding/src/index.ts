export { encode } from './encode';
export type { EncodeOptions, Encoding } from './encode';
