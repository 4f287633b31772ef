// Shortest paths between sets of states: breadth first in layers, then back from the goal one state at a time.
// Silent moves do not count towards a path's length.
import { Bdd } from '@stgkit/solvers';
import { backwards, forwards, type Move, RIGHT, type SymbolicNet } from './symbolic-net';

export interface Path {
  readonly moves: Move[];
  /** The single state, or pair of states, in which it ends. */
  readonly end: number;
}

export interface Arena {
  readonly symbolic: SymbolicNet;
  readonly silent: readonly Move[];
  readonly ofPairs?: boolean;
}

/** The states that the moves reach first from the layers from `firstSource` up to this one. */
interface Layer {
  readonly states: number;
  readonly moves: readonly Move[];
  readonly firstSource: number;
}

/** The goal must be reachable. */
export function shortestPath(arena: Arena, start: number, moves: readonly Move[], goal: number): Path {
  const search = new Search(arena, start);
  while (!search.spread(goal)) search.advance(moves);
  return search.pathTo(goal);
}

/** A path with one move from each stage in turn, and silent ones between. There must be one. */
export function pathThrough(
  arena: Arena,
  start: number,
  stages: readonly (readonly Move[])[],
  goal: number,
): Path {
  const search = new Search(arena, start);
  for (const moves of stages) {
    search.spread(Bdd.FALSE);
    search.forget();
    search.advance(moves);
  }
  search.spread(goal);
  return search.pathTo(goal);
}

/** The ids of the transitions that one copy fires. */
export function traceOf(
  { net }: SymbolicNet,
  moves: readonly Move[],
  copy: 'left' | 'right' = 'left',
): string[] {
  return moves.flatMap(({ [copy]: t }) => (t === undefined ? [] : [net.stg.transitions[t].id]));
}

class Search {
  private readonly bdd: Bdd;
  private readonly layers: Layer[] = [];
  private seen = Bdd.FALSE;
  /** The first of the layers at the greatest distance. */
  private front = 0;

  constructor(
    private readonly arena: Arena,
    start: number,
  ) {
    this.bdd = arena.symbolic.bdd;
    this.add(start, [], 0);
  }

  /** Follows silent moves, and tells if they meet the goal. */
  spread(goal: number): boolean {
    const { bdd, layers } = this;
    const { silent } = this.arena;
    for (;;) {
      const { states } = layers[layers.length - 1];
      if (bdd.and(states, goal) !== Bdd.FALSE) return true;
      if (!this.add(bdd.successors(states, forwards(silent)), silent, layers.length - 1)) return false;
    }
  }

  advance(moves: readonly Move[]): void {
    const { bdd, layers, front } = this;
    const states = layers.slice(front).reduce((all, layer) => bdd.or(all, layer.states), Bdd.FALSE);
    this.front = layers.length;
    if (!this.add(bdd.successors(states, forwards(moves)), moves, front)) {
      throw new RangeError('the goal of a symbolic search is not reachable');
    }
  }

  /** Lets later layers repeat the states seen so far. */
  forget(): void {
    this.seen = Bdd.FALSE;
  }

  pathTo(goal: number): Path {
    const { bdd, layers } = this;
    let depth = layers.length - 1;
    let state = bdd.pick(bdd.and(layers[depth].states, goal))!;
    const end = this.diagramOf(state);
    const path: Move[] = [];
    while (depth > 0) {
      const { moves, firstSource } = layers[depth];
      const sources = bdd.successors(this.diagramOf(state), backwards(moves));
      depth = firstSource;
      while (bdd.and(sources, layers[depth].states) === Bdd.FALSE) depth++;
      const before = bdd.pick(bdd.and(sources, layers[depth].states))!;
      path.push(this.moveBetween(before, state, moves));
      state = before;
    }
    return { moves: path.reverse(), end };
  }

  private add(reached: number, moves: readonly Move[], firstSource: number): boolean {
    const states = this.bdd.without(reached, this.seen);
    if (states === Bdd.FALSE) return false;
    this.seen = this.bdd.or(this.seen, states);
    this.layers.push({ states, moves, firstSource });
    return true;
  }

  private diagramOf(state: ReadonlySet<number>): number {
    const { variables } = this.arena.symbolic;
    const all = this.arena.ofPairs ? variables.flatMap((v) => [v, v + RIGHT]) : variables;
    return this.bdd.cube(all, (variable) => state.has(variable));
  }

  private moveBetween(before: ReadonlySet<number>, after: ReadonlySet<number>, moves: readonly Move[]): Move {
    const changed = [...before, ...after].filter((v) => before.has(v) !== after.has(v));
    const valueOf = (v: number): boolean => (v % 2 === 0 ? before.has(v) : after.has(v - 1));
    return moves.find(
      (move) =>
        changed.every((v) => move.variables.includes(v)) && this.bdd.evaluate(move.forwards.pairs, valueOf),
    )!;
  }
}
