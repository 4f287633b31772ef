import type { Netlist } from './netlist';
import { substitute } from './rename';

/**
 * Turns `x = y` into a wire, unless both are ports. That is safe, as a wire is a buffer that happens to be
 * fast. A buffer that is excited at the start stays, because its two ends start with different values.
 */
export function withoutBuffers(netlist: Netlist): Netlist {
  const ports = new Set([...netlist.inputs, ...netlist.outputs]);
  const high = new Set(netlist.initiallyHigh);
  const merged = new Map<string, string>();
  const wireOf = (net: string): string => {
    for (let next = merged.get(net); next !== undefined; next = merged.get(net)) net = next;
    return net;
  };
  const gates = netlist.gates.filter(({ output, expression }) => {
    if (expression.op !== 'net' || high.has(output) !== high.has(expression.name)) return true;
    const [to, from] = [wireOf(output), wireOf(expression.name)];
    if (to === from || (ports.has(to) && ports.has(from))) return true;
    if (ports.has(to)) merged.set(from, to);
    else merged.set(to, from);
    return false;
  });
  return {
    ...netlist,
    gates: gates.map(({ output, expression }) => ({
      output: wireOf(output),
      expression: substitute(expression, (net) => ({ op: 'net', name: wireOf(net) })),
    })),
    initiallyHigh: netlist.initiallyHigh.filter((net) => !merged.has(net)),
  };
}
