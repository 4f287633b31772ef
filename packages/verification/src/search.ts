// Breadth-first search of a system's states for a fault. It follows every move, or only stubborn sets.
// A fault comes with a real run. Where it finds none, no run of the system has one.
import { faultInState, hazard, missingOutput } from './faults';
import type { Fault } from './model';
import { StateGraph, type Step } from './state-graph';
import { StateStore } from './state-store';
import { strongComponents } from './strong-components';
import { StubbornSets } from './stubborn';
import type { System } from './system';

export interface Finding extends Fault {
  readonly moves: readonly number[];
}

export class Search {
  readonly graph = new StateGraph();
  private readonly store: StateStore;
  private readonly stubborn?: StubbornSets;
  private current = 0;
  private expanded = 0;
  /** Per state that waits: the moves enabled before it, the most recently enabled first. */
  private readonly histories = new Map<number, readonly number[]>();
  /** Per wire: how many others were seen enabled before it. */
  private readonly ranks = new Map<number, number>();

  constructor(
    private readonly system: System,
    reduce: boolean,
    private readonly refuseDeadlock: boolean,
  ) {
    this.store = new StateStore(system.vector);
    if (reduce) this.stubborn = new StubbornSets(system);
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
      if (arcs.length === 0) return this.faultInCycles();
      for (const { state, move } of arcs) {
        const enabled = this.enter(state);
        const followed = new Set(this.graph.stepsFrom(state).map((step) => step.move));
        if (followed.has(move)) continue;
        const moves = this.stubborn!.around(move, enabled).filter((wire) => !followed.has(wire));
        const finding = this.follow(moves, enabled);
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
    const fault = faultInState(this.system, enabled, this.refuseDeadlock);
    if (fault) return this.found(fault);
    if (!this.stubborn) return this.follow(enabled, enabled);

    const ordered = this.latestFirst(enabled, this.histories.get(state) ?? []);
    this.histories.delete(state);
    const { moves, stalled } = this.stubborn.choose(ordered);
    const late = new Set(stalled);
    return this.follow(moves, ordered.filter((wire) => !late.has(wire)).concat(stalled));
  }

  /**
   * Preferring the move that was enabled last runs one branch to its end, where the outcomes of its choices
   * meet again. Ties go to the wire that the search met last, which drains a pipeline instead of filling it.
   */
  private latestFirst(enabled: readonly number[], history: readonly number[]): number[] {
    const { ranks, system } = this;
    const old = new Set(history);
    const fresh = enabled.filter((wire) => !old.has(wire));
    for (const wire of fresh) if (!ranks.has(wire)) ranks.set(wire, ranks.size);
    fresh.sort((a, b) => ranks.get(b)! - ranks.get(a)!);
    return fresh.concat(history.filter((wire) => system.excited[wire]));
  }

  private follow(moves: readonly number[], history: readonly number[]): Finding | undefined {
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
      if (this.stubborn && target === graph.size) this.histories.set(target, history);
      graph.addArc(current, move, target);
    }
    return undefined;
  }

  /** The moves that are enabled throughout a terminal component of the key arcs, and followed nowhere in it. */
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
      for (const move of this.enter(state)) if (!followed.has(move)) ignored.push({ state, move });
    }
    return ignored;
  }

  /**
   * Gates must not oscillate. Components may cycle, if every output that is due stays within reach;
   * only a full search can tell that, so a reduced one reports any cycle.
   */
  private faultInCycles(): Finding | undefined {
    const tolerated = this.system.model.subject === 'components' && !this.stubborn;
    for (const { nodes, cyclic, terminal } of strongComponents(this.graph.size, (s) =>
      this.internalTargets(s),
    )) {
      if (!cyclic) continue;
      if (!tolerated) return this.oscillation(nodes);
      if (!terminal) continue;
      const coming = new Set(nodes.flatMap((node) => this.graph.stepsFrom(node).map((step) => step.move)));
      this.enter(nodes[0]);
      const fault = missingOutput(this.system, (wire) => coming.has(wire));
      if (fault) return this.found(fault);
    }
    return undefined;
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
