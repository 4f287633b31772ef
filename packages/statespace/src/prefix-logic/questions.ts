// Questions to SAT about the reachable states of a prefix, their codes and their next values.
//
// A signal is excited where an edge of it is enabled, and at rest where neither that nor a dummy is. The states
// in between show no next value. Nothing is lost by that as long as dummies cannot fire for ever: they keep the
// code, and lead to a state that shows one.
import { type Formula, SatSolver } from '@stgkit/solvers';
import { Configurations } from '../unfolding/configurations';
import { type Prefix, traceOfEvents } from '../unfolding/prefix';

/** Ends a search. Its message is the limit. */
export class BudgetSpent extends Error {}

/** One solver, with a budget of conflicts for each question. */
export class Questions {
  private readonly solver = new SatSolver();

  constructor(
    private readonly prefix: Prefix,
    private readonly maxConflicts: number,
  ) {}

  /** A state that is independent of the earlier ones. */
  newState(): SymbolicState {
    return new SymbolicState(new Configurations(this.prefix, this.solver));
  }

  /** A literal that, where it holds, makes the two equal. */
  equality(left: number, right: number): number {
    const equal = this.solver.newVariable();
    this.solver.addClause([-equal, -left, right]);
    this.solver.addClause([-equal, left, -right]);
    return equal;
  }

  isPossible(assumptions: readonly number[]): boolean {
    const { maxConflicts } = this;
    const answer = this.solver.solve({ assumptions, maxConflicts });
    if (answer === 'undecided') throw new BudgetSpent(`more than ${maxConflicts} SAT conflicts`);
    return answer === 'sat';
  }

  /** After a no: assumptions that cannot hold together. */
  blamed(): Set<number> {
    return new Set(this.solver.failedAssumptions());
  }
}

/** Any reachable state. After a yes, it is the one that was found. */
export class SymbolicState {
  /** Per signal, the literals that say: it is high; its next value is high; the state shows that value. */
  readonly code: readonly number[];
  private readonly next: readonly number[];
  private readonly shows: readonly number[];

  constructor(private readonly configuration: Configurations) {
    const signals = [...configuration.prefix.net.stg.signals.keys()];
    const stable = configuration.stable();
    const excited = signals.map((signal) => configuration.signalEnabled(signal));
    this.code = signals.map((signal) => configuration.value(signal));
    this.next = signals.map((signal) => configuration.xor(this.code[signal], excited[signal]));
    this.shows = signals.map((signal) => configuration.or([stable, excited[signal]]));
  }

  /** The assumptions that give the signal this next value. */
  hasNext(signal: number, value: boolean): number[] {
    return [this.shows[signal], value ? this.next[signal] : -this.next[signal]];
  }

  /** The literal that holds where the code satisfies the formula. */
  satisfies(formula: Formula): number {
    const { configuration, code } = this;
    if (formula.op === 'constant') return formula.value ? configuration.truth : -configuration.truth;
    if (formula.op === 'literal') return formula.positive ? code[formula.variable] : -code[formula.variable];
    return configuration[formula.op](formula.operands.map((operand) => this.satisfies(operand)));
  }

  value(signal: number): boolean {
    return this.configuration.holds(this.code[signal]);
  }

  nextValue(signal: number): boolean | undefined {
    const { configuration } = this;
    return configuration.holds(this.shows[signal]) ? configuration.holds(this.next[signal]) : undefined;
  }

  trace(): string[] {
    return traceOfEvents(this.configuration.prefix, this.configuration.events());
  }
}
