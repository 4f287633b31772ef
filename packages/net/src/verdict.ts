// The three answers that every check gives.

export interface Proved {
  readonly verdict: 'proved';
  /** How, in a few words, such as "state graph, 14 states". */
  readonly method: string;
}

export interface Refuted<Cause extends string = string> {
  readonly verdict: 'refuted';
  readonly method: string;
  readonly cause: Cause;
  /** What goes wrong after the trace, in the user's own names. */
  readonly message: string;
  /** The steps from the initial state to the fault. */
  readonly trace: readonly string[];
}

export interface Undecided {
  readonly verdict: 'undecided';
  readonly method: string;
  /** The limit that was hit, such as "more than 200000 states". */
  readonly limit: string;
  /** What may help, where that is not a larger budget of states. */
  readonly advice?: string;
}

export type Verdict<Cause extends string = string> = Proved | Refuted<Cause> | Undecided;
