// The model. An STG is plain, immutable data that speaks in names, so it can be sent to a worker as it is.

export type SignalKind = 'input' | 'output' | 'internal';

/** Rising, falling, or a toggle, which goes whichever way the signal's value allows. */
export type Edge = '+' | '-' | '~';

export interface Signal {
  readonly name: string;
  readonly kind: SignalKind;
  /** The declared initial value. Where the signal has rising or falling edges, those decide instead. */
  readonly initial?: boolean;
}

export interface Place {
  /** Unique among places. An implicit place is called `<from,to>` after the transitions that it joins. */
  readonly name: string;
  readonly tokens: number;
  /** The most tokens that the designer expects here. It does not restrict firing. */
  readonly capacity?: number;
}

export interface Arc {
  readonly place: string;
  readonly weight: number;
}

export interface Label {
  readonly signal: string;
  readonly edge: Edge;
}

export interface Transition {
  /** Unique among transitions, such as `a+/1`. It survives every reduction, and the loss of the label. */
  readonly id: string;
  /** A transition without a label is a dummy. */
  readonly label?: Label;
  readonly pre: readonly Arc[];
  readonly post: readonly Arc[];
}

export interface Stg {
  readonly name: string;
  readonly signals: readonly Signal[];
  readonly places: readonly Place[];
  readonly transitions: readonly Transition[];
}

/** The names of the signals of the given kinds, in the order of their declaration. */
export function signalsOf(stg: Pick<Stg, 'signals'>, ...kinds: SignalKind[]): string[] {
  return stg.signals.filter((signal) => kinds.includes(signal.kind)).map((signal) => signal.name);
}

/** Drops the signals and turns their transitions into dummies ("lambdarising" in the literature). */
export function silence(stg: Stg, signals: Iterable<string>): Stg {
  const silent = new Set(signals);
  return {
    ...stg,
    signals: stg.signals.filter((signal) => !silent.has(signal.name)),
    transitions: stg.transitions.map((t) =>
      t.label && silent.has(t.label.signal) ? { id: t.id, pre: t.pre, post: t.post } : t,
    ),
  };
}

/** Gives the signals another kind. Hiding an output is making it `internal`. */
export function withKind(stg: Stg, signals: Iterable<string>, kind: SignalKind): Stg {
  const chosen = new Set(signals);
  return { ...stg, signals: stg.signals.map((s) => (chosen.has(s.name) ? { ...s, kind } : s)) };
}

/** A signal that the specification lacks, and why it was added. */
export interface InsertedSignal {
  readonly name: string;
  /** `state` codes states, `communication` delays one component for another, `split` cuts a large one. */
  readonly role: 'state' | 'communication' | 'split';
}
