// Finds a safe SCSM through a given super node. A place brings all its transitions with it, a transition
// exactly one place before it and one after it, and there is one token in all. Needs a net without weights.
// The search grows handles backwards, along the paths with the fewest tokens. On a live marked graph that never
// goes wrong; elsewhere it backtracks, so that it misses an SCSM only when its budget is spent.
// Follows sections 5.3 and 6.1 of Kangsah, "Structural Decomposition of STGs".
import type { StructureGraph, SuperNode } from './structure-graph';

/** An SCSM through the demand's owner holds exactly one of the members, and no SCSM holds two. */
interface Demand {
  readonly members: readonly number[];
  readonly isBackward: boolean;
  isMet: boolean;
}

interface Decision {
  /** The demands that were open before it. */
  readonly open: readonly Demand[];
  /** The super nodes still to try, the best one last. */
  readonly candidates: number[];
}

/** The distance of a super node that no path with at most one token reaches. */
const FAR = 2;

export class ScsmSearch {
  /** The work of all searches so far. */
  steps = 0;
  /** Per super node: how many of the SCSMs found so far hold it. Rarely used ones are tried first. */
  readonly uses: Int32Array;
  private readonly tokens: number[];
  private readonly successors: number[][];
  private readonly predecessors: number[][];
  private readonly demandsOf: Demand[][];
  private readonly meets: Demand[][];
  private readonly distances: Uint8Array;
  private readonly chosen: number[] = [];
  private chosenTokens = 0;

  constructor(graph: StructureGraph) {
    this.uses = new Int32Array(graph.order);
    this.distances = new Uint8Array(graph.order);
    this.tokens = graph.mapNodes((_, { tokens }) => tokens);
    this.successors = graph.mapNodes((key) => graph.outNeighbors(key).map(Number));
    this.predecessors = graph.mapNodes((key) => graph.inNeighbors(key).map(Number));
    this.demandsOf = graph.mapNodes((key, { sequence }) => [
      ...demandsAt(sequence, this.predecessors[Number(key)], true),
      ...demandsAt(sequence, this.successors[Number(key)], false),
    ]);
    this.meets = graph.mapNodes(() => []);
    for (const demand of this.demandsOf.flat())
      for (const node of demand.members) this.meets[node].push(demand);
  }

  /** The super nodes of an SCSM through the seed. Gives up when `steps` reaches the limit. */
  find(seed: number, limit: number): number[] | 'none' | 'budget' {
    if (this.steps >= limit) return 'budget';
    if (this.tokens[seed] > 1) return 'none';
    this.measureFrom(seed);
    const result = this.backtrack(seed, limit);
    while (this.chosen.length > 0) this.takeBack();
    if (typeof result !== 'string') for (const node of result) this.uses[node]++;
    return result;
  }

  private backtrack(seed: number, limit: number): number[] | 'none' | 'budget' {
    const decisions: Decision[] = [{ open: [], candidates: [seed] }];
    while (decisions.length > 0) {
      if (this.steps++ >= limit) return 'budget';
      if (this.chosen.length === decisions.length) this.takeBack();
      const decision = decisions.at(-1)!;
      const node = decision.candidates.pop();
      if (node === undefined) {
        decisions.pop();
        continue;
      }
      this.choose(node);
      const open = [...decision.open, ...this.demandsOf[node]].filter((demand) => !demand.isMet);
      if (open.length > 0) decisions.push({ open, candidates: this.nextCandidates(open) });
      else if (this.chosenTokens === 1 && this.isStronglyConnected()) return [...this.chosen];
    }
    return 'none';
  }

  /** Those of a demand that leaves no choice, or else of the latest backward demand with the fewest. */
  private nextCandidates(open: readonly Demand[]): number[] {
    let best: number[] | undefined;
    for (const { members, isBackward } of open.toReversed()) {
      this.steps += members.length;
      const candidates = members.filter((node) => this.fits(node));
      if (candidates.length <= 1) return candidates;
      if (isBackward && candidates.length < (best?.length ?? Infinity)) best = candidates;
    }
    // An SCSM is all found backwards, so forward demands alone cannot be met.
    return (best ?? []).sort((a, b) => this.distances[b] - this.distances[a] || this.uses[b] - this.uses[a]);
  }

  private fits(node: number): boolean {
    if (this.distances[node] === FAR || this.chosenTokens + this.tokens[node] > 1) return false;
    return this.meets[node].every((demand) => !demand.isMet);
  }

  private choose(node: number): void {
    this.chosen.push(node);
    this.chosenTokens += this.tokens[node];
    for (const demand of this.meets[node]) demand.isMet = true;
  }

  private takeBack(): void {
    const node = this.chosen.pop()!;
    this.chosenTokens -= this.tokens[node];
    for (const demand of this.meets[node]) demand.isMet = false;
  }

  /** The fewest tokens on a path from the seed to each super node, both ends included. */
  private measureFrom(seed: number): void {
    const { distances, tokens, successors } = this;
    const layers: number[][] = [[], []];
    distances.fill(FAR);
    distances[seed] = tokens[seed];
    layers[tokens[seed]].push(seed);
    for (const layer of layers) {
      for (const node of layer) {
        for (const next of successors[node]) {
          const distance = distances[node] + tokens[next];
          if (distance >= distances[next]) continue;
          distances[next] = distance;
          layers[distance].push(next);
        }
      }
      this.steps += layer.length;
    }
  }

  private isStronglyConnected(): boolean {
    this.steps += this.chosen.length;
    return [this.successors, this.predecessors].every((neighbours) => {
      const unreached = new Set(this.chosen.slice(1));
      const reached = [this.chosen[0]];
      for (const node of reached)
        for (const next of neighbours[node]) if (unreached.delete(next)) reached.push(next);
      return unreached.size === 0;
    });
  }
}

/** A sequence that starts or ends nowhere lies on no circle. It gets a demand that cannot be met. */
function demandsAt(sequence: SuperNode['sequence'], neighbours: number[], isBackward: boolean): Demand[] {
  const isPlace = sequence.at(isBackward ? 0 : -1)!.kind === 'place';
  const isDeadEnd = neighbours.length === 0 && sequence.length > 1;
  const groups = isPlace && !isDeadEnd ? neighbours.map((node) => [node]) : [neighbours];
  return groups.map((members) => ({ members, isBackward, isMet: false }));
}
