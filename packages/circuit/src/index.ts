export { countLiterals, netsIn } from './netlist';
export type { Expression, Gate, Netlist } from './netlist';
