// A minimal support of a signal: a set of signals whose values decide its next value, none of them spare.
//
// Two configurations of the prefix stand side by side in one SAT problem. If they can agree on a set of signals
// and differ in the next value, that set is a non-support, and every support holds a signal in which they
// differ. If there is no such signal, they are a CSC conflict. Follows sections 3.2, 3.3 and 4.1 of Khomenko,
// Koutny and Yakovlev, "Logic Synthesis for Asynchronous Controllers Based on STG Unfoldings and Incremental
// SAT", but finds only the non-supports that stand in the way of one support, for there can be very many.
import type { Prefix } from '../unfolding/prefix';
import { Questions, type SymbolicState } from './questions';

/** Two runs that end in states with one code, and with different next values of the signal. */
export interface PrefixConflict {
  readonly signal: string;
  /** The transitions of each run. The signal's next value is 1 after the first, and 0 after the second. */
  readonly traces: readonly [readonly string[], readonly string[]];
}

export class SupportFinder {
  private readonly questions: Questions;
  private readonly high: SymbolicState;
  private readonly low: SymbolicState;
  /** For each signal, a literal that makes the two states agree on it. */
  private readonly agree: number[];

  constructor(
    private readonly prefix: Prefix,
    maxConflicts: number,
  ) {
    this.questions = new Questions(prefix, maxConflicts);
    this.high = this.questions.newState();
    this.low = this.questions.newState();
    this.agree = this.high.code.map((bit, i) => this.questions.equality(bit, this.low.code[i]));
  }

  /**
   * Grows `start` into a support by the signals that come first in `preferred`, which lists them all, and
   * then drops what it can, from the last.
   */
  find(signal: number, start: readonly number[], preferred: readonly number[]): number[] | PrefixConflict {
    const chosen = new Set(start);
    for (let round = 0; this.isNonSupport(signal, [...chosen]); round++) {
      const differing = preferred.filter((other) => this.high.value(other) !== this.low.value(other));
      if (differing.length === 0) return this.conflict(signal);
      for (const other of differing.slice(0, 2 ** (round >> 1))) chosen.add(other);
    }
    let support = preferred.filter((other) => chosen.has(other));
    for (const spare of [...support].reverse()) {
      const rest = support.filter((other) => other !== spare);
      if (!this.isNonSupport(signal, rest)) support = rest;
    }
    return support.sort((a, b) => a - b);
  }

  private isNonSupport(signal: number, signals: readonly number[]): boolean {
    return this.questions.isPossible([
      ...this.high.hasNext(signal, true),
      ...this.low.hasNext(signal, false),
      ...signals.map((other) => this.agree[other]),
    ]);
  }

  private conflict(signal: number): PrefixConflict {
    return {
      signal: this.prefix.net.stg.signals[signal].name,
      traces: [this.high.trace(), this.low.trace()],
    };
  }
}
