// The dummies that wait for an attempt at contraction, the most harmless first: by growth, and those in
// conflict after the others. A branch thus shrinks to its first transition, which may then turn out
// loop-only or a duplicate. Follows section 4.1 of Kangsah, "Structural Decomposition of STGs".
import { hasRival } from './contraction';
import type { WorkingTransition } from './working-net';

const ABSENT = -1;
const RIVAL_PENALTY = 3;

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

/**
 * Growth is measured by the places made, not by the net gain: a wide join then waits until the paths
 * behind it have collapsed, and does not hand its places along them. Counting bits keeps the ranks few.
 */
function rankOf(dummy: WorkingTransition): number {
  const bits = 32 - Math.clz32(dummy.pre.length * dummy.post.length);
  return bits + (hasRival(dummy) ? RIVAL_PENALTY : 0);
}
