// Seeded random nets for property tests.
import { type Edge, type Stg, StgBuilder } from '@stgkit/net';

/** Numbers in [0, 1) from a Weyl sequence and an integer hash. */
export function seededRandom(seed: number): () => number {
  let counter = Math.imul(seed, 0x2c1b3c6d);
  return () => {
    counter = (counter + 0x9e3779b9) | 0;
    let mixed = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** Any small labelled net, with dummies and weights. It may be unbounded, inconsistent or dead. */
export function randomNet(seed: number): Stg {
  const random = seededRandom(seed);
  const below = (bound: number) => Math.floor(random() * bound);
  const net = new StgBuilder(`net${seed}`);
  const signals = [net.addSignal('a', 'input'), net.addSignal('b', 'input'), net.addSignal('x', 'output')];
  const places = Array.from({ length: 3 + below(5) }, (_, i) =>
    net.addPlace(`p${i}`, i === 0 || random() < 0.3 ? 1 : 0),
  );
  for (let count = 3 + below(6); count > 0; count--) {
    const edge = (['+', '-', '~', '~'] as Edge[])[below(4)];
    const t = random() < 0.4 ? net.addDummy('e') : net.addEdge(signals[below(3)], edge);
    const arcs = 1 + below(2);
    const weight = () => (random() < 0.06 ? 2 : 1);
    for (let i = 0; i < arcs; i++) net.consume(t, places[below(places.length)], weight());
    for (let i = random() < 0.8 ? arcs : below(3); i > 0; i--) {
      net.produce(t, places[below(places.length)], weight());
    }
  }
  return net.build();
}

/** Half a place. Two fragments are joined by a place for each pair of an end and a start. */
type Port = { from: string[]; to: string[] };
type Fragment = { starts: Port[]; ends: Port[] };

/**
 * An implementable controller: a random program of sequences, forks, branches, loops and shared calls,
 * whose handshakes come in several protocols.
 */
export function randomStg(
  seed: number,
  options: { handshakes?: number; dummies?: boolean; choices?: boolean } = {},
): Stg {
  const random = seededRandom(seed);
  const below = (bound: number) => Math.floor(random() * bound);
  const { handshakes = 2 + below(3), dummies = false, choices = true } = options;
  const net = new StgBuilder(`random${seed}`);
  let channels = 0;

  const single = (t: string): Fragment => ({
    starts: [{ from: [], to: [t] }],
    ends: [{ from: [t], to: [] }],
  });
  const edge = (text: string) => single(net.addEdge(text.slice(0, -1), text.slice(-1) as Edge));
  const cross = (left: Port[], right: Port[]) =>
    left.flatMap((a) => right.map((b) => ({ from: [...a.from, ...b.from], to: [...a.to, ...b.to] })));
  const link = (ends: Port[], starts: Port[], tokens = 0) => {
    for (const { from, to } of cross(ends, starts)) {
      const place = net.addFreshPlace(from.length + to.length === 2 ? `<${from},${to}>` : 'p', tokens);
      for (const t of from) net.produce(t, place);
      for (const t of to) net.consume(t, place);
    }
  };
  const sequence = (...parts: Fragment[]) =>
    parts.reduce((a, b) => {
      const gap = dummies && random() < 0.2 ? single(net.addDummy('e')) : undefined;
      if (gap) link(a.ends, gap.starts);
      link((gap ?? a).ends, b.starts);
      return { starts: a.starts, ends: b.ends };
    });
  const edges = (...texts: string[]) => sequence(...texts.map(edge));
  const fork = (a: Fragment, b: Fragment) => ({
    starts: [...a.starts, ...b.starts],
    ends: [...a.ends, ...b.ends],
  });
  const channel = (...answers: string[]) => {
    const number = channels++;
    return [net.addSignal(`r${number}`, 'output'), ...answers.map((a) => net.addSignal(a + number, 'input'))];
  };
  const call = ([r, a]: string[]) => edges(`${r}+`, `${a}+`, `${r}-`, `${a}-`);

  const handshake = (): Fragment => {
    const [r, a] = channel('a');
    const protocol = below(6);
    if (protocol > 1) return call([r, a]);
    const s = net.addSignal(`s${channels}`, 'output');
    return protocol === 0
      ? sequence(edges(`${r}+`, `${a}+`, `${s}+`), fork(edges(`${r}-`, `${a}-`), edge(`${s}-`)))
      : sequence(fork(edges(`${r}+`, `${a}+`), edge(`${s}+`)), edges(`${r}-`, `${s}-`, `${a}-`));
  };

  const program = (size: number, shared: string[][]): Fragment => {
    if (size <= 1) return shared.length > 0 && random() < 0.4 ? call(shared[0]) : handshake();
    const left = 1 + below(size - 1);
    const shape = below(choices ? 6 : 4);
    if (shape < 2) {
      const callees = shared.length === 0 && random() < 0.3 ? [channel('a')] : shared;
      return sequence(program(left, callees), program(size - left, callees));
    }
    if (shape < 4) return fork(program(left, shared), program(size - left, []));
    const [r, yes, no] = channel('t', 'f');
    const ask = edge(`${r}+`);
    const answer = (a: string) => edges(`${a}+`, `${r}-`, `${a}-`);
    const isLoop = shape === 5;
    const taken = sequence(answer(yes), program(isLoop ? size - 1 : left, shared));
    const other = isLoop ? answer(no) : sequence(answer(no), program(size - left, shared));
    link(ask.ends, cross(taken.starts, other.starts));
    return isLoop
      ? { starts: cross(ask.starts, taken.ends), ends: other.ends }
      : { starts: ask.starts, ends: cross(taken.ends, other.ends) };
  };

  net.addSignal('go', 'input');
  net.addSignal('done', 'output');
  const whole = sequence(edge('go+'), program(handshakes, []), edges('done+', 'go-', 'done-'));
  link(whole.ends, whole.starts, 1);
  return net.build();
}
