import { mix } from './bits';

/** What one search has spent, and its source of pseudo-random numbers, which is the same in every run. */
export class Work {
  /** A step is about one visit to one arc. */
  steps = 0;
  private counter = 0;

  /** A number in [0, 1). */
  random(): number {
    this.counter = (this.counter + 0x9e3779b9) | 0;
    return (mix(this.counter) >>> 0) / 2 ** 32;
  }

  below(bound: number): number {
    return Math.floor(this.random() * bound);
  }

  shuffled<Item>(items: readonly Item[]): Item[] {
    const result = [...items];
    for (let i = result.length - 1; i > 0; i--) {
      const other = this.below(i + 1);
      [result[i], result[other]] = [result[other], result[i]];
    }
    return result;
  }
}
