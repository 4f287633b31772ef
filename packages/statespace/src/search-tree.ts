// The tree of a breadth-first search through a net's states, and the witnesses of unboundedness in it.
//
// A net is unbounded exactly if some marking strictly covers an earlier one on its path (Karp and Miller,
// "Parallel program schemata"). Only markings with more tokens than all their ancestors are tried: an
// unbounded net has a path with infinitely many of those, and by Dickson's lemma one covers another.
import { IntList } from './int-list';
import type { PackedNet } from './packed-net';

/** Keeps the search linear on deep trees: each new state pays for this many looks at an arc. */
const STEPS_PER_STATE = 64;
const FREE_STEPS = 1_000_000;

export interface Growth {
  /** The number of transitions from the covered marking to the covering one. */
  readonly length: number;
  readonly place: number;
}

export class SearchTree {
  readonly parent = new IntList();
  /** The transition that first led to each state. */
  readonly transition = new IntList();
  /** Each state's tokens, less those of the initial state, and the most on the path to it. */
  private readonly total = [0];
  private readonly peak = [0];
  private steps = 0;

  constructor(private readonly packed: PackedNet) {
    this.parent.push(-1);
    this.transition.push(-1);
  }

  /** Records the newest state, and tells if it strictly covers one of its ancestors. */
  add(parent: number, transition: number): Growth | undefined {
    this.parent.push(parent);
    this.transition.push(transition);
    // An unbounded net overflows fields of one bit, and is then searched again.
    if (this.packed.bits === 1) return undefined;
    const { preWeights, postWeights } = this.packed.net;
    const total = this.total[parent] + sum(postWeights[transition]) - sum(preWeights[transition]);
    this.total.push(total);
    this.peak.push(Math.max(total, this.peak[parent]));
    return total > this.peak[parent] ? this.findGrowth(this.parent.length - 1) : undefined;
  }

  traceTo(state: number): string[] {
    const { transitions } = this.packed.net.stg;
    const trace: string[] = [];
    for (let s = state; s > 0; s = this.parent.get(s)) trace.push(transitions[this.transition.get(s)].id);
    return trace.reverse();
  }

  /** Walks towards the root, summing up what the transitions passed do to each place. */
  private findGrowth(state: number): Growth | undefined {
    if (this.steps > FREE_STEPS + STEPS_PER_STATE * state) return undefined;
    const { pre, preWeights, post, postWeights, initialMarking } = this.packed.net;
    const effect = new Float64Array(initialMarking.length);
    let drained = 0;
    const change = (place: number, tokens: number): void => {
      drained += Number(effect[place] + tokens < 0) - Number(effect[place] < 0);
      effect[place] += tokens;
      this.steps++;
    };
    for (let s = state, length = 1; s > 0; s = this.parent.get(s), length++) {
      const t = this.transition.get(s);
      pre[t].forEach((place, i) => change(place, -preWeights[t][i]));
      post[t].forEach((place, i) => change(place, postWeights[t][i]));
      if (drained === 0) return { length, place: effect.findIndex((tokens) => tokens > 0) };
    }
    return undefined;
  }
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((a, b) => a + b, 0);
}
