// A component with its triggers is correct if it is output-determinate: the edges seen so far decide which
// outputs are due. Refusing new auto-conflicts ensures that, unless the specification itself chooses unseen,
// by a dummy that cannot be contracted or between two edges of the same name. A hidden signal may then be
// all that tells the branches apart. Such a component is checked on its state graph, and gets signals back
// until the check succeeds. With all signals it is the specification, so this ends.
import { type IndexedNet, indexNet, type Stg } from '@stgkit/net';
import { buildStateGraph, determinise } from '@stgkit/statespace';

const BUDGET = { maxStates: 20_000 };

/** `projectOn` makes the component anew, with at least the given signals. */
export function widenUntilDeterminate(
  component: Stg,
  specification: IndexedNet,
  projectOn: (signals: ReadonlySet<string>) => Stg,
): Stg {
  let widened = component;
  while (widened.signals.length < specification.stg.signals.length) {
    const choices = unseenChoices(indexNet(widened));
    if (choices.size === 0 || isDeterminate(widened)) break;
    const kept = new Set(widened.signals.map((signal) => signal.name));
    widened = projectOn(new Set([...kept, ...nearestSignals(specification, choices, kept)]));
  }
  return widened;
}

function isDeterminate(stg: Stg): boolean {
  const { graph } = buildStateGraph(stg, BUDGET);
  return graph !== undefined && determinise(graph, BUDGET).graph !== undefined;
}

/** The ids of the transitions in a choice that the next signal edge may not reveal. */
function unseenChoices(net: IndexedNet): Set<string> {
  const ids = new Set<string>();
  for (const rivals of net.consumers) {
    rivals.forEach((t, i) => {
      for (const u of rivals.slice(0, i)) {
        if (lookAlike(net, t, u)) ids.add(net.stg.transitions[t].id).add(net.stg.transitions[u].id);
      }
    });
  }
  return ids;
}

/** Two edges that each wait for a place of their own are taken to exclude each other, as in a shared call. */
function lookAlike(net: IndexedNet, t: number, u: number): boolean {
  if (net.signalOf[t] < 0 || net.signalOf[u] < 0) return true;
  if (net.signalOf[t] !== net.signalOf[u]) return false;
  const waitsForLess = (a: number, b: number): boolean => net.pre[a].every((p) => net.pre[b].includes(p));
  return waitsForLess(t, u) || waitsForLess(u, t);
}

/** The signals not yet kept that lie nearest to the transitions, or all of them if none is connected. */
function nearestSignals(net: IndexedNet, ids: ReadonlySet<string>, kept: ReadonlySet<string>): string[] {
  const { transitions, signals } = net.stg;
  let ring = transitions.flatMap(({ id }, t) => (ids.has(id) ? [t] : []));
  const seen = new Set(ring);
  while (ring.length > 0) {
    const found = ring.flatMap((t) => transitions[t].label?.signal ?? []).filter((name) => !kept.has(name));
    if (found.length > 0) return found;
    const places = new Set(ring.flatMap((t) => [...net.pre[t], ...net.post[t]]));
    const neighbours = new Set([...places].flatMap((p) => [...net.producers[p], ...net.consumers[p]]));
    ring = [...neighbours].filter((t) => !seen.has(t));
    for (const t of ring) seen.add(t);
  }
  return signals.map((signal) => signal.name);
}
