// Tells what a set of sites would do as one signal, without inserting it.
//
// The signal is consistent where every cycle of the graph crosses its triggers an even number of times, and it
// separates two states where a path between them crosses an odd number. Both are linear over GF(2). So along a
// spanning tree each arc gets a hash of the fundamental cycles through it and a bit for each pair of states
// whose tree path takes it, and a site gets the sum over its triggers.
import type { StateGraph } from '@stgkit/statespace';
import { countBits, mix, wordsFor } from './bits';
import type { Pair } from './coding';
import type { Events } from './events';
import type { Site } from './sites';

/** What one site, or several together, do to the pairs of states. Each array has a bit a pair. */
export interface Effect {
  /** The signal settles to different values in the two states. */
  readonly odd: readonly number[];
  /** The signal can be excited in one of them. */
  readonly touched: readonly number[];
  readonly cost: number;
}

export interface RatedSite extends Site, Effect {
  /** Sites make a consistent signal where their signatures cancel. */
  readonly signature: number;
}

export class Separation {
  /** The conflicts among the pairs. */
  readonly conflicts: number;
  readonly none: Effect;
  private readonly width: number;
  private readonly inConflict: Int32Array;
  /** Per state: a word that stays zero, then the pairs that it belongs to. */
  private readonly members: Int32Array;
  private readonly isMember: Uint8Array;
  /** Per arc: its signature, then the pairs whose tree path takes it. */
  private readonly crossings: Int32Array;

  constructor(graph: StateGraph, events: Events, pairs: readonly Pair[]) {
    this.width = wordsFor(pairs.length);
    this.conflicts = pairs.filter((pair) => pair.inConflict).length;
    const empty = Array.from({ length: this.width }, () => 0);
    this.none = { odd: empty, touched: empty, cost: 0 };
    this.inConflict = new Int32Array(this.width);
    this.members = new Int32Array(graph.size * (this.width + 1));
    this.isMember = new Uint8Array(graph.size);
    pairs.forEach(({ states, inConflict }, i) => {
      if (inConflict) this.inConflict[i >> 5] |= 1 << (i & 31);
      for (const state of states) {
        this.isMember[state] = 1;
        this.members[state * (this.width + 1) + 1 + (i >> 5)] |= 1 << (i & 31);
      }
    });
    this.crossings = crossingsOf(graph, events, this.members.slice(), this.width + 1);
  }

  rate({ triggers, delayed, region, cost }: Site): RatedSite {
    const { width, crossings, members, isMember } = this;
    const odd = this.none.odd.slice();
    const touched = this.none.touched.slice();
    let signature = 0;
    for (const arc of triggers) {
      signature ^= crossings[arc * (width + 1)];
      for (let i = 0; i < width; i++) odd[i] ^= crossings[arc * (width + 1) + 1 + i];
    }
    for (const state of region) {
      if (isMember[state] === 0) continue;
      for (let i = 0; i < width; i++) touched[i] |= members[state * (width + 1) + 1 + i];
    }
    return { triggers, delayed, region, cost, signature, odd, touched };
  }

  sum(effects: readonly Effect[]): Effect {
    const odd = this.none.odd.slice();
    const touched = this.none.touched.slice();
    let cost = 0;
    for (const effect of effects) {
      for (let i = 0; i < this.width; i++) {
        odd[i] ^= effect.odd[i];
        touched[i] |= effect.touched[i];
      }
      cost += effect.cost;
    }
    return { odd, touched, cost };
  }

  /** The pairs in conflict after both effects: those not separated, and those separated only once settled. */
  conflictsLeft(a: Effect, b: Effect): number {
    let left = 0;
    for (let i = 0; i < this.width; i++) {
      const odd = a.odd[i] ^ b.odd[i];
      left += countBits((this.inConflict[i] & ~odd) | ((a.touched[i] | b.touched[i]) & odd));
    }
    return left;
  }
}

/** Adds up the rows of `sums`, one a state, from the leaves of a spanning tree to its root. */
function crossingsOf(graph: StateGraph, events: Events, sums: Int32Array, stride: number): Int32Array {
  const { firstArc, arcTarget } = graph;
  const crossings = new Int32Array(arcTarget.length * stride);
  const treeArc = new Int32Array(graph.size).fill(-1);
  const order = [0];
  for (const state of order) {
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      const target = arcTarget[arc];
      if (target !== 0 && treeArc[target] < 0) {
        treeArc[target] = arc;
        order.push(target);
      } else {
        const cycle = (crossings[arc * stride] = mix(arc + 1));
        sums[state * stride] ^= cycle;
        sums[target * stride] ^= cycle;
      }
    }
  }
  for (const state of order.slice(1).reverse()) {
    const arc = treeArc[state];
    for (let i = 0; i < stride; i++) {
      crossings[arc * stride + i] = sums[state * stride + i];
      sums[events.arcSource[arc] * stride + i] ^= sums[state * stride + i];
    }
  }
  return crossings;
}
