// The visible behaviour of a state graph, by the subset construction, and the test for output-determinacy:
// all states that one sequence of signal edges can lead to must offer the same non-input signals, at once or
// after dummies (Khomenko, Schaefer and Vogler, "Output-determinacy and asynchronous circuit synthesis").
//
// The result has the same sequences of signal edges, no dummy arcs, and at most one arc a signal in each state.
import type { Refuted } from '@stgkit/net';
import { IntList } from './int-list';
import { NON_INPUTS, SignalSets } from './signal-sets';
import {
  type Budget,
  edgeName,
  type Explored,
  type GraphResult,
  isDeterministic,
  type StateGraph,
  whole,
} from './state-graph';
import { pathAlong, shortestPath, traceOf } from './traces';

type Fault = Refuted<'not output-determinate'>;

const METHOD = 'state graph';
const DEFAULT_STATES = 200_000;
/** Subsets may be large, so the states in them count as well: this many for each subset of the budget. */
const MEMBERS_PER_STATE = 64;

export function determinise(graph: StateGraph, budget: Budget = {}): GraphResult<Fault['cause']> {
  const { graph: result, fault, limit } = visibleBehaviour(whole(graph), budget);
  if (fault) return { verdict: fault };
  return limit === undefined
    ? { graph: result }
    : { verdict: { verdict: 'undecided', method: METHOD, limit } };
}

/** Goes on past a fault. A subset that touches the frontier is on the result's frontier. */
export function visibleBehaviour(explored: Explored, { maxStates }: Budget): Explored & { fault?: Fault } {
  if (isDeterministic(explored.graph)) return explored;
  return new SubsetConstruction(explored).run(maxStates ?? Math.max(DEFAULT_STATES, explored.graph.size));
}

/** After `arc` of the result (-1 for the start) one state may offer a signal that another never will. */
interface Disagreement {
  readonly from: number;
  readonly arc: number;
  readonly refusing: number;
  readonly signal: number;
}

class SubsetConstruction {
  private readonly source: StateGraph;
  private readonly offers: SignalSets;
  private readonly subsets: Int32Array[] = [];
  private readonly numbers = new Map<number | string, number>();
  private readonly frontier: number[] = [];
  private readonly firstArc = new IntList();
  private readonly arcTarget = new IntList();
  private readonly arcSignal = new IntList();
  private readonly arcTransition = new IntList();
  /** Per state: the number of the last closure that held it. */
  private readonly closedIn: Int32Array;
  private closures = 0;
  private members = 0;
  private disagreement?: Disagreement;

  constructor(private readonly explored: Explored) {
    this.source = explored.graph;
    this.offers = SignalSets.weaklyEnabled(explored, NON_INPUTS);
    this.closedIn = new Int32Array(this.source.size);
  }

  run(maxStates: number): Explored & { fault?: Fault } {
    const maxMembers = MEMBERS_PER_STATE * Math.max(maxStates, this.source.size);
    let limit: string | undefined;
    this.enter([0], 0, -1);
    for (let subset = 0; subset < this.subsets.length; subset++) {
      if (this.subsets.length > maxStates) limit ??= `more than ${maxStates} states`;
      if (this.members > maxMembers) limit ??= `more than ${maxMembers} steps to remove the dummies`;
      if (limit) this.frontier[subset] = 1;
      this.firstArc.push(this.arcTarget.length);
      if (!this.frontier[subset]) this.expand(subset);
    }
    this.firstArc.push(this.arcTarget.length);
    const graph = this.graph();
    const fault = this.disagreement && this.describe(graph, this.disagreement);
    return { graph, frontier: Uint8Array.from(this.frontier), limit: this.explored.limit ?? limit, fault };
  }

  private expand(subset: number): void {
    const { firstArc, arcSignal, arcTarget, arcTransition } = this.source;
    const moves = new Map<number, { transition: number; targets: number[] }>();
    for (const state of this.subsets[subset]) {
      for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
        if (arcSignal[arc] < 0) continue;
        const move = moves.get(arcSignal[arc]);
        if (move) move.targets.push(arcTarget[arc]);
        else moves.set(arcSignal[arc], { transition: arcTransition[arc], targets: [arcTarget[arc]] });
      }
    }
    for (const [signal, { transition, targets }] of moves) {
      this.arcTarget.push(this.enter(targets, subset, this.arcTarget.length));
      this.arcSignal.push(signal);
      this.arcTransition.push(transition);
    }
  }

  /** The number of the subset that the targets stand for. */
  private enter(targets: readonly number[], from: number, arc: number): number {
    const closure = this.close(targets);
    const isOpen = closure.some((state) => this.explored.frontier[state]);
    if (!isOpen) this.disagreement ??= this.findDisagreement(closure, from, arc);
    // States without visible arcs add no behaviour, and would only tell equal subsets apart.
    const active = closure.filter((state) => this.isActive(state));
    const subset = Int32Array.from(active.length > 0 ? active : closure).sort();
    const key = subset.length === 1 ? subset[0] : subset.join();
    const known = this.numbers.get(key);
    if (known !== undefined) return known;
    this.numbers.set(key, this.subsets.length);
    this.frontier.push(Number(isOpen));
    return this.subsets.push(subset) - 1;
  }

  /** The states, and those that dummies lead to from them. */
  private close(states: readonly number[]): number[] {
    const { firstArc, arcSignal, arcTarget } = this.source;
    const stamp = ++this.closures;
    const closure: number[] = [];
    const add = (state: number): void => {
      if (this.closedIn[state] !== stamp) closure.push(state);
      this.closedIn[state] = stamp;
    };
    states.forEach(add);
    for (const state of closure) {
      for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
        if (arcSignal[arc] < 0) add(arcTarget[arc]);
      }
    }
    this.members += closure.length;
    return closure;
  }

  private isActive(state: number): boolean {
    const { firstArc, arcSignal } = this.source;
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) if (arcSignal[arc] >= 0) return true;
    return this.explored.frontier[state] === 1;
  }

  private findDisagreement(closure: readonly number[], from: number, arc: number): Disagreement | undefined {
    const [first] = closure;
    for (const state of closure) {
      const lost = this.offers.lost(first, state);
      if (lost >= 0) return { from, arc, refusing: state, signal: lost };
      const gained = this.offers.lost(state, first);
      if (gained >= 0) return { from, arc, refusing: first, signal: gained };
    }
    return undefined;
  }

  private describe(graph: StateGraph, { from, arc, refusing, signal }: Disagreement): Fault {
    const path = arc < 0 ? [] : [...shortestPath(graph, from), arc];
    const signals = path.map((step) => graph.arcSignal[step]);
    const refusal = pathAlong(this.source, signals, (state) => !this.offers.has(state, signal));
    const edge = edgeName(this.source, refusing, signal);
    const message = `${edge} cannot follow this trace, but can follow another with the same signal edges`;
    const trace = traceOf(this.source, refusal);
    return { verdict: 'refuted', method: METHOD, cause: 'not output-determinate', message, trace };
  }

  private graph(): StateGraph {
    const { signals, words, transitionIds } = this.source;
    const codes = new Uint32Array(this.subsets.length * words);
    this.subsets.forEach(([state], subset) => {
      for (let word = 0; word < words; word++)
        codes[subset * words + word] = this.source.codes[state * words + word];
    });
    return {
      signals,
      size: this.subsets.length,
      words,
      codes,
      firstArc: this.firstArc.toArray(),
      arcTarget: this.arcTarget.toArray(),
      arcSignal: this.arcSignal.toArray(),
      arcTransition: this.arcTransition.toArray(),
      transitionIds,
    };
  }
}
