// The dummies that wait for an attempt at contraction, the most harmless first: by growth, and those in
// conflict after the others. A branch thus shrinks to its first transition, which may then turn out
// loop-only or a duplicate. Follows section 4.1 of Kangsah, "Structural Decomposition of STGs".
import { growthOf, hasRival } from './contraction';
import type { WorkingTransition } from './working-net';

const ABSENT = -1;

export class Agenda {
  /** Per rank, a stack. An entry is outdated unless `ranks` agrees with it. */
  private readonly stacks: WorkingTransition[][] = [];
  private readonly ranks: Int32Array;

  constructor(indexBound: number) {
    this.ranks = new Int32Array(indexBound).fill(ABSENT);
  }

  /** Adds a dummy, or moves it to where it now belongs. Ignores other transitions. */
  update(transition: WorkingTransition): void {
    if (transition.label || transition.removed) return;
    const rank = rankOf(transition);
    if (this.ranks[transition.index] === rank) return;
    this.ranks[transition.index] = rank;
    while (this.stacks.length <= rank) this.stacks.push([]);
    this.stacks[rank].push(transition);
  }

  take(): WorkingTransition | undefined {
    for (let rank = 0; rank < this.stacks.length; rank++) {
      for (let dummy; (dummy = this.stacks[rank].pop());) {
        if (dummy.removed || this.ranks[dummy.index] !== rank) continue;
        this.ranks[dummy.index] = ABSENT;
        return dummy;
      }
    }
    return undefined;
  }
}

/** Growth counts by its number of bits, which keeps the ranks few. */
function rankOf(dummy: WorkingTransition): number {
  const isLink = dummy.pre.length === 1 && dummy.post.length === 1;
  const size = isLink ? 0 : 1 + 32 - Math.clz32(Math.max(0, growthOf(dummy) + 1));
  return size + (hasRival(dummy) ? 3 : 0);
}
