// Searches for the state signals that give a deterministic graph CSC with the fewest literals.
//
// Signals are inserted greedily until no conflict is left. Then, while the budget lasts, some are ripped up and
// the gap is filled anew, in the spirit of the re-encoding pass of Moreno and Cortadella, "State-based encoding of
// large asynchronous controllers". An estimate steers; real formulas choose among the finalists.
import { formulaSize, smallestFormula } from '@stgkit/solvers';
import { findIrreducibleConflicts, type StateGraph } from '@stgkit/statespace';
import { nextStateTables } from '@stgkit/statespace/internal';
import { assess, type Candidate, randomTaste, type Taste } from './candidate';
import { codingOf } from './coding';
import { insertBySat } from './sat-insertion';
import { SiteInsertion } from './site-insertion';
import { removeSignal } from './state-signal';
import { Work } from './work';

export interface SearchOptions {
  readonly maxStates: number;
  readonly effort: number;
}

/** How often the greedy insertion starts afresh before giving up. */
const ATTEMPTS = 6;
/** How many signals in a row may fail to bring the conflicts to a new low. */
const MAX_STALLS = 5;
/** By what factor they may enlarge the graph. */
const MAX_STALL_GROWTH = 3;
/** At effort 1: the steps for improvement, unless twice those of the first solution are more. */
const STEPS = 3_000_000;
/** At effort 1: improvement ends when the whole search has taken this many steps. */
const MAX_STEPS = 50_000_000;
/** At effort 1: the rounds for each signal that may pass without improvement. */
const PATIENCE = 8;
/** The share of the rounds that begin with a gamble. */
const GAMBLES = 0.3;
const FINALISTS = 4;

/** The graph with CSC, whose new signals come last and have no names. */
export function searchEncoding(graph: StateGraph, options: SearchOptions): StateGraph | undefined {
  const search = new Search(graph, options);
  const first = search.firstSolution();
  return first && smallest(search.improve(first));
}

class Search {
  private readonly work = new Work();
  private readonly start: Candidate;

  constructor(
    graph: StateGraph,
    private readonly options: SearchOptions,
  ) {
    this.start = assess(graph, this.work);
  }

  firstSolution(): Candidate | undefined {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const taste = randomTaste(this.work);
      const solution = this.complete(this.start, (from) => this.surestSignal(from, taste, attempt % 2 === 1));
      if (solution) return solution;
    }
    return undefined;
  }

  /** The best solutions met on a walk from the first one, the lowest estimate first. */
  improve(first: Candidate): Candidate[] {
    const { work } = this;
    const { effort } = this.options;
    const budget = Math.min(work.steps + effort * Math.max(STEPS, 2 * work.steps), effort * MAX_STEPS);
    let finalists = [first];
    let current = first;
    for (
      let idle = 0;
      work.steps < budget && idle < effort * PATIENCE * this.inserted(finalists[0]);
      idle++
    ) {
      const next = this.neighbour(current);
      if (!next) continue;
      if (next.literals < finalists[0].literals) idle = 0;
      if (next.literals <= Math.max(current.literals, finalists[0].literals + 1)) current = next;
      if (
        finalists.some(({ literals, graph }) => literals === next.literals && graph.size === next.graph.size)
      )
        continue;
      finalists = [...finalists, next].sort((a, b) => a.literals - b.literals).slice(0, FINALISTS);
    }
    return finalists.filter((finalist) => finalist.literals <= finalists[0].literals + 2);
  }

  /** Another solution, with some signals replaced. Gives up when the estimate passes that of the old one. */
  private neighbour(solution: Candidate): Candidate | undefined {
    const taste = randomTaste(this.work);
    const ripped = this.ripUp(solution);
    const step = (from: Candidate): Candidate | undefined => {
      if (from !== ripped && from.literals > solution.literals) return undefined;
      const insertion = new SiteInsertion(from, taste, this.work);
      return from === ripped && this.work.random() < GAMBLES
        ? insertion.gamble()
        : insertion.best().find(isReducible);
    };
    return this.complete(ripped, step);
  }

  /** Inserts signals until CSC holds, or until they stop helping. */
  private complete(from: Candidate, step: (from: Candidate) => Candidate | undefined): Candidate | undefined {
    let current = from;
    let lowest = from;
    for (let stalls = 0; current.conflicts > 0;) {
      const next = stalls > MAX_STALLS ? undefined : step(current);
      if (!next || next.graph.size > this.options.maxStates) return undefined;
      stalls = next.conflicts < lowest.conflicts ? 0 : stalls + 1;
      if (stalls === 0) lowest = next;
      else if (next.graph.size > MAX_STALL_GROWTH * lowest.graph.size) return undefined;
      current = next;
    }
    return this.withoutNeedless(current);
  }

  /** The best signal at sites, or one from SAT where that makes no progress or `preferSat` asks to compare. */
  private surestSignal(from: Candidate, taste: Taste, preferSat: boolean): Candidate | undefined {
    const atSites = new SiteInsertion(from, taste, this.work).best().find(isReducible);
    const progresses = atSites !== undefined && atSites.conflicts < from.conflicts;
    if (progresses && !preferSat) return atSites;
    const solved = insertBySat(from, this.work);
    const bySat = solved && assess(solved, this.work);
    return bySat && !(progresses && atSites.conflicts <= bySat.conflicts) ? bySat : atSites;
  }

  /** Removes one signal, or less often two or three. */
  private ripUp(solution: Candidate): Candidate {
    const count = [1, 1, 1, 2, 2, 3][this.work.below(6)];
    if (count >= this.inserted(solution)) return this.start;
    let { graph } = solution;
    for (let i = 0; i < count; i++) {
      graph = removeSignal(graph, graph.signals.length - 1 - this.work.below(this.inserted(solution) - i));
    }
    return assess(graph, this.work);
  }

  private withoutNeedless(solution: Candidate): Candidate {
    let current = solution;
    for (
      let signal = solution.graph.signals.length - 2;
      signal >= this.start.graph.signals.length;
      signal--
    ) {
      const graph = removeSignal(current.graph, signal);
      this.work.steps += graph.size * graph.signals.length;
      if (codingOf(graph).conflicts > 0) continue;
      const without = assess(graph, this.work);
      if (without.literals <= current.literals) current = without;
    }
    return current;
  }

  private inserted({ graph }: Candidate): number {
    return graph.signals.length - this.start.graph.signals.length;
  }
}

function isReducible({ graph, conflicts }: Candidate): boolean {
  return conflicts === 0 || findIrreducibleConflicts(graph, { limit: 1 }).length === 0;
}

function smallest(finalists: readonly Candidate[]): StateGraph {
  if (finalists.length === 1) return finalists[0].graph;
  const sizes = finalists.map(({ graph }) => {
    const signals = graph.signals.map((signal, index) => ({ ...signal, name: String(index) }));
    const tables = [...nextStateTables({ ...graph, signals }).values()];
    return tables.reduce((sum, table) => sum + formulaSize(smallestFormula(table, { effort: 0 })), 0);
  });
  return finalists[sizes.indexOf(Math.min(...sizes))].graph;
}
