// Writes the equation format of SIS and petrify.
import type { Netlist } from './netlist';
import { format, type Notation } from './notation';
import { netsOf } from './rename';
import { withVerilogNames } from './verilog-names';

const EQN: Notation = {
  constant: (value) => (value ? '1' : '0'),
  not: (operand) => `${operand}'`,
  and: ' ',
  or: ' + ',
};

/**
 * An equation for each gate, under the names that the Verilog has. `[x]` is the next value of `x`, which is
 * fed back to the equations as `x`; so INORDER lists every net.
 */
export function writeEqn(netlist: Netlist): string {
  const legal = withVerilogNames(netlist);
  const nets = netsOf(legal);
  const driven = nets.slice(legal.inputs.length);
  return [
    `INORDER = ${nets.join(' ')};\n`,
    `OUTORDER = ${driven.map((net) => `[${net}]`).join(' ')};\n`,
    ...legal.gates.map(({ output, expression }) => `[${output}] = ${format(expression, EQN)};\n`),
  ].join('');
}
