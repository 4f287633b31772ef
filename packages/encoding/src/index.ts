export { encode } from './encode';
export type { EncodeOptions, Encoding } from './encode';
export { encodingMethods } from './methods';
export type { EncodingMethod, MethodResult } from './methods';
