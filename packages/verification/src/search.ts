// Breadth-first search of a system's states for a fault. It follows every move, or only stubborn sets.
// A fault comes with a real run. Where it finds none, no run of the system has one.
import { faultInState, hazard, missingOutput } from './faults';
import type { Fault, Finding, VerifyOptions } from './model';
import { starvation } from './starvation';
import { StateGraph, type Step } from './state-graph';
import { StateStore } from './state-store';
import { strongComponents } from './strong-components';
import { type Goal, StubbornSets } from './stubborn';
import type { System } from './system';

/** Generous counts, with room for arrays that double and for the search for cycles. */
const BYTES_PER_STATE = 250;
const BYTES_PER_WORD = 8;
const BYTES_PER_ARC = 40;

export class Search {
  readonly graph = new StateGraph();
  private readonly store: StateStore;
  private readonly stubborn?: StubbornSets;
  private current = 0;
  private expanded = 0;

  constructor(
    private readonly system: System,
    private readonly options: VerifyOptions,
    goal: Goal,
  ) {
    this.store = new StateStore(system.vector);
    if (options.reduce !== false) this.stubborn = new StubbornSets(system, goal);
  }

  run(): Finding | undefined {
    this.system.start();
    this.store.save();
    for (;;) {
      while (this.expanded < this.graph.size) {
        const finding = this.expand(this.expanded++);
        if (finding) return finding;
      }
      const arcs = this.ignoredMoves();
      if (arcs.length === 0) return this.faultInCycles() ?? this.starvedOutput();
      for (const { state, move } of arcs) {
        const enabled = this.enter(state);
        const followed = new Set(this.graph.stepsFrom(state).map((step) => step.move));
        if (followed.has(move)) continue;
        const moves = this.stubborn!.around(move, enabled).filter((wire) => !followed.has(wire));
        const finding = this.follow(moves);
        if (finding) return finding;
      }
    }
  }

  /** Looks on the way to the current state for a marking of the specification that has only grown since. */
  unboundedness(): Finding | undefined {
    const { specification } = this.system;
    this.store.restore(this.current);
    if (specification.uncertain) return undefined;
    const last = specification.marking.slice();
    const path = this.graph.pathTo(this.current);
    for (const [steps, { state }] of path.entries()) {
      this.store.restore(state);
      if (specification.uncertain || specification.marking.some((tokens, p) => tokens > last[p])) continue;
      const place = specification.net.stg.places.find((_, p) => specification.marking[p] < last[p]);
      if (!place) continue;
      const message = `the last ${path.length - steps} steps can repeat for ever, and add tokens to ${place.name}`;
      return this.found({ cause: 'unbounded', message });
    }
    return undefined;
  }

  private enter(state: number): number[] {
    this.current = state;
    this.store.restore(state);
    return this.system.enabledMoves();
  }

  private expand(state: number): Finding | undefined {
    const enabled = this.enter(state);
    this.system.budget.spend(4 + 2 * enabled.length);
    const fault = faultInState(this.system, enabled, this.options);
    if (fault) return this.found(fault);
    return this.follow(this.stubborn?.choose(enabled) ?? enabled);
  }

  private follow(moves: readonly number[]): Finding | undefined {
    const { system, store, graph, current } = this;
    const width = system.vector.words.length;
    for (const move of moves) {
      system.budget.spend(8 + (width >> 3));
      store.restore(current);
      system.move(move);
      const fault = hazard(system, move);
      if (fault) return this.found(fault, [move]);
      const target = store.save();
      system.budget.hold(store.size, width);
      system.budget.allocate(BYTES_PER_ARC);
      if (target === graph.size) system.budget.allocate(BYTES_PER_STATE + BYTES_PER_WORD * width);
      graph.addArc(current, move, target);
    }
    return undefined;
  }

  /**
   * For each terminal component of the key arcs, one move that is enabled throughout it and followed nowhere in it.
   * Where the component never comes to rest, also an internal move for each of its states that follows none.
   */
  private ignoredMoves(): Step[] {
    if (!this.stubborn) return [];
    const keyTargets = (state: number): number[] => {
      const internal = this.internalTargets(state);
      return internal.length > 0 ? internal : this.graph.stepsFrom(state).map((step) => step.state);
    };
    const ignored: Step[] = [];
    this.system.budget.spend(2 * this.graph.size);
    for (const { nodes, terminal } of strongComponents(this.graph.size, keyTargets)) {
      if (!terminal) continue;
      const followed = new Set<number>();
      for (const node of nodes) for (const { move } of this.graph.stepsFrom(node)) followed.add(move);
      const [state] = nodes;
      const waiting = this.enter(state).filter((move) => !followed.has(move));
      if (waiting.length > 0) ignored.push({ state, move: this.stubborn.nextTurn(followed, waiting) });
      for (const step of this.postponedMoves(nodes)) ignored.push(step);
    }
    return ignored;
  }

  /** An internal move for each state that follows none, or nothing if one of the states is stable. */
  private postponedMoves(states: readonly number[]): Step[] {
    const postponed: Step[] = [];
    for (const state of states) {
      if (this.internalTargets(state).length > 0) continue;
      const move = this.enter(state).find((wire) => this.system.isInternal(wire));
      if (move === undefined) return [];
      postponed.push({ state, move });
    }
    return postponed;
  }

  /**
   * Gates must not oscillate. Components may cycle, if every output that is due stays within reach;
   * only a full search can tell that, so to a reduced one any cycle is a tentative fault.
   */
  private faultInCycles(): Finding | undefined {
    const tolerated = this.system.model.subject === 'components';
    for (const { nodes, cyclic, terminal } of strongComponents(this.graph.size, (s) =>
      this.internalTargets(s),
    )) {
      if (!cyclic) continue;
      if (!tolerated || this.stubborn) return { ...this.oscillation(nodes), tentative: tolerated };
      if (!terminal || this.options.conformance) continue;
      const coming = new Set(nodes.flatMap((node) => this.graph.stepsFrom(node).map((step) => step.move)));
      this.enter(nodes[0]);
      const fault = missingOutput(this.system, (wire) => coming.has(wire));
      if (fault) return this.found({ ...fault, wire: undefined });
    }
    return undefined;
  }

  private starvedOutput(): Finding | undefined {
    if (!this.options.conformance) return undefined;
    const starved = starvation(this.system, this.graph, (state) => this.enter(state));
    return starved && { ...this.found(starved.fault), tentative: !!this.stubborn && !starved.certain };
  }

  /** The trace ends with one turn of a cycle among the states. */
  private oscillation(states: readonly number[]): Finding {
    const inside = new Set(states);
    const visited = new Map<number, number>();
    const walk: number[] = [];
    let state = states[0];
    while (!visited.has(state)) {
      visited.set(state, walk.length);
      const step = this.graph
        .stepsFrom(state)
        .find((s) => this.system.isInternal(s.move) && inside.has(s.state))!;
      walk.push(step.move);
      state = step.state;
    }
    const cycle = walk.slice(visited.get(state));
    const names = [...new Set(cycle)].map((wire) => this.system.wires[wire].name);
    this.current = state;
    const message = `the last ${cycle.length} steps, of the internal ${names.join(', ')}, can repeat for ever`;
    return this.found({ cause: 'oscillation', message }, cycle);
  }

  private internalTargets(state: number): number[] {
    const internal = this.graph.stepsFrom(state).filter(({ move }) => this.system.isInternal(move));
    return internal.map((step) => step.state);
  }

  private found(fault: Fault, further: readonly number[] = []): Finding {
    return { ...fault, moves: [...this.graph.pathTo(this.current).map((step) => step.move), ...further] };
  }
}
