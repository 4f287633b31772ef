import type { Expression, Netlist } from './netlist';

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
    gates: netlist.gates.map(({ output, expression }) => ({
      output: rename(output),
      expression: substitute(expression, (net) => ({ op: 'net', name: rename(net) })),
    })),
    initiallyHigh: netlist.initiallyHigh.map(rename),
  };
}

/** The inputs, then the outputs, then the internal nets. */
export function netsOf({ inputs, outputs, gates }: Netlist): string[] {
  return [...new Set([...inputs, ...outputs, ...gates.map((gate) => gate.output)])];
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
