export { countLiterals, netsIn } from './netlist';
export type { Expression, Gate, Netlist } from './netlist';
export { readVerilog } from './read-verilog';
export { renameNets } from './rename';
export { verilogNames } from './verilog-names';
export { writeEqn } from './write-eqn';
export { writeVerilog } from './write-verilog';
export { withoutBuffers } from './wires';
