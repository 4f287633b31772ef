// Finds a state signal by SAT where no small set of sites helps. After Vanbekbergen et al., "A generalized state
// assignment theory for transformations on signal transition graphs", with one signal at a time.
//
// Each state has the value that the signal settles to there, and may be one where the signal is excited. Each
// non-input event may wait for it. Every model is a consistent signal that delays no input and disables nothing.
// Conflicts are separated greedily, as many as fit, and then the signal is made to switch as seldom as it can.
import { SatSolver } from '@stgkit/solvers';
import { findIrreducibleConflicts, type StateGraph } from '@stgkit/statespace';
import { originsOf } from './audit';
import { type Coding, type Pair, samplePairs } from './coding';
import { arcOf, type Events, eventsOf } from './events';
import { insertSignal, type Switching } from './state-signal';
import type { Work } from './work';

const SAMPLED_PAIRS = 60;
const MAX_SAT_CONFLICTS = 300;
const MAX_REPAIRS = 20;

/** The graph with a signal that separates some conflict and adds no irreducible one, if such a signal is found. */
export function insertBySat(coding: Coding, work: Work): StateGraph | undefined {
  const { graph } = coding;
  const problem = new SignalProblem(graph, eventsOf(graph), work);
  const pairs = work.shuffled(samplePairs(coding, SAMPLED_PAIRS, work));
  const conflicts = pairs.filter((pair) => pair.inConflict);
  const resolved = conflicts.map((pair) => problem.separated(pair, true));
  const settledApart = conflicts.map((pair) => problem.separated(pair, false));
  const harmless = pairs.filter((pair) => !pair.inConflict).map((pair) => problem.unharmed(pair));

  for (let repairs = 0; repairs < MAX_REPAIRS; repairs++) {
    let granted = problem.grant([], resolved);
    if (granted.length === 0) granted = problem.grant([], settledApart);
    if (granted.length === 0) return undefined;
    granted = problem.grant(granted.slice(0, 1), [...harmless, ...granted.slice(1)]);
    problem.grant(granted, problem.economies());
    const result = insertSignal(graph, [problem.switching()]);
    if (!result) return undefined;
    const irreducible = findIrreducibleConflicts(result, { limit: 20 });
    if (irreducible.length === 0) return result;
    const origins = originsOf(result, graph);
    for (const { origin, paths } of irreducible) {
      const [a, b] = paths.map((path) =>
        path.length > 0 ? result.arcTarget[path[path.length - 1]] : origin,
      );
      problem.treatAlike(origins[a], origins[b]);
    }
  }
  return undefined;
}

class SignalProblem {
  private readonly solver = new SatSolver();
  private variables = 0;
  private model: boolean[] = [];
  /** Variables per state. */
  private readonly high: number[];
  private readonly excited: number[];
  /** Variables per event. */
  private readonly waits: number[];
  private readonly triggers: number[];

  constructor(
    private readonly graph: StateGraph,
    private readonly events: Events,
    private readonly work: Work,
  ) {
    const fresh = (length: number): number[] => Array.from({ length }, () => this.newVariable());
    this.triggers = fresh(events.list.length);
    this.waits = fresh(events.list.length);
    this.excited = fresh(graph.size);
    this.high = fresh(graph.size);
    this.solver.addClause([-this.high[0]]);
    events.list.forEach((event, index) => {
      const waits = this.waits[index];
      if (event.isInput) this.solver.addClause([-waits]);
      for (const arc of event.arcs) {
        const from = events.arcSource[arc];
        const to = graph.arcTarget[arc];
        this.equalUnless(from, to, [this.triggers[index]]);
        this.equalUnless(from, to, [this.excited[to]]);
        this.equalUnless(from, to, [-this.excited[from], waits]);
        this.solver.addClause([-this.excited[from], waits, this.excited[to]]);
        for (let next = graph.firstArc[to]; next < graph.firstArc[to + 1]; next++) {
          const stays = graph.arcSignal[next] !== event.signal;
          if (stays && arcOf(graph, from, graph.arcSignal[next]) >= 0) {
            this.equalUnless(from, to, [-this.waits[events.ofArc[next]]]);
          }
        }
      }
    });
  }

  /** A literal which says that the signal settles differently in the two states, and if `stable`, stays so. */
  separated({ states: [a, b] }: Pair, stable: boolean): number {
    const wish = this.newVariable();
    this.solver.addClause([-wish, this.high[a], this.high[b]]);
    this.solver.addClause([-wish, -this.high[a], -this.high[b]]);
    if (stable) for (const state of [a, b]) this.solver.addClause([-wish, -this.excited[state]]);
    return wish;
  }

  /** A literal which says that the signal brings the two states into no conflict. */
  unharmed({ states: [a, b] }: Pair): number {
    const wish = this.newVariable();
    for (const state of [a, b]) this.equalUnless(a, b, [-wish, -this.excited[state]]);
    return wish;
  }

  /** Literals that each save a trigger or a delay. */
  economies(): number[] {
    return [...this.work.shuffled(this.triggers), ...this.waits].map((variable) => -variable);
  }

  /** Keeps the signal from being excited in two states that only inputs tell apart. */
  treatAlike(a: number, b: number): void {
    for (const state of [a, b]) this.solver.addClause([-this.excited[state]]);
  }

  /** Adds to the granted literals each wish that can hold with them. The model then satisfies the result. */
  grant(given: readonly number[], wishes: readonly number[]): number[] {
    const granted = [...given];
    if (!this.solve(granted)) return [];
    for (const wish of wishes) {
      if (this.model[Math.abs(wish)] === wish > 0 || this.solve([...granted, wish])) granted.push(wish);
    }
    return granted;
  }

  switching(): Switching {
    const { graph, events, model } = this;
    const arcs = [...graph.arcTarget.keys()];
    const isHigh = (state: number): boolean => model[this.high[state]];
    return {
      triggers: arcs.filter((arc) => isHigh(events.arcSource[arc]) !== isHigh(graph.arcTarget[arc])),
      delayed: arcs.filter((arc) => model[this.waits[events.ofArc[arc]]]),
      region: [...this.excited.keys()].filter((state) => model[this.excited[state]]),
    };
  }

  private solve(assumptions: readonly number[]): boolean {
    this.work.steps += this.variables;
    if (this.solver.solve({ assumptions, maxConflicts: MAX_SAT_CONFLICTS }) !== 'sat') return false;
    this.model = [false];
    for (let variable = 1; variable <= this.variables; variable++)
      this.model.push(this.solver.value(variable));
    return true;
  }

  private equalUnless(a: number, b: number, literals: readonly number[]): void {
    this.solver.addClause([...literals, this.high[a], -this.high[b]]);
    this.solver.addClause([...literals, -this.high[a], this.high[b]]);
  }

  private newVariable(): number {
    return (this.variables = this.solver.newVariable());
  }
}
