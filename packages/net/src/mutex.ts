// Finds two-way mutual exclusion in the structure of an STG: the rising edges of two non-input signals compete
// for a place, and each of the two follows a request signal up and down (Cortadella et al., "Logic Synthesis
// for Asynchronous Controllers and Interfaces", on factoring out arbiters). Dummies on the way are passed over.
// Whether the grants ever compete, and wait for nothing else, is a matter of behaviour and is not decided here.
import { type IndexedNet, indexNet } from './indexed';
import type { Label, Stg } from './stg';

/** Each grant rises when its request is high and the other grant low, and falls after its request. */
export interface Mutex {
  readonly requests: readonly [string, string];
  readonly grants: readonly [string, string];
}

/** In the order of the places. A grant with several possible rivals or requests is listed with each. */
export function findMutexes(stg: Stg): Mutex[] {
  const net = indexNet(stg);
  const indexOf = new Map(stg.signals.map(({ name }, signal) => [name, signal]));
  const pairs = new Map<string, number[]>();
  for (const consumers of net.consumers) {
    if (consumers.length < 2) continue;
    const edges = nearestEdges(net, consumers, 'forwards');
    const grants = [...new Set(edges.map(({ signal }) => indexOf.get(signal)!))].sort((a, b) => a - b);
    if (grants.length !== 2 || edges.some(({ edge }) => edge === '-')) continue;
    if (grants.every((grant) => stg.signals[grant].kind !== 'input')) pairs.set(grants.join(), grants);
  }
  return [...pairs.values()].flatMap((pair) => {
    const grants = [stg.signals[pair[0]].name, stg.signals[pair[1]].name] as const;
    const [first, second] = pair.map((grant) => requestsOf(net, grant).filter((r) => !grants.includes(r)));
    return first.flatMap((r1) =>
      second.filter((r2) => r2 !== r1).map((r2): Mutex => ({ requests: [r1, r2], grants })),
    );
  });
}

/** The signals that trigger every edge of the grant by an edge in the same direction. */
function requestsOf(net: IndexedNet, grant: number): string[] {
  const [first, ...others] = net.transitionsOf[grant].map((t) => {
    const own = net.stg.transitions[t].label!.edge;
    const producers = net.pre[t].flatMap((place) => net.producers[place]);
    const triggers = nearestEdges(net, producers, 'backwards');
    const alike = triggers.filter(({ edge }) => edge === own || edge === '~' || own === '~');
    return new Set(alike.map(({ signal }) => signal));
  });
  return [...first].filter((signal) => others.every((triggers) => triggers.has(signal)));
}

/** The labels of the transitions, where a dummy stands for the transitions beyond it. */
function nearestEdges(net: IndexedNet, from: readonly number[], way: 'forwards' | 'backwards'): Label[] {
  const [places, beyond] = way === 'forwards' ? [net.post, net.consumers] : [net.pre, net.producers];
  const reached = new Set(from);
  const labels: Label[] = [];
  for (const t of reached) {
    const { label } = net.stg.transitions[t];
    if (label) labels.push(label);
    else for (const place of places[t]) for (const next of beyond[place]) reached.add(next);
  }
  return labels;
}
