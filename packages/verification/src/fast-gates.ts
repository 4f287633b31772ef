// A fast inverter or buffer is a bubble on one input of a gate, and switches as part of that gate.
import { type Expression, type Netlist, netsIn } from '@stgkit/circuit';

/** Why the fast gates cannot be folded. Each net must have one driver. */
export function* fastGateFlaws({ gates, outputs, mutexes = [] }: Netlist): Generator<string> {
  const fast = gates.filter((gate) => gate.fast);
  if (fast.length === 0) return;
  // Per fast net: whether each of its readers is an ordinary gate.
  const readers = new Map(fast.map(({ output }): [string, boolean[]] => [output, []]));
  for (const gate of gates)
    for (const net of new Set(netsIn(gate.expression))) readers.get(net)?.push(!gate.fast);
  for (const { requests } of mutexes) for (const net of requests) readers.get(net)?.push(false);
  const ports = new Set(outputs);
  for (const { output, expression } of fast) {
    const ordinary = readers.get(output)!;
    if (!isLiteral(expression)) yield `${output} is marked as fast, but is no inverter or buffer`;
    if (ports.has(output)) yield `${output} is marked as fast, but is a port`;
    if (ordinary.length !== 1 || !ordinary[0])
      yield `${output} is marked as fast, but does not feed exactly one ordinary gate`;
  }
}

/** Writes each fast gate into its reader. The netlist must have none of the flaws above. */
export function withFastGatesFolded(netlist: Netlist): Netlist {
  const fast = new Map(
    netlist.gates.filter((gate) => gate.fast).map((gate) => [gate.output, gate.expression]),
  );
  if (fast.size === 0) return netlist;
  const fold = (expression: Expression): Expression => {
    switch (expression.op) {
      case 'constant':
        return expression;
      case 'net':
        return fast.get(expression.name) ?? expression;
      case 'not':
        return { op: 'not', operand: fold(expression.operand) };
      default:
        return { op: expression.op, operands: expression.operands.map(fold) };
    }
  };
  return {
    ...netlist,
    gates: netlist.gates
      .filter((gate) => !gate.fast)
      .map(({ output, expression }) => ({ output, expression: fold(expression) })),
    initiallyHigh: netlist.initiallyHigh.filter((net) => !fast.has(net)),
  };
}

function isLiteral(expression: Expression): boolean {
  return expression.op === 'not' ? isLiteral(expression.operand) : expression.op === 'net';
}
