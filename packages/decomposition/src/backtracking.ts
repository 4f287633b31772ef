// Hides signals with backtracking: a signal with a transition that cannot be contracted gets its label back,
// and the reduction starts again. Guarantees that no transition of a hidden signal is left.
// Follows section 2.4 of Wist, Schaefer, Vogler and Wollowski, "STG Decomposition: Internal Communication for
// SI Implementability".
import type { ReducedNet, ReductionOptions } from '@stgkit/reduction';

export interface DecompositionStatistics {
  /** How often a net was reduced. */
  reductions: number;
  /** How many of those were taken back. */
  backtracks: number;
  /** The components that got signals back because their state graph showed a hidden choice. */
  wrongGuesses: number;
  /** The components that were made again because their state graph was too large to confirm a guess. */
  unconfirmedGuesses: number;
  contractions: number;
  redundantPlaces: number;
  redundantTransitions: number;
}

/** Hides signals for a strategy, and counts the work. */
export class Projector {
  readonly statistics: DecompositionStatistics = {
    reductions: 0,
    backtracks: 0,
    wrongGuesses: 0,
    unconfirmedGuesses: 0,
    contractions: 0,
    redundantPlaces: 0,
    redundantTransitions: 0,
  };

  /** Linear programming waits for the end: a redundant place may be just what lets a contraction pass. */
  constructor(private readonly lp?: ReductionOptions['lp']) {}

  /**
   * Hides most signals that are not needed, in few rounds: each gives up on all that it finds stuck.
   * The result is a good start for hiding more.
   */
  narrow(net: ReducedNet, needed: ReadonlySet<string>): ReducedNet {
    return this.hide(net, spareSignals(net, needed), 1, true);
  }

  /** Hides signals that are not needed, until no further one can go on its own. */
  project(net: ReducedNet, needed: ReadonlySet<string>): ReducedNet {
    const projected = this.exhaust(this.narrow(net, needed), needed);
    if (!this.lp) return projected;
    const pruned = projected.hide([], { lp: this.lp });
    this.count(pruned);
    return pruned.statistics.redundantPlaces > 0 ? this.exhaust(pruned, needed) : projected;
  }

  private exhaust(narrowed: ReducedNet, needed: ReadonlySet<string>): ReducedNet {
    // Some signals can only go together, such as those of two branches that become duplicates.
    let smallest = this.hide(narrowed, spareSignals(narrowed, needed), 1 / 2);
    const spare = spareSignals(smallest, needed);
    for (let failures = 0; failures < spare.length;) {
      const signal = spare.shift()!;
      const smaller = this.hide(smallest, [signal], 1);
      if (smaller === smallest) spare.push(signal);
      failures = smaller === smallest ? failures + 1 : 0;
      smallest = smaller;
    }
    return smallest;
  }

  /** Each round restores a share of the stuck signals. Returns the net itself if no signal can go. */
  private hide(net: ReducedNet, signals: readonly string[], share: number, gently = false): ReducedNet {
    const hidden = new Set(signals);
    while (hidden.size > 0) {
      const reduced = net.hide(hidden, { gently });
      this.count(reduced);
      const stuck = [...new Set(reduced.left().flatMap((dummy) => dummy.signal ?? []))];
      if (stuck.length === 0) return reduced;
      this.statistics.backtracks++;
      for (const signal of stuck.slice(0, Math.ceil(stuck.length * share))) hidden.delete(signal);
    }
    return net;
  }

  private count({ statistics }: ReducedNet): void {
    this.statistics.reductions++;
    this.statistics.contractions += statistics.contractions;
    this.statistics.redundantPlaces += statistics.redundantPlaces;
    this.statistics.redundantTransitions += statistics.redundantTransitions;
  }
}

function spareSignals(net: ReducedNet, needed: ReadonlySet<string>): string[] {
  return net.signals.map((signal) => signal.name).filter((name) => !needed.has(name));
}
