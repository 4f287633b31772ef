// Writes the equation format of SIS and petrify.
import { mutexInstances } from './mutex-instances';
import type { Expression, Netlist } from './netlist';
import { format, type Notation } from './notation';
import { netsOf } from './rename';
import { withVerilogNames } from './verilog-names';

const EQN: Notation = {
  constant: (value) => (value ? '1' : '0'),
  not: (operand) => `${operand}'`,
  and: ' ',
  or: ' + ',
};

/** In the notation of EQN, with the names as they are. */
export function writeExpression(expression: Expression): string {
  return format(expression, EQN);
}

/**
 * An equation for each gate, under the names that the Verilog has. `[x]` is the next value of `x`, which is
 * fed back to the equations as `x`; so INORDER lists every net. A MUTEX has no equation, and stands in a comment.
 */
export function writeEqn(netlist: Netlist): string {
  const legal = withVerilogNames(netlist);
  const nets = netsOf(legal);
  const grants = new Set(legal.mutexes?.flatMap((mutex) => mutex.grants));
  const driven = nets.slice(legal.inputs.length).filter((net) => !grants.has(net));
  return [
    `INORDER = ${nets.join(' ')};\n`,
    `OUTORDER = ${driven.map((net) => `[${net}]`).join(' ')};\n`,
    ...mutexInstances(legal).map((instance) => `# ${instance}\n`),
    ...legal.gates.map(({ output, expression }) => `[${output}] = ${writeExpression(expression)};\n`),
  ].join('');
}
