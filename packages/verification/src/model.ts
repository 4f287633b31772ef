// A closed system, as plain data. Circuits, components and a specification on its own all take this form.
import type { IndexedNet } from '@stgkit/net';
import type { Concurrency } from './concurrency';
import type { Term } from './term';

export type Cause =
  // The specification is at fault.
  | 'inconsistent'
  | 'unbounded'
  | 'deadlock'
  // The specification or a component is.
  | 'not output-determinate'
  // The implementation is.
  | 'interface'
  | 'wrong initial value'
  | 'wrong edge'
  | 'unexpected output'
  | 'missing output'
  | 'refused input'
  | 'computation interference'
  | 'hazard'
  | 'oscillation';

/** A signal or net. A move of the system is a change of one wire. */
export interface Wire {
  readonly name: string;
  /** The specification drives inputs, follows outputs, and does not see internal wires. */
  readonly kind: 'input' | 'output' | 'internal';
  /** The gate that drives the wire, or else the index of the party that does. */
  readonly gate?: Term;
  readonly driver?: number;
  /** For a grant of a MUTEX: the other grant, whose rise may withdraw this one's. */
  readonly rival?: number;
  /** Where this is not given, the first rising or falling edge decides, and failing that `declared`. */
  readonly initial?: boolean;
  readonly declared?: boolean;
  /** The wire stands for a dummy, and has no value. */
  readonly dummy?: boolean;
}

/** An STG that takes part in the moves of some wires. */
export interface Party {
  /** How messages call it. */
  readonly title: string;
  readonly net: IndexedNet;
  /** The wires that it takes part in, also those for which it has no transition. */
  readonly alphabet: readonly number[];
  /** Per transition: its wire, or `SILENT`. */
  readonly wireOf: readonly number[];
  /** Where this is not given, any places may be marked at once. */
  readonly concurrency?: Concurrency;
}

export const SILENT = -1;

export interface Model {
  readonly subject: 'specification' | 'circuit' | 'components';
  readonly wires: readonly Wire[];
  /** The specification comes first. */
  readonly parties: readonly Party[];
  /** The outputs that an arbiter of the specification may decide on unseen. */
  readonly arbitrated?: ReadonlySet<number>;
}

export interface VerifyOptions {
  /** The most states that a search may store. By default, the wider a state, the fewer. */
  readonly maxStates?: number;
  /** Refute where the specification can reach a state from which it never does anything visible. */
  readonly refuseDeadlock?: boolean;
  /** Accept an implementation that orders outputs which the specification leaves concurrent. */
  readonly conformance?: boolean;
  /** `false` follows every interleaving, which suits small systems only and gives shortest traces. */
  readonly reduce?: boolean;
}

export interface Fault {
  readonly cause: Cause;
  readonly message: string;
  /** The wire whose edge is wrong, withdrawn or missing. */
  readonly wire?: number;
}

export interface Finding extends Fault {
  readonly moves: readonly number[];
  /** It takes a full search to tell whether this is a fault. */
  readonly tentative?: boolean;
}
