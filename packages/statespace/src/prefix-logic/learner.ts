// A small formula for a signal's next value, learnt from counterexamples: fit a formula to the states seen so
// far, ask SAT for a reachable state where it is wrong, and repeat. Needs a support of the signal. A formula is
// returned only once SAT has shown that no such state exists.
//
// It stands in for section 3.4 of Khomenko, Koutny and Yakovlev, "Logic Synthesis for Asynchronous Controllers
// Based on STG Unfoldings and Incremental SAT", which lists all codes of the support: at a join of n signals
// there are 2^n. Each counterexample is moved close to a state with the other next value. Such a pair shows
// a literal that the formula needs, so a join takes a few rounds for each of its signals.
import { type Formula, formulaSize, smallestFormula, type TruthTable } from '@stgkit/solvers';
import type { Prefix } from '../unfolding/prefix';
import { BudgetSpent, Questions, type SymbolicState } from './questions';

/** The most rounds before a first right formula, for each signal of the support, and for attempts at a smaller one. */
const ROUNDS_PER_SIGNAL = 25;
const QUICK_ROUNDS = 100;
const THOROUGH_ROUNDS = 20;

/** A reachable state. It serves all signals whose next value it shows. */
interface Sample {
  readonly code: readonly boolean[];
  readonly next: readonly (boolean | undefined)[];
}

/** A formula for `signal` is sought among those that read only `variables`. */
interface Goal {
  readonly signal: number;
  readonly variables: readonly number[];
  readonly effort: number;
}

export class Learner {
  private readonly questions: Questions;
  private readonly state: SymbolicState;
  private readonly samples: Sample[] = [];

  constructor(prefix: Prefix, maxConflicts: number) {
    this.questions = new Questions(prefix, maxConflicts);
    this.state = this.questions.newState();
  }

  /** Learns a formula on the support, and then looks for a smaller one that may read the `others` too. */
  learn(signal: number, support: readonly number[], others: readonly number[], effort: number): Formula {
    const rounds = ROUNDS_PER_SIGNAL * (support.length + 1);
    const first = this.search({ signal, variables: support, effort: 0 }, rounds, Infinity);
    if (!first) throw new BudgetSpent(`more than ${rounds} rounds to learn one equation`);
    if (effort === 0) return first;
    const variables = [...support, ...others];
    const quick = this.search({ signal, variables, effort: 0 }, QUICK_ROUNDS, formulaSize(first)) ?? first;
    return [support, variables].reduce(
      (best, allowed) =>
        this.search({ signal, variables: allowed, effort }, THOROUGH_ROUNDS, formulaSize(best)) ?? best,
      quick,
    );
  }

  /** A right formula with fewer literals than `below`, if the rounds suffice to find one. */
  private search(goal: Goal, rounds: number, below: number): Formula | undefined {
    for (let round = 0; round < rounds; round++) {
      const formula = renumbered(smallestFormula(this.tableFor(goal), goal), goal.variables);
      if (formulaSize(formula) >= below) return undefined;
      const literal = this.state.satisfies(formula);
      const refuted = [true, false].filter((next) => this.refute(goal, next ? -literal : literal, next));
      if (refuted.length === 0) return formula;
    }
    return undefined;
  }

  /** Looks for a state with this next value where `wrong` holds. Keeps it, and a near one with the other value. */
  private refute(goal: Goal, wrong: number, next: boolean): boolean {
    const demands = [...this.state.hasNext(goal.signal, next), wrong];
    if (!this.questions.isPossible(demands)) return false;
    const found = this.sample();
    const opposite = this.nearestSample(goal, found, !next);
    if (!opposite) {
      this.samples.push(found);
      return true;
    }
    const counterexample = this.moved(goal, found, opposite, demands);
    const partner = this.moved(goal, opposite, counterexample, this.state.hasNext(goal.signal, !next));
    this.samples.push(counterexample);
    if (distance(goal, partner, opposite) > 0) this.samples.push(partner);
    return true;
  }

  /** Only samples with the signal's own value count: across its own edge lies a neighbour that teaches nothing. */
  private nearestSample(goal: Goal, to: Sample, next: boolean): Sample | undefined {
    let nearest: Sample | undefined;
    let least = Infinity;
    for (const sample of this.samples) {
      if (sample.next[goal.signal] !== next || sample.code[goal.signal] !== to.code[goal.signal]) continue;
      const apart = distance(goal, sample, to);
      if (apart < least) [nearest, least] = [sample, apart];
    }
    return nearest;
  }

  /** A state that meets the demands, as `from` does, and has taken over many values of `towards`. */
  private moved({ variables }: Goal, from: Sample, towards: Sample, demands: readonly number[]): Sample {
    const valueIn = (i: number): number => (towards.code[i] ? this.state.code[i] : -this.state.code[i]);
    const shared = variables.filter((i) => from.code[i] === towards.code[i]).map(valueIn);
    let wishes = variables.filter((i) => from.code[i] !== towards.code[i]).map(valueIn);
    while (wishes.length > 0) {
      if (this.questions.isPossible([...demands, ...shared, ...wishes])) return this.sample();
      const blamed = this.questions.blamed();
      const dropped = wishes.filter((wish) => blamed.has(wish)).at(-1);
      if (dropped === undefined) break;
      wishes = wishes.filter((wish) => wish !== dropped);
    }
    return from;
  }

  private sample(): Sample {
    const code = this.state.code.map((_, signal) => this.state.value(signal));
    return { code, next: code.map((_, signal) => this.state.nextValue(signal)) };
  }

  private tableFor({ signal, variables }: Goal): TruthTable {
    const rows = this.samples.filter((sample) => sample.next[signal] !== undefined);
    const column = (bitOf: (sample: Sample) => boolean | undefined): Uint32Array => {
      const bits = new Uint32Array(Math.ceil(rows.length / 32));
      for (let row = 0; row < rows.length; row++) if (bitOf(rows[row])) bits[row >> 5] |= 1 << (row & 31);
      return bits;
    };
    return {
      rows: rows.length,
      columns: variables.map((variable) => column((sample) => sample.code[variable])),
      on: column((sample) => sample.next[signal]),
    };
  }
}

function distance({ variables }: Goal, a: Sample, b: Sample): number {
  return variables.reduce((sum, i) => sum + Number(a.code[i] !== b.code[i]), 0);
}

/** From the columns of a table to the signals that they stand for. */
function renumbered(formula: Formula, variables: readonly number[]): Formula {
  if (formula.op === 'constant') return formula;
  if (formula.op === 'literal') return { ...formula, variable: variables[formula.variable] };
  return { op: formula.op, operands: formula.operands.map((operand) => renumbered(operand, variables)) };
}
