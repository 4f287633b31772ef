// An incremental SAT solver with conflict-driven clause learning, after Eén and Sörensson, "An Extensible
// SAT-solver". Learnt clauses are ranked by glue (Audemard and Simon, "Predicting Learnt Clauses Quality
// in Modern SAT Solvers"). The same calls give the same answers, and a spent budget gives `undecided`.
import { ConflictAnalysis } from './conflict-analysis';
import { FALSE, NO_CLAUSE, Propagator, TRUE, UNSET } from './propagator';
import { VariableOrder } from './variable-order';

export type SatResult = 'sat' | 'unsat' | 'undecided';

export interface SolveOptions {
  /** Literals that hold for this call only. */
  readonly assumptions?: readonly number[];
  /** The conflicts that this call may learn from. No limit by default. */
  readonly maxConflicts?: number;
}

const RESTART_UNIT = 100;
const FIRST_REDUCTION = 2000;
const REDUCTION_GROWTH = 300;

/** Variables count from 1. The literal `-v` is the negation of `v`. */
export class SatSolver {
  private readonly state = new Propagator();
  private readonly order = new VariableOrder();
  private readonly analysis = new ConflictAnalysis(this.state, this.order);
  /** By variable: the value it had last, and the one that the caller prefers. */
  private readonly savedPhases = [false];
  private readonly preferredPhases: (boolean | undefined)[] = [undefined];
  private contradictory = false;
  private model?: Int8Array;
  private failed: number[] = [];
  private conflicts = 0;
  private reductions = 0;
  private nextReduction = FIRST_REDUCTION;

  newVariable(): number {
    this.order.addVariable();
    this.analysis.addVariable();
    this.savedPhases.push(false);
    this.preferredPhases.push(undefined);
    return this.state.addVariable();
  }

  /** The value that every decision on the variable tries. Without one, it is the last value, at first false. */
  setPhase(variable: number, value: boolean | undefined): void {
    this.checkVariable(variable);
    this.preferredPhases[variable] = value;
  }

  addClause(literals: readonly number[]): void {
    const { state } = this;
    const sorted = literals.map((literal) => this.encode(literal)).sort((a, b) => a - b);
    if (
      sorted.some(
        (literal, i) => state.values[literal] === TRUE || (i > 0 && sorted[i - 1] === (literal ^ 1)),
      )
    )
      return;
    const open = sorted.filter(
      (literal, i) => state.values[literal] === UNSET && (i === 0 || sorted[i - 1] !== literal),
    );
    if (open.length === 0) this.contradictory = true;
    else if (open.length === 1) state.assign(open[0], NO_CLAUSE);
    else state.addClause(open, 0);
  }

  solve({ assumptions = [], maxConflicts = Infinity }: SolveOptions = {}): SatResult {
    if (!(maxConflicts >= 0))
      throw new RangeError(`The conflict budget must be 0 or more, not ${maxConflicts}.`);
    const assumed = assumptions.map((literal) => this.encode(literal));
    const limit = this.conflicts + maxConflicts;
    this.model = undefined;
    this.failed = [];
    for (let round = 1; ; round++) {
      const result = this.search(assumed, Math.min(limit, this.conflicts + RESTART_UNIT * luby(round)));
      this.backtrack(0);
      if (result !== 'undecided' || this.conflicts >= limit) return result;
    }
  }

  /** The variable's value in the model that the last call of `solve` found. */
  value(variable: number): boolean {
    this.checkVariable(variable);
    if (!this.model) throw new Error('There is no model: the last call of solve did not answer sat.');
    return this.model[2 * variable] === TRUE;
  }

  /** After `unsat`, assumptions that cannot hold together. If there are none, the clauses alone are unsatisfiable. */
  failedAssumptions(): number[] {
    return this.failed.map((literal) => (literal & 1 ? -(literal >> 1) : literal >> 1));
  }

  /** Searches up to an answer, or to the first conflict beyond `limit`. The assumptions are the first decisions. */
  private search(assumed: readonly number[], limit: number): SatResult {
    const { state } = this;
    while (!this.contradictory) {
      const conflict = state.propagate();
      const level = state.levelStarts.length;
      if (conflict !== NO_CLAUSE) {
        if (level === 0) this.contradictory = true;
        else if (this.conflicts >= limit) return 'undecided';
        else this.learnFrom(conflict);
        continue;
      }
      if (this.conflicts >= this.nextReduction) {
        if (level === 0) this.reduce();
        else this.backtrack(0);
        continue;
      }
      const literal = level < assumed.length ? assumed[level] : this.nextDecision();
      if (literal === undefined) {
        this.model = state.values.slice();
        return 'sat';
      }
      if (state.values[literal] === FALSE) {
        this.failed = [...this.analysis.decisionsBehind(literal >> 1), literal];
        return 'unsat';
      }
      state.levelStarts.push(state.trail.length);
      if (state.values[literal] === UNSET) state.assign(literal, NO_CLAUSE);
    }
    return 'unsat';
  }

  private learnFrom(conflict: number): void {
    const { state } = this;
    const clause = this.analysis.learn(conflict);
    const levels = clause.map((literal) => state.levels[literal >> 1]);
    this.backtrack(clause.length > 1 ? levels[1] : 0);
    state.assign(clause[0], clause.length > 1 ? state.addClause(clause, new Set(levels).size) : NO_CLAUSE);
    this.order.decay();
    this.conflicts++;
  }

  private reduce(): void {
    this.state.reduce();
    this.nextReduction = this.conflicts + FIRST_REDUCTION + REDUCTION_GROWTH * ++this.reductions;
  }

  private nextDecision(): number | undefined {
    for (let variable = this.order.pop(); variable > 0; variable = this.order.pop()) {
      if (this.state.values[2 * variable] !== UNSET) continue;
      return 2 * variable + ((this.preferredPhases[variable] ?? this.savedPhases[variable]) ? 0 : 1);
    }
    return undefined;
  }

  private backtrack(level: number): void {
    const { trail, levelStarts } = this.state;
    if (levelStarts.length <= level) return;
    while (trail.length > levelStarts[level]) {
      const literal = this.state.unassign();
      this.savedPhases[literal >> 1] = (literal & 1) === 0;
      this.order.insert(literal >> 1);
    }
    levelStarts.length = level;
  }

  private encode(literal: number): number {
    this.checkVariable(Math.abs(literal));
    return literal > 0 ? 2 * literal : 1 - 2 * literal;
  }

  private checkVariable(variable: number): void {
    if (!Number.isInteger(variable) || variable < 1 || variable >= this.savedPhases.length) {
      throw new RangeError(`${variable} is not a variable of this solver.`);
    }
  }
}

/** The sequence 1, 1, 2, 1, 1, 2, 4, … of Luby, Sinclair and Zuckerman, counted from 1. */
function luby(index: number): number {
  const power = 1 << (31 - Math.clz32(index));
  return index === 2 * power - 1 ? power : luby(index - power + 1);
}
