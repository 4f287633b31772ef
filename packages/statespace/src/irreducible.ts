// Finds the CSC conflicts that no input-proper insertion of signals can resolve, in a deterministic graph.
//
// An inserted signal may not delay an input, so the environment can run through any sequence of inputs before
// the signal moves. Two such sequences from one state that end in the same code therefore leave every
// implementation in the same state. If the two ends differ in their outputs the conflict is irreducible:
// of type I where one sequence is empty, else of type II (Wist, Wollowski, Schaefer and Vogler, "Avoiding
// irreducible CSC conflicts by internal communication", section 3).
//
// Ends that agree in their outputs stay confused after each of those outputs, and may come to differ later.
// The search follows such sets of states too. Whatever it reports is irreducible, and it takes linear time:
// a state that a fruitless search has passed starts no search of its own, and the steps are capped.
import { classify } from './row-table';
import { NON_INPUTS, SignalSets } from './signal-sets';
import { type Explored, requireDeterministic, type StateGraph, whole } from './state-graph';
import { arcsOf, type Visit } from './traces';

export interface IrreducibleConflict {
  readonly origin: number;
  /** Two paths of input arcs from the origin to different states of one code. The first may be empty. */
  readonly paths: [number[], number[]];
  /**
   * Only where the ends of the paths agree in their outputs: how each goes on, through the same outputs,
   * to states that do not. Such conflicts are reported only when there are no others.
   */
  readonly continuations?: [number[], number[]];
}

const STEPS_PER_ARC = 16;
const FREE_STEPS = 2_000_000;

/** Shortest first, and one for each pair of transition sequences. */
export function findIrreducibleConflicts(
  graph: StateGraph,
  { limit }: { limit?: number } = {},
): IrreducibleConflict[] {
  requireDeterministic(graph);
  return searchIrreducible(whole(graph)).conflicts.slice(0, limit);
}

/** `limit` is set where the search was cut short. States on the frontier are left out. */
export function searchIrreducible(explored: Explored): { conflicts: IrreducibleConflict[]; limit?: string } {
  const search = new ConflictSearch(explored);
  const conflicts = shortestDistinct(explored.graph, search.run());
  return { conflicts, limit: search.isSpent() ? `more than ${search.maxSteps} steps` : undefined };
}

type Pair = readonly [Visit, Visit];

class ConflictSearch {
  readonly maxSteps: number;
  private steps = 0;
  private readonly graph: StateGraph;
  private readonly isInput: boolean[];
  private readonly codeOf: Int32Array;
  /** Equal for states that enable the same non-input signals. */
  private readonly outputsOf: Int32Array;
  /** Per state: the number of the last spread that reached it. */
  private readonly reachedIn: Int32Array;
  private spreads = 0;
  /** Sets of states that are confused just after an output, by their members. */
  private readonly confused = new Map<string, Visit[]>();

  constructor(private readonly explored: Explored) {
    const graph = (this.graph = explored.graph);
    this.maxSteps = FREE_STEPS + STEPS_PER_ARC * graph.arcTarget.length;
    this.isInput = graph.signals.map((signal) => signal.kind === 'input');
    this.codeOf = classify(graph.codes, graph.size, graph.words).classOf;
    this.outputsOf = SignalSets.enabled(graph, NON_INPUTS).classes().classOf;
    this.reachedIn = new Int32Array(graph.size);
  }

  isSpent(): boolean {
    return this.steps > this.maxSteps;
  }

  run(): Pair[] {
    if (!this.hasCscConflict()) return [];
    const found: Pair[] = [];
    const cleared = new Uint8Array(this.graph.size);
    for (const state of this.origins()) {
      if (this.isSpent()) break;
      if (cleared[state]) continue;
      const { pairs, reached } = this.spread([{ state, arc: -1 }]);
      for (const pair of pairs) found.push(pair);
      if (pairs.length === 0) for (const visit of reached) cleared[visit.state] = 1;
    }
    for (const visits of this.confused.values()) {
      if (found.length > 0 || this.isSpent()) break;
      for (const pair of this.spread(visits).pairs) found.push(pair);
    }
    return found;
  }

  private hasCscConflict(): boolean {
    const outputsAtCode = new Int32Array(this.graph.size).fill(-1);
    return this.codeOf.some((code, state) => {
      if (this.explored.frontier[state]) return false;
      if (outputsAtCode[code] < 0) outputsAtCode[code] = this.outputsOf[state];
      return outputsAtCode[code] !== this.outputsOf[state];
    });
  }

  /** All states, beginning with those that no input leads to, as their searches cover the others'. */
  private origins(): number[] {
    const { size, arcSignal, arcTarget } = this.graph;
    const followsInput = new Uint8Array(size);
    arcSignal.forEach((signal, arc) => (followsInput[arcTarget[arc]] |= Number(this.isInput[signal])));
    const states = [...followsInput.keys()].filter((state) => !this.explored.frontier[state]);
    return [...states.filter((s) => !followsInput[s]), ...states.filter((s) => followsInput[s])];
  }

  /** Follows inputs breadth first from confused states, up to the first depth that shows a conflict. */
  private spread(starts: readonly Visit[]): { pairs: Pair[]; reached: Visit[] } {
    this.spreads++;
    const reached = starts.filter((visit) => this.reach(visit.state));
    const groups = new Map<number, Visit[]>();
    const pairs: Pair[] = [];
    for (let next = 0; next < reached.length && pairs.length === 0;) {
      for (const depthEnd = reached.length; next < depthEnd; next++) {
        const visit = reached[next];
        const group = groups.get(this.codeOf[visit.state]);
        if (!group) groups.set(this.codeOf[visit.state], [visit]);
        else if (this.outputsOf[group[0].state] === this.outputsOf[visit.state]) group.push(visit);
        else pairs.push([group[0], visit]);
        this.followInputs(visit, reached);
      }
    }
    if (pairs.length === 0)
      for (const group of groups.values()) if (group.length > 1) this.followOutputs(group);
    return { pairs, reached };
  }

  /** Tells if the state is explored and new to the current spread. */
  private reach(state: number): boolean {
    if (this.reachedIn[state] === this.spreads || this.explored.frontier[state]) return false;
    this.reachedIn[state] = this.spreads;
    return true;
  }

  private followInputs(previous: Visit, reached: Visit[]): void {
    const { firstArc, arcSignal, arcTarget } = this.graph;
    for (let arc = firstArc[previous.state]; arc < firstArc[previous.state + 1]; arc++) {
      this.steps++;
      const state = arcTarget[arc];
      if (this.isInput[arcSignal[arc]] && this.reach(state)) reached.push({ state, arc, previous });
    }
  }

  private followOutputs(group: readonly Visit[]): void {
    const { firstArc, arcSignal, arcTarget } = this.graph;
    const successors = new Map<number, Map<number, Visit>>();
    for (const previous of group) {
      for (let arc = firstArc[previous.state]; arc < firstArc[previous.state + 1]; arc++) {
        if (this.isInput[arcSignal[arc]]) continue;
        const state = arcTarget[arc];
        const visits = successors.get(arcSignal[arc]) ?? new Map<number, Visit>();
        if (!visits.has(state)) visits.set(state, { state, arc, previous });
        successors.set(arcSignal[arc], visits);
      }
    }
    for (const visits of successors.values()) {
      const key = Int32Array.from(visits.keys()).sort().join();
      if (visits.size > 1 && !this.confused.has(key)) this.confused.set(key, [...visits.values()]);
    }
  }
}

/** Keeps the shortest way to each pair of states, and of those one for each pair of transition sequences. */
function shortestDistinct(graph: StateGraph, pairs: readonly Pair[]): IrreducibleConflict[] {
  const seen = new Set<string>();
  const isNew = (key: string): boolean => !seen.has(key) && seen.add(key).size > 0;
  const transitionAt = (arc: number): number =>
    graph.arcTransition[arc] < 0 ? ~arc : graph.arcTransition[arc];
  return pairs
    .map((pair) => ({ ends: pair.map((visit) => visit.state).sort(), conflict: conflictOf(graph, pair) }))
    .sort((a, b) => lengthOf(a.conflict) - lengthOf(b.conflict))
    .filter(({ ends }) => isNew(ends.join()))
    .map(({ conflict }) => conflict)
    .filter(({ paths }) => isNew(paths.map((path) => path.map(transitionAt).join()).join(';')));
}

function lengthOf({ paths, continuations = [[], []] }: IrreducibleConflict): number {
  return paths[0].length + paths[1].length + continuations[0].length + continuations[1].length;
}

/** Drops what the two paths share at their start, and cuts each at its first output. */
function conflictOf(graph: StateGraph, pair: Pair): IrreducibleConflict {
  let root = pair[0];
  while (root.previous) root = root.previous;
  const routes = pair.map(arcsOf);
  let shared = 0;
  while (shared < routes[0].length && routes[0][shared] === routes[1][shared]) shared++;
  const origin = shared > 0 ? graph.arcTarget[routes[0][shared - 1]] : root.state;
  const [first, second] = routes
    .map((route) => cutAtOutput(graph, route.slice(shared)))
    .sort((a, b) => a.inputs.length - b.inputs.length);
  const paths: [number[], number[]] = [first.inputs, second.inputs];
  return first.rest.length > 0
    ? { origin, paths, continuations: [first.rest, second.rest] }
    : { origin, paths };
}

function cutAtOutput(graph: StateGraph, path: number[]): { inputs: number[]; rest: number[] } {
  const cut = path.findIndex((arc) => graph.signals[graph.arcSignal[arc]].kind !== 'input');
  return cut < 0 ? { inputs: path, rest: [] } : { inputs: path.slice(0, cut), rest: path.slice(cut) };
}
