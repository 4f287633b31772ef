// The CSC conflicts of a prefix as the models of a formula: two stable states with one code and different outputs
// (Khomenko, Koutny and Yakovlev, "Detecting state encoding conflicts in STG unfoldings using SAT"). The events that
// only one of the two has fired are the conflict's core. Needs a net without a `sourceOfNondeterminism`.
import type { SatResult } from '@stgkit/solvers';
import { type ConflictGroup, type ConflictGroups, MOST_GROUPS, rankGroups } from '../conflict-groups';
import { Configurations } from './configurations';
import { traceOfEvents } from './prefix';
import { State } from './state';
import { minimise, type StateSearch } from './state-search';

export class ConflictPairs {
  private readonly first: Configurations;
  private readonly second: Configurations;

  constructor(
    private readonly search: StateSearch,
    private readonly outputs: readonly number[],
  ) {
    const first = (this.first = new Configurations(search.prefix));
    const { solver } = first;
    const second = (this.second = new Configurations(search.prefix, solver));
    for (const signal of search.prefix.net.transitionsOf.keys()) {
      solver.addClause([-first.value(signal), second.value(signal)]);
      solver.addClause([first.value(signal), -second.value(signal)]);
    }
    solver.addClause([first.stable()]);
    solver.addClause([second.stable()]);
    solver.addClause(outputs.map((s) => first.xor(first.signalEnabled(s), second.signalEnabled(s))));
  }

  solve(assumptions: readonly number[] = []): SatResult {
    return this.first.solver.solve({ assumptions, maxConflicts: this.search.maxConflicts });
  }

  /** Lists cores that hold no smaller one. Each is ruled out for good, with all that hold it. */
  groups(): ConflictGroups {
    const { first, second } = this;
    const { events } = this.search.prefix;
    const differs = Array.from({ length: events }, (_, e) => first.xor(first.fired(e), second.fired(e)));
    // Small cores between early states come first if the solver tries to do without each event.
    differs.forEach((literal, event) => {
      for (const l of [literal, first.fired(event), second.fired(event)])
        first.solver.setPhase(Math.abs(l), l < 0);
    });
    const groups: ConflictGroup[] = [];
    let answer = this.solve();
    for (; answer === 'sat' && groups.length < MOST_GROUPS; answer = this.solve()) {
      const core = new Set(minimise(first.solver, [], differs, this.search.maxConflicts).indices);
      const fixed = differs.map((literal, event) => (core.has(event) ? literal : -literal));
      if (this.solve(fixed) !== 'sat') break;
      groups.push(this.describe(core, fixed));
      first.solver.addClause([...core].map((event) => -differs[event]));
    }
    return rankGroups(groups, answer === 'unsat');
  }

  /** Takes the earliest pair of states that has the core. */
  private describe(core: ReadonlySet<number>, fixed: readonly number[]): ConflictGroup {
    const { prefix, maxConflicts } = this.search;
    const fired = fixed.map((_, event) => this.first.fired(event));
    const own = new Set(minimise(this.first.solver, fixed, fired, maxConflicts).indices);
    const other = [...fixed.keys()].filter((event) => own.has(event) !== core.has(event));
    const [early, late] = [[...own], other]
      .sort((a, b) => a.length - b.length)
      .map((events) => State.after(prefix, events));
    const isVisible = (event: number): boolean => prefix.net.signalOf[prefix.transitionOf[event]] >= 0;
    return {
      core: traceOfEvents(prefix, [...core].filter(isVisible)),
      signals: this.outputs
        .filter((s) => early.offers(s) !== late.offers(s))
        .map((s) => prefix.net.stg.signals[s].name),
      trace: early.trace(),
    };
  }
}
