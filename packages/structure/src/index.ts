export { coverOf } from './cover';
export type { Scsm, ScsmCover } from './cover';
export { release } from './free-choice';
export { contractMiddleNodes } from './middle-nodes';
export { structureGraphOf } from './structure-graph';
export type { StructureGraph, SuperNode } from './structure-graph';
export { SmdSubnets } from './subnets';
