// The configurations of a prefix that hold no cut-off, as clauses (Khomenko, Koutny and Yakovlev, "Logic synthesis
// for asynchronous circuits based on STG unfoldings and incremental SAT"). Their states are exactly the reachable ones.
//
// Every literal is equivalent to what it names, so it may be negated. Each is defined when first asked for.
// Two encodings on one solver speak of two independent states.
import { SatSolver } from '@stgkit/solvers';
import type { Prefix } from './prefix';

export class Configurations {
  /** A literal that always holds. */
  readonly truth: number;
  private readonly eventLiterals: Int32Array;
  private readonly consumedLiterals: Int32Array;
  private readonly cutLiterals: Int32Array;
  private readonly placeLiterals: Int32Array;
  private readonly transitionLiterals: Int32Array;
  private readonly signalLiterals: Int32Array;
  private readonly valueLiterals: Int32Array;

  constructor(
    readonly prefix: Prefix,
    readonly solver = new SatSolver(),
  ) {
    const { net, events, conditions, isCutoff, preset, producerOf, consumers } = prefix;
    this.truth = solver.newVariable();
    solver.addClause([this.truth]);
    this.eventLiterals = Int32Array.from(isCutoff, (cutoff) => (cutoff ? -this.truth : solver.newVariable()));
    this.cutLiterals = new Int32Array(conditions);
    this.placeLiterals = new Int32Array(net.consumers.length);
    this.transitionLiterals = new Int32Array(net.pre.length);
    this.signalLiterals = new Int32Array(net.transitionsOf.length);
    this.valueLiterals = new Int32Array(net.transitionsOf.length);
    for (let event = 0; event < events; event++) {
      for (const cause of new Set(preset.of(event).map((condition) => producerOf[condition]))) {
        if (cause >= 0) solver.addClause([-this.fired(event), this.fired(cause)]);
      }
    }
    this.consumedLiterals = producerOf.map((_, condition) =>
      this.atMostOne(Array.from(consumers.of(condition), (event) => this.fired(event))),
    );
  }

  /** The event is in the configuration. Never so for a cut-off. */
  fired(event: number): number {
    return this.eventLiterals[event];
  }

  consumed(condition: number): number {
    return this.consumedLiterals[condition];
  }

  /** The condition is produced and not consumed. */
  inCut(condition: number): number {
    const { producerOf } = this.prefix;
    return (this.cutLiterals[condition] ||= this.and([
      producerOf[condition] < 0 ? this.truth : this.fired(producerOf[condition]),
      -this.consumed(condition),
    ]));
  }

  marked(place: number): number {
    return (this.placeLiterals[place] ||= this.or(
      Array.from(this.prefix.conditionsOf.of(place), (condition) => this.inCut(condition)),
    ));
  }

  /** The event, which may be a cut-off, extends the configuration. */
  eventEnabled(event: number): number {
    return this.and(Array.from(this.prefix.preset.of(event), (condition) => this.inCut(condition)));
  }

  /** Read off the marking, so it covers cut-off events. */
  transitionEnabled(transition: number): number {
    const { net, eventsOf } = this.prefix;
    if (eventsOf.of(transition).length === 0) return -this.truth;
    return (this.transitionLiterals[transition] ||= this.and(net.pre[transition].map((p) => this.marked(p))));
  }

  /** A transition of the signal is enabled at once, without dummies before it. */
  signalEnabled(signal: number): number {
    return (this.signalLiterals[signal] ||= this.or(
      this.prefix.net.transitionsOf[signal].map((transition) => this.transitionEnabled(transition)),
    ));
  }

  /** No dummy is enabled. */
  stable(): number {
    const { signalOf } = this.prefix.net;
    return -this.or(
      [...signalOf.keys()].filter((t) => signalOf[t] < 0).map((t) => this.transitionEnabled(t)),
    );
  }

  /** The signal is high. */
  value(signal: number): number {
    const { net, eventsOf, initialCode } = this.prefix;
    return (this.valueLiterals[signal] ||= net.transitionsOf[signal]
      .flatMap((transition) => [...eventsOf.of(transition)])
      .sort((a, b) => a - b)
      .reduce(
        (sum, event) => this.xor(sum, this.fired(event)),
        initialCode[signal] ? this.truth : -this.truth,
      ));
  }

  and(literals: readonly number[]): number {
    const open = literals.filter((literal) => literal !== this.truth);
    if (open.includes(-this.truth)) return -this.truth;
    if (open.length <= 1) return open[0] ?? this.truth;
    const result = this.solver.newVariable();
    for (const literal of open) this.solver.addClause([-result, literal]);
    this.solver.addClause([result, ...open.map((literal) => -literal)]);
    return result;
  }

  or(literals: readonly number[]): number {
    return -this.and(literals.map((literal) => -literal));
  }

  xor(left: number, right: number): number {
    if (Math.abs(left) === this.truth) return left > 0 ? -right : right;
    if (Math.abs(right) === this.truth) return right > 0 ? -left : left;
    const result = this.solver.newVariable();
    this.solver.addClause([-result, left, right]);
    this.solver.addClause([-result, -left, -right]);
    this.solver.addClause([result, -left, right]);
    this.solver.addClause([result, left, -right]);
    return result;
  }

  /** After `sat`: whether a literal that was defined before the call holds. */
  holds(literal: number): boolean {
    return this.solver.value(Math.abs(literal)) === literal > 0;
  }

  /** After `sat`: the events of the configuration, in an order in which they can fire. */
  events(): number[] {
    return [...this.eventLiterals.keys()].filter((event) => this.holds(this.fired(event)));
  }

  /** Allows one of the literals at most, and returns their disjunction. */
  private atMostOne(literals: readonly number[]): number {
    return literals.reduce((earlier, literal) => {
      this.solver.addClause([-earlier, -literal]);
      return this.or([earlier, literal]);
    }, -this.truth);
  }
}
