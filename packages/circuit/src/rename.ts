import type { Mutex } from '@stgkit/net';
import type { Expression, Gate, Netlist } from './netlist';

/** Renames the nets that `names` lists, all at once. Throws a `RangeError` if two nets would share a name. */
export function renameNets(netlist: Netlist, names: ReadonlyMap<string, string>): Netlist {
  const rename = (net: string): string => names.get(net) ?? net;
  const taken = new Set<string>();
  for (const name of netsOf(netlist).map(rename)) {
    if (taken.has(name)) throw new RangeError(`two nets would be called ${name}`);
    taken.add(name);
  }
  return {
    name: netlist.name,
    inputs: netlist.inputs.map(rename),
    outputs: netlist.outputs.map(rename),
    gates: netlist.gates.map((gate) => renamedGate(gate, rename)),
    ...renamedMutexes(netlist, rename),
    initiallyHigh: netlist.initiallyHigh.map(rename),
  };
}

export function renamedGate(
  { output, expression, instance, ...rest }: Gate,
  rename: (net: string) => string,
): Gate {
  return {
    ...rest,
    output: rename(output),
    expression: substitute(expression, (net) => ({ op: 'net', name: rename(net) })),
    ...(instance && { instance: { cell: instance.cell, inputs: instance.inputs.map(rename) } }),
  };
}

/** The field for a copy of the netlist, where it has one. */
export function renamedMutexes(
  { mutexes }: Netlist,
  rename: (net: string) => string,
): Pick<Netlist, 'mutexes'> {
  const renamed = ({ requests: [r1, r2], grants: [g1, g2] }: Mutex): Mutex => ({
    requests: [rename(r1), rename(r2)],
    grants: [rename(g1), rename(g2)],
  });
  return mutexes ? { mutexes: mutexes.map(renamed) } : {};
}

/** The inputs, then the outputs, then the internal nets. */
export function netsOf({ inputs, outputs, gates, mutexes = [] }: Netlist): string[] {
  const grants = mutexes.flatMap((mutex) => mutex.grants);
  return [...new Set([...inputs, ...outputs, ...gates.map((gate) => gate.output), ...grants])];
}

export function substitute(expression: Expression, replacement: (net: string) => Expression): Expression {
  switch (expression.op) {
    case 'constant':
      return expression;
    case 'net':
      return replacement(expression.name);
    case 'not':
      return { op: 'not', operand: substitute(expression.operand, replacement) };
    default:
      return { op: expression.op, operands: expression.operands.map((e) => substitute(e, replacement)) };
  }
}
