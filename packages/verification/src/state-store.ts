// A set of packed states, numbered in the order of their arrival. States are compared in full, never by hash.
import type { StateVector } from './state-vector';

const { imul } = Math;

export class StateStore {
  size = 0;
  private readonly width: number;
  private data: Int32Array;
  /** Open addressing. An entry is a state's number plus one. */
  private table = new Int32Array(64);

  constructor(private readonly vector: StateVector) {
    this.width = vector.words.length;
    this.data = new Int32Array(32 * this.width);
  }

  /** Returns the number of the vector's current state, which is added if it is new. */
  save(): number {
    const { words } = this.vector;
    const entry = this.find(words, 0);
    if (this.table[entry] !== 0) return this.table[entry] - 1;
    this.data.set(words, this.size * this.width);
    this.table[entry] = ++this.size;
    if (2 * this.size === this.table.length) this.grow();
    return this.size - 1;
  }

  restore(state: number): void {
    this.vector.load(this.data, state * this.width);
  }

  /** The entry that holds the state, or the free one where it belongs. */
  private find(source: Int32Array, offset: number): number {
    const { data, table, width } = this;
    let hash = 0;
    for (let i = 0; i < width; i++) {
      hash = imul(hash ^ source[offset + i], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    hash = imul(hash, 0x85ebca6b);
    for (let probe = hash ^ (hash >>> 13); ; probe++) {
      const entry = probe & (table.length - 1);
      if (table[entry] === 0) return entry;
      const start = (table[entry] - 1) * width;
      let same = 0;
      while (same < width && data[start + same] === source[offset + same]) same++;
      if (same === width) return entry;
    }
  }

  private grow(): void {
    const data = new Int32Array(2 * this.data.length);
    data.set(this.data);
    this.data = data;
    this.table = new Int32Array(2 * this.table.length);
    for (let state = 0; state < this.size; state++)
      this.table[this.find(data, state * this.width)] = state + 1;
  }
}
