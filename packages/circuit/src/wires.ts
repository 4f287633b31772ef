// Turns buffers into wires. That is safe, as a wire is a buffer that happens to be fast.
import { fastNets, type Gate, type Netlist, netsIn } from './netlist';
import { renamedGate, renamedMutexes } from './rename';

/**
 * Removes each gate `x = y` where `x` is internal, or where `y` is internal and serves `x` alone. If `y` had
 * other readers they would come to wait for an output, which the environment could tell. A buffer that starts
 * excited stays too, because its two ends start with different values. So do fast gates and their readers.
 */
export function withoutBuffers(netlist: Netlist): Netlist {
  const ports = new Set([...netlist.inputs, ...netlist.outputs]);
  const inner = merge(netlist, (to, from) => (ports.has(to) ? undefined : [to, from]));
  const readers = new Map<string, number>();
  for (const { output, expression } of inner.gates) {
    for (const net of new Set(netsIn(expression)))
      if (net !== output) readers.set(net, (readers.get(net) ?? 0) + 1);
  }
  // A MUTEX reads its grants too: each waits for the other.
  for (const { requests, grants } of inner.mutexes ?? []) {
    for (const net of [...requests, ...grants]) readers.set(net, (readers.get(net) ?? 0) + 1);
  }
  return merge(inner, (to, from) => (!ports.has(from) && readers.get(from) === 1 ? [from, to] : undefined));
}

/** For each buffer, `choose` may name the end that goes and the end that stays. */
function merge(
  netlist: Netlist,
  choose: (to: string, from: string) => [string, string] | undefined,
): Netlist {
  const high = new Set(netlist.initiallyHigh);
  const fast = fastNets(netlist.gates);
  const merged = new Map<string, string>();
  const wireOf = (net: string): string => {
    for (let next = merged.get(net); next !== undefined; next = merged.get(net)) net = next;
    return net;
  };
  const stays = ({ output, expression }: Gate): boolean => {
    if (expression.op !== 'net' || high.has(output) !== high.has(expression.name)) return true;
    if (fast.has(output) || fast.has(expression.name)) return true;
    const [to, from] = [wireOf(output), wireOf(expression.name)];
    const ends = to === from ? undefined : choose(to, from);
    if (ends) merged.set(...ends);
    return !ends;
  };
  return {
    ...netlist,
    gates: netlist.gates.filter(stays).map((gate) => renamedGate(gate, wireOf)),
    ...renamedMutexes(netlist, wireOf),
    initiallyHigh: netlist.initiallyHigh.filter((net) => !merged.has(net)),
  };
}
