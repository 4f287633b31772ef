// The transitions that lie a short way downstream of a place's producers, by a bounded breadth-first
// search. It only steers the search for redundant places, so an incomplete or outdated answer is harmless.
import type { WorkingPlace, WorkingTransition } from './working-net';

/** Behind a wide fork, the search gets this many layers deep before it spends its reach. */
const LAYERS = 4;

export class Downstream {
  /** Per transition: the fewest tokens on a path to it. */
  private readonly tokens: Float64Array;
  /** Per transition: its position in `found`. */
  private readonly positions: Int32Array;
  private found: WorkingTransition[] = [];
  private start: WorkingPlace | undefined;

  /** `reach` is how many transitions a search expands. */
  constructor(
    indexBound: number,
    private readonly reach: number,
  ) {
    this.tokens = new Float64Array(indexBound).fill(Infinity);
    this.positions = new Int32Array(indexBound);
  }

  /** Infinity for a transition that was not found. */
  tokensTo(transition: WorkingTransition): number {
    return this.tokens[transition.index];
  }

  /** Lower for transitions that are nearer to the producers. */
  positionOf(transition: WorkingTransition): number {
    return this.positions[transition.index];
  }

  /** Makes the next search a fresh one. Until then, places with the same producers share a search. */
  forget(): void {
    this.start = undefined;
  }

  /** Follows the paths from the place's producers that carry no more tokens than the place. */
  explore(start: WorkingPlace): void {
    if (this.start && startAlike(this.start, start)) return;
    this.start = start;
    for (const { index } of this.found) this.tokens[index] = Infinity;
    this.found = [];
    let limit = this.reach;
    for (const { transition } of start.producers) {
      this.visit(transition, 0);
      limit += 1 + LAYERS * transition.post.length;
    }
    for (let next = 0; next < this.found.length && next < limit; next++) {
      const { index, post } = this.found[next];
      for (const { place } of post) {
        const tokens = this.tokens[index] + place.tokens;
        if (tokens > start.tokens) continue;
        for (const { transition } of place.consumers) this.visit(transition, tokens);
      }
    }
  }

  private visit(transition: WorkingTransition, tokens: number): void {
    if (tokens >= this.tokens[transition.index]) return;
    this.tokens[transition.index] = tokens;
    this.positions[transition.index] = this.found.length;
    this.found.push(transition);
  }
}

function startAlike(a: WorkingPlace, b: WorkingPlace): boolean {
  return (
    a.tokens === b.tokens &&
    a.producers.length === b.producers.length &&
    a.producers.every((arc, i) => arc.transition === b.producers[i].transition)
  );
}
