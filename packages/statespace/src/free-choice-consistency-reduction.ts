// Tests whether the edges of each signal alternate, by taking CP-subnets out of a free-choice net until a marked
// graph is left (Esparza, "A polynomial-time algorithm for checking consistency of free-choice Signal Transition
// Graphs", section 3.3). The net must be live, bounded, cyclic, balanced and free of autoconcurrency.
//
// The paper puts the witnesses of a subnet on a new path before the other branches of its choice. Here each of
// those branches carries them in front of its own label, so the net only ever shrinks.
import { fire, type IndexedNet } from '@stgkit/net';
import { isStronglyConnected } from './free-choice-consistency-class';

/** Two transitions with the same edge, and no opposite edge between them. `signalOf` is -1 for those to ignore. */
export function findRepeatedEdge(net: IndexedNet, signalOf: readonly number[]): number[] | undefined {
  return new Reduction(net, signalOf).run();
}

class Reduction {
  private readonly transitions: Set<number>;
  private places: number[];
  private readonly marking: Int32Array;
  /** Per transition: the labelled transitions that it stands for. */
  private readonly words: number[][];

  constructor(
    private readonly net: IndexedNet,
    private readonly signalOf: readonly number[],
  ) {
    this.transitions = new Set(net.pre.keys());
    this.places = [...net.consumers.keys()];
    this.marking = net.initialMarking.slice();
    this.words = signalOf.map((signal, t) => (signal < 0 ? [] : [t]));
  }

  run(): number[] | undefined {
    while (this.places.some((place) => this.remaining(this.net.consumers[place]).length > 1)) {
      const { entry, inner } = this.findSubnet();
      this.drain(inner);
      const edges = this.bySignal([entry, ...this.round(inner, entry)]);
      const repeated = this.repetitionIn(edges);
      if (repeated) return repeated;
      for (const t of [entry, ...inner]) this.transitions.delete(t);
      this.places = this.places.filter((place) => this.remaining(this.net.consumers[place]).length > 0);
      const witnesses = edges.filter((own) => own.length % 2 === 0).flatMap((own) => [own[0], own.at(-1)!]);
      for (const t of this.rivalsOf(entry)) this.words[t] = [...witnesses, ...this.words[t]];
    }
    return this.repetitionIn(this.bySignal(this.round([...this.transitions])));
  }

  /** A CP-subnet: all that unbranched places join to one branch of a choice, if the rest stays strongly connected. */
  private findSubnet(): { entry: number; inner: number[] } {
    const { pre, post, producers, consumers } = this.net;
    const tried = new Set<number>();
    for (const entry of this.transitions) {
      if (tried.has(entry) || this.rivalsOf(entry).length < 2) continue;
      const subnet = new Set([entry]);
      const inside = new Set<number>();
      for (const t of subnet) {
        tried.add(t);
        for (const place of [...pre[t], ...post[t]]) {
          const ends = [...this.remaining(producers[place]), ...this.remaining(consumers[place])];
          if (ends.length > 2) continue;
          inside.add(place);
          ends.forEach((end) => subnet.add(end));
        }
      }
      const rest = new Set([...this.transitions].filter((t) => !subnet.has(t)));
      const outside = this.places.filter((place) => !inside.has(place));
      if (isStronglyConnected(this.net, rest, outside)) return { entry, inner: [...subnet].slice(1) };
    }
    throw new RangeError('a well-formed free-choice net with a choice must have a CP-subnet');
  }

  /** Fires the inner transitions of a subnet for as long as they can. */
  private drain(inner: readonly number[]): void {
    const { net, marking } = this;
    const degreeOf = (t: number): number =>
      net.pre[t].reduce((least, p) => Math.min(least, marking[p]), Infinity);
    while (inner.some((t) => degreeOf(t) > 0)) for (const t of inner) fire(net, marking, t, degreeOf(t));
  }

  /** An order in which each of the transitions fires once, after the entry if there is one. */
  private round(transitions: readonly number[], entry?: number): number[] {
    const { net } = this;
    const marking = this.marking.slice();
    if (entry !== undefined) fire(net, marking, entry);
    const waiting = new Set(transitions);
    const order: number[] = [];
    const candidates = [...transitions];
    for (const t of candidates) {
      if (!waiting.has(t) || net.pre[t].some((place) => marking[place] < 1)) continue;
      waiting.delete(t);
      order.push(t);
      fire(net, marking, t);
      for (const place of net.post[t]) candidates.push(...net.consumers[place]);
    }
    if (waiting.size > 0) throw new RangeError('each transition of a live marked graph must fire in a round');
    return order;
  }

  private bySignal(sequence: readonly number[]): number[][] {
    const edges = this.net.stg.signals.map((): number[] => []);
    for (const t of sequence.flatMap((fired) => this.words[fired])) edges[this.signalOf[t]].push(t);
    return edges.filter((own) => own.length > 0);
  }

  private repetitionIn(edges: readonly number[][]): number[] | undefined {
    const edgeOf = (t: number): string => this.net.stg.transitions[t].label!.edge;
    for (const own of edges) {
      const second = own.findIndex((t, i) => i > 0 && edgeOf(t) === edgeOf(own[i - 1]));
      if (second > 0) return [own[second - 1], own[second]];
    }
    return undefined;
  }

  private rivalsOf(t: number): number[] {
    return this.remaining(this.net.consumers[this.net.pre[t][0]]);
  }

  private remaining(transitions: readonly number[]): number[] {
    return transitions.filter((t) => this.transitions.has(t));
  }
}
