export { families, generate } from './families';
export type { Family } from './families';
export { readBreeze } from './breeze/read';
export type { BreezeOptions } from './breeze/read';
export { writeBreeze } from './breeze/write';
export type { Channel, HandshakeComponent, HandshakeNetlist, Parameter } from './netlist';
