// The definitions, computed naively and with no code in common with the package.
import { type Stg, StgBuilder } from '@stgkit/net';
import { seededRandom } from '@stgkit/testing';

type State = { tokens: Record<string, number>; flipped: string[] };
type Step = { signal?: string; edge?: string; target: Node };
type Node = State & { id: number; arcs: Step[] };

/** The reachable states with their arcs; undefined beyond the cap. */
export function reachable(stg: Stg, cap = 400) {
  const keyOf = (state: State) => JSON.stringify(state);
  const start = { tokens: Object.fromEntries(stg.places.map((p) => [p.name, p.tokens])), flipped: [] };
  const nodes = new Map([[keyOf(start), { ...(start as State), id: 0, arcs: [] as Step[] }]]);
  for (const node of nodes.values()) {
    if (nodes.size > cap) return undefined;
    for (const { label, pre, post } of stg.transitions) {
      if (pre.some((arc) => node.tokens[arc.place] < arc.weight)) continue;
      const tokens = { ...node.tokens };
      for (const arc of pre) tokens[arc.place] -= arc.weight;
      for (const arc of post) tokens[arc.place] += arc.weight;
      const flipped = stg.signals
        .map((s) => s.name)
        .filter((name) => node.flipped.includes(name) !== (name === label?.signal));
      const key = keyOf({ tokens, flipped });
      if (!nodes.has(key)) nodes.set(key, { tokens, flipped, id: nodes.size, arcs: [] });
      node.arcs.push({ ...label, target: nodes.get(key)! });
    }
  }
  return [...nodes.values()];
}

/** The causes that hold of a bounded net. */
export function faultsOf(stg: Stg, nodes: Node[]): Set<string> {
  const demands = nodes.flatMap((node) =>
    node.arcs
      .filter((arc) => arc.signal && arc.edge !== '~')
      .map((arc) => `${arc.signal}=${(arc.edge === '-') !== node.flipped.includes(arc.signal)}`),
  );
  if (stg.signals.some(({ name }) => demands.includes(`${name}=true`) && demands.includes(`${name}=false`))) {
    return new Set(['inconsistent']);
  }
  const kindOf = (name) => stg.signals.find((s) => s.name === name)!.kind;
  const isInput = (name) => kindOf(name) === 'input';
  const close = (seeds) => {
    const set = new Set<Node>(seeds);
    for (const node of set) for (const arc of node.arcs) if (!arc.signal) set.add(arc.target);
    return [...set].sort((a, b) => a.id - b.id);
  };
  const known = new Map();
  const subset = (seeds) => {
    const members = close(seeds);
    const key = members.map((node) => node.id).join();
    if (!known.has(key)) known.set(key, { key, members, code: members[0].flipped.join(), next: new Map() });
    return known.get(key);
  };
  const offers = (members) =>
    stg.signals.map((s) => s.name).filter((s) => members.some((m) => m.arcs.some((a) => a.signal === s)));
  const outputs = (members) => offers(members).filter((s) => !isInput(s));
  const inputs = (members) => offers(members).filter(isInput);

  const faults = new Set<string>();
  if (nodes.some((node) => offers(close([node])).length === 0)) faults.add('deadlock');
  subset([nodes[0]]);
  for (const { members, next } of known.values()) {
    if (members.some((m) => `${outputs(close([m]))}` !== `${outputs(members)}`))
      faults.add('not output-determinate');
    for (const signal of offers(members)) {
      const after = subset(
        members.flatMap((m) => m.arcs.filter((a) => a.signal === signal).map((a) => a.target)),
      );
      next.set(signal, after);
      if (outputs(members).some((x) => x !== signal && !outputs(after.members).includes(x)))
        faults.add('not output-persistent');
      if (kindOf(signal) === 'output' && inputs(members).some((a) => !inputs(after.members).includes(a)))
        faults.add('not output-persistent');
      if (kindOf(signal) === 'internal' && `${inputs(members)}` !== `${inputs(after.members)}`)
        faults.add('not input-proper');
    }
  }

  // Pairs of states after two edges in either order, and after the same edges from there on.
  const raced = new Map();
  const race = (p, q) => p && q && raced.set(`${p.key};${q.key}`, [p, q]);
  for (const { next } of known.values()) {
    for (const [a, left] of next) for (const [b, right] of next) race(left.next.get(b), right.next.get(a));
  }
  for (const [p, q] of raced.values()) {
    if (`${outputs(p.members)}` !== `${outputs(q.members)}`) return faults.add('irreducible CSC conflict');
    for (const [signal, after] of p.next) race(after, q.next.get(signal));
  }

  // Pairs of states that an implementation may be in at once: each side takes inputs alone, and outputs together.
  const pairs = new Map([...known.values()].map((s) => [`${s.key};${s.key}`, [s, s]]));
  const add = (p, q) => pairs.set(`${p.key};${q.key}`, [p, q]).set(`${q.key};${p.key}`, [q, p]);
  for (const [p, q] of pairs.values()) {
    if (p.code === q.code && `${outputs(p.members)}` !== `${outputs(q.members)}`)
      return faults.add('irreducible CSC conflict');
    for (const [signal, after] of p.next) {
      if (isInput(signal)) add(after, q);
      else if (p.code === q.code) add(after, q.next.get(signal));
    }
  }
  return faults;
}

/** A ring of toggles and dummies with a few chords: always consistent, and rich in all other faults. */
export function randomMachine(seed: number): Stg {
  const random = seededRandom(seed);
  const below = (bound: number) => Math.floor(random() * bound);
  const net = new StgBuilder('machine');
  const signals = [
    net.addSignal('a', 'input'),
    net.addSignal('b', 'input'),
    net.addSignal('x', 'output'),
    net.addSignal('y', below(3) === 0 ? 'internal' : 'output'),
  ];
  const size = 2 + below(6);
  for (let i = 0; i < size; i++) net.addPlace(`p${i}`, i === 0 ? 1 : 0);
  const join = (from: number, to: number) => {
    const t = below(6) === 0 ? net.addDummy('e') : net.addEdge(signals[below(4)], '~');
    net.consume(t, `p${from}`);
    net.produce(t, `p${to}`);
  };
  for (let i = 0; i < size; i++) join(i, (i + 1) % size);
  for (let chords = below(3); chords > 0; chords--) join(below(size), below(size));
  return net.build();
}
