// The subset construction for one party: all the markings that its silent transitions lead to.
// A silent transition that competes for no token takes no behaviour away, so it fires at once.
import { fire, type IndexedNet, isEnabled } from '@stgkit/net';
import type { Budget } from './budget';
import { type Party, SILENT } from './model';
import { strongComponents } from './strong-components';

export interface MarkingSet {
  /** Numbers the party's sets of several markings from 1. A single marking has 0. */
  readonly id: number;
  readonly markings: readonly Int32Array[];
  /** The wires that some marking enables. */
  readonly offered: ReadonlySet<number>;
  /** For each way in which the silent choices can end, the wires that are enabled there. */
  readonly endings: readonly ReadonlySet<number>[];
}

export class SilentClosure {
  private readonly silent: readonly number[];
  private readonly eager: ReadonlySet<number>;
  private readonly sets: MarkingSet[] = [];
  private readonly setOfKey = new Map<string, MarkingSet>();

  constructor(
    private readonly party: Party,
    private readonly budget: Budget,
  ) {
    this.silent = [...party.wireOf.keys()].filter((t) => party.wireOf[t] === SILENT);
    this.eager = eagerTransitions(party);
  }

  withId(id: number): MarkingSet {
    return this.sets[id - 1];
  }

  /**
   * Fires the candidates that are eager, and the eager transitions that follow, in place.
   * Returns false if it met no other silent transition that may be enabled.
   */
  settle(marking: Int32Array, candidates: number[], onFire?: (transition: number) => void): boolean {
    const { net, wireOf } = this.party;
    let contested = false;
    for (let t = candidates.pop(); t !== undefined; t = candidates.pop()) {
      if (wireOf[t] !== SILENT || !isEnabled(net, marking, t)) continue;
      if (!this.eager.has(t)) {
        contested = true;
        continue;
      }
      this.budget.spend(1);
      fire(net, marking, t);
      onFire?.(t);
      candidates.push(t);
      for (const place of net.post[t]) for (const next of net.consumers[place]) candidates.push(next);
    }
    return contested;
  }

  /** Takes over the markings that it is given. */
  close(seeds: readonly Int32Array[]): MarkingSet {
    const { net } = this.party;
    const markings: Int32Array[] = [];
    const indices = new Map<string, number>();
    const add = (marking: Int32Array): number => {
      this.budget.spend(32 + marking.length + this.silent.length);
      this.settle(marking, [...this.silent]);
      const key = marking.join();
      if (!indices.has(key)) {
        this.budget.allocate(bytesOf(marking));
        indices.set(key, markings.push(marking) - 1);
      }
      return indices.get(key)!;
    };

    seeds.forEach(add);
    const successors: number[][] = [];
    for (const marking of markings) {
      const enabled = this.silent.filter((t) => isEnabled(net, marking, t));
      successors.push(enabled.map((t) => add(after(this.party, marking, t))));
    }
    const key = [...indices.keys()].sort().join(' ');
    const known = this.setOfKey.get(key);
    if (known || markings.length === 1) this.budget.allocate(-markings.length * bytesOf(markings[0]));
    return known ?? this.describe(key, markings, successors);
  }

  private describe(key: string, markings: Int32Array[], successors: number[][]): MarkingSet {
    const { net, wireOf } = this.party;
    const wires = markings.map((marking) =>
      wireOf.filter((w, t) => w !== SILENT && isEnabled(net, marking, t)),
    );
    const endings = [...strongComponents(markings.length, (i) => successors[i])]
      .filter(({ terminal }) => terminal)
      .map(({ nodes }) => new Set(nodes.flatMap((i) => wires[i])));
    const id = markings.length > 1 ? this.sets.length + 1 : 0;
    const set = { id, markings, offered: new Set(wires.flat()), endings };
    if (id > 0) {
      this.sets.push(set);
      this.setOfKey.set(key, set);
    }
    return set;
  }
}

/** A generous count for a marking with its key and its successors. */
function bytesOf(marking: Int32Array): number {
  return 600 + 24 * marking.length;
}

export function after({ net }: Party, marking: Int32Array, transition: number): Int32Array {
  const next = marking.slice();
  fire(net, next, transition);
  return next;
}

/** The silent transitions that have their places to themselves, less those that could run for ever. */
function eagerTransitions({ net, wireOf }: Party): Set<number> {
  const uncontested = net.pre.map(
    (places, t) =>
      wireOf[t] === SILENT && places.length > 0 && places.every((p) => net.consumers[p].length === 1),
  );
  const finite = finiteTransitions(net, (t) => !uncontested[t]);
  const followers = (t: number): number[] =>
    finite.has(t) ? [] : net.post[t].flatMap((p) => net.consumers[p]);
  const eager = new Set<number>();
  for (const { nodes, cyclic } of strongComponents(wireOf.length, followers)) {
    if (!cyclic && uncontested[nodes[0]]) eager.add(nodes[0]);
  }
  return eager;
}

/**
 * The transitions that fire only finitely often while the `halted` ones do: those, and each that needs a place
 * which only such transitions fill.
 */
export function finiteTransitions(net: IndexedNet, halted: (transition: number) => boolean): Set<number> {
  const finite = new Set([...net.pre.keys()].filter(halted));
  const otherProducers = net.producers.map((producers) => producers.length);
  const runsDry = (place: number): void => net.consumers[place].forEach((t) => finite.add(t));
  otherProducers.forEach((count, place) => count === 0 && runsDry(place));
  for (const t of finite) for (const place of net.post[t]) if (--otherProducers[place] === 0) runsDry(place);
  return finite;
}
