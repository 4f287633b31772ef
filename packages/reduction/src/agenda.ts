// The dummies that wait for an attempt at contraction. By default the most harmless come first: by growth, and
// those in conflict after the others. A branch thus shrinks to its first transition, which may then turn out
// loop-only or a duplicate. Follows section 4.1 of Kangsah, "Structural Decomposition of STGs".
import { hasRival } from './contraction';
import type { ContractionOrder } from './options';
import type { WorkingNet, WorkingTransition } from './working-net';

const ABSENT = -1;
const RIVAL_PENALTY = 3;

type Ranking = (dummy: WorkingTransition) => number;

export class Agenda {
  /** Per rank, a stack. An entry is outdated unless `ranks` agrees with it. */
  private readonly stacks: WorkingTransition[][] = [];
  private readonly ranks: Int32Array;
  private readonly rankOf: Ranking;
  /** All stacks below this rank are empty. */
  private lowest = 0;

  constructor(net: WorkingNet, order: ContractionOrder = 'growth') {
    this.ranks = new Int32Array(net.indexBound).fill(ABSENT);
    this.rankOf = rankingFor(net, order);
  }

  /** Adds a dummy, or moves it to where it now belongs. Ignores other transitions. */
  update(transition: WorkingTransition): void {
    if (transition.label || transition.removed) return;
    const rank = this.rankOf(transition);
    if (this.ranks[transition.index] === rank) return;
    this.ranks[transition.index] = rank;
    while (this.stacks.length <= rank) this.stacks.push([]);
    this.stacks[rank].push(transition);
    this.lowest = Math.min(this.lowest, rank);
  }

  take(): WorkingTransition | undefined {
    for (; this.lowest < this.stacks.length; this.lowest++) {
      for (let dummy; (dummy = this.stacks[this.lowest].pop());) {
        if (dummy.removed || this.ranks[dummy.index] !== this.lowest) continue;
        this.ranks[dummy.index] = ABSENT;
        return dummy;
      }
    }
    return undefined;
  }
}

function rankingFor(net: WorkingNet, order: ContractionOrder): Ranking {
  if (order === 'growth') return byGrowth;
  if (order === 'signal') return bySignal(net);
  if (order === 'input') return (dummy) => dummy.index;
  throw new RangeError(`there is no contraction order ${order}`);
}

/** The net's own dummies form one group. */
function bySignal(net: WorkingNet): Ranking {
  const signals = new Set(net.transitions().map(({ origin }) => origin.label?.signal));
  const groups = new Map([...signals].map((signal, group) => [signal, group]));
  return (dummy) => 2 * groups.get(dummy.origin.label?.signal)! + (hasRival(dummy) ? 0 : 1);
}

/**
 * Growth is measured by the places made, not by the net gain: a wide join then waits until the paths
 * behind it have collapsed, and does not hand its places along them. Counting bits keeps the ranks few.
 */
function byGrowth(dummy: WorkingTransition): number {
  const bits = 32 - Math.clz32(dummy.pre.length * dummy.post.length);
  return bits + (hasRival(dummy) ? RIVAL_PENALTY : 0);
}
