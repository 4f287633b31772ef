// Assigns 0, 1, Up or Down to each state of a module, for each of some new signals, by SAT. The model is that of
// Puri and Gu, "A modular partitioning approach for asynchronous circuit synthesis", and no input may wait.
//
// Two variables code a value: where the signal settles, and whether it is excited. The clauses come from the
// arcs and diamonds of the whole graph, so that a solution is still consistent and semi-modular there.
import { SatSolver } from '@stgkit/solvers';
import type { StateGraph } from '@stgkit/statespace';
import { arcOf } from '../events';
import type { Module } from './module';

/** Variables, per state of the whole graph. Merged states share theirs. */
interface NewSignal {
  readonly high: Int32Array;
  readonly excited: Int32Array;
}

const MAX_CONFLICTS = 5_000;
const MAX_TRIMMING_CONFLICTS = 50;
const MAX_TRIMMINGS = 400;

/** Per new signal and state of the whole graph, whether the signal is excited there. */
export function assignSignals(graph: StateGraph, module: Module, count: number): boolean[][] | undefined {
  return new Assignment(graph, module, count).solve();
}

class Assignment {
  private readonly solver = new SatSolver();
  private readonly known = new Set<string>();
  private readonly signals: NewSignal[];

  constructor(
    private readonly graph: StateGraph,
    private readonly module: Module,
    count: number,
  ) {
    this.signals = Array.from({ length: count }, () => ({
      excited: this.variables(),
      high: this.variables(),
    }));
    for (const signal of this.signals) {
      this.add(-signal.high[0]);
      for (let state = 0; state < graph.size; state++) {
        for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
          this.keepConsistent(signal, state, arc);
          this.keepSemiModular(signal, state, arc);
        }
      }
    }
    for (const group of module.groups) {
      group.forEach((state, i) => group.slice(0, i).forEach((other) => this.keepCoded(state, other)));
    }
  }

  /** Finds a model, then greedily one with fewer excited states, which tends to have fewer edges. */
  solve(): boolean[][] | undefined {
    const { solver } = this;
    if (solver.solve({ maxConflicts: MAX_CONFLICTS }) !== 'sat') return undefined;
    const variables = [...new Set(this.signals.flatMap(({ excited }) => [...excited]))];
    const readModel = (): Set<number> => new Set(variables.filter((variable) => solver.value(variable)));
    let model = readModel();
    let trimmings = 0;
    for (const variable of variables) {
      if (model.has(variable)) {
        if (trimmings++ >= MAX_TRIMMINGS) break;
        if (solver.solve({ assumptions: [-variable], maxConflicts: MAX_TRIMMING_CONFLICTS }) !== 'sat')
          continue;
        model = readModel();
      }
      solver.addClause([-variable]);
    }
    return this.signals.map(({ excited }) => Array.from(excited, (variable) => model.has(variable)));
  }

  /** Along an arc the value stays, or takes one step in 0, Up, 1, Down. Only a non-input leaves Up or Down. */
  private keepConsistent({ high, excited }: NewSignal, from: number, arc: number): void {
    const { arcTarget, arcSignal, signals } = this.graph;
    const to = arcTarget[arc];
    this.equalUnless(high[from], high[to], [-excited[from]]);
    this.equalUnless(high[from], high[to], [excited[to]]);
    this.equalUnless(high[from], -high[to], [excited[from], -excited[to]]);
    if (signals[arcSignal[arc]].kind === 'input') this.add(-excited[from], excited[to]);
  }

  /** An edge that waits for the new signal after the arc has waited before it too. */
  private keepSemiModular({ excited }: NewSignal, from: number, arc: number): void {
    const { graph } = this;
    const to = graph.arcTarget[arc];
    for (let other = graph.firstArc[from]; other < graph.firstArc[from + 1]; other++) {
      const later = other === arc ? -1 : arcOf(graph, to, graph.arcSignal[other]);
      if (later < 0) continue;
      const goesOn = [-excited[to], excited[graph.arcTarget[later]]];
      this.add(...goesOn, excited[from]);
      this.add(...goesOn, -excited[graph.arcTarget[other]]);
    }
  }

  /** Two states of one code are told apart by a stable signal, or agree on the output and the new signals. */
  private keepCoded(a: number, b: number): void {
    const { graph } = this;
    const apart = this.signals.map(({ high, excited }) => {
      const variable = this.solver.newVariable();
      this.equalUnless(high[a], -high[b], [-variable]);
      for (const state of [a, b]) this.add(-variable, -excited[state]);
      return variable;
    });
    const arcs = [a, b].map((state) => arcOf(graph, state, this.module.output));
    if (arcs[0] < 0 !== arcs[1] < 0) return this.add(...apart);
    for (const { high, excited } of this.signals) {
      for (const state of [a, b]) this.equalUnless(high[a], high[b], [...apart, -excited[state]]);
      if (arcs[0] < 0) continue;
      const [afterA, afterB] = arcs.map((arc) => excited[graph.arcTarget[arc]]);
      this.equalUnless(afterA, afterB, [...apart, -excited[a], -excited[b]]);
    }
  }

  private variables(): Int32Array {
    const { cover } = this.module;
    const own = cover.map((merged, state) => (merged === state ? this.solver.newVariable() : 0));
    return cover.map((merged) => own[merged]);
  }

  private equalUnless(a: number, b: number, literals: readonly number[]): void {
    this.add(...literals, a, -b);
    this.add(...literals, -a, b);
  }

  /** Many arcs of the whole graph give the module the same clause. */
  private add(...literals: number[]): void {
    if (literals.some((literal) => literals.includes(-literal))) return;
    const key = literals.join();
    if (!this.known.has(key)) this.solver.addClause([...new Set(literals)]);
    this.known.add(key);
  }
}
