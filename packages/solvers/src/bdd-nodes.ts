// The nodes of reduced ordered binary decision diagrams, and the table that keeps them unique.
// A node is an index. It is made after its children, so that collection takes two linear sweeps.

const { imul } = Math;

export const FALSE = 0;
export const TRUE = 1;
/** The variable of the two constants, below every other. */
const NO_VARIABLE = 2 ** 30;

/** Thrown when a budget is spent. The diagrams made so far stay valid. */
export class BddLimit extends Error {}

export function hashOf(a: number, b: number, c: number): number {
  const mixed = imul(a, 0x9e3779b1) + imul(b, 0x85ebca6b) + imul(c, 0xc2b2ae35);
  return mixed ^ (mixed >>> 15);
}

export class NodeTable {
  size = 2;
  /** Four words a node: variable, low child, high child, and the next node in its bucket. */
  private words = new Int32Array(4 * 1024);
  private buckets = new Int32Array(1024);

  constructor(private readonly maxNodes: number) {
    this.words[4 * FALSE] = this.words[4 * TRUE] = NO_VARIABLE;
  }

  get capacity(): number {
    return this.buckets.length;
  }

  variable(node: number): number {
    return this.words[4 * node];
  }

  /** The function with the variable set to 0 or 1. The variable is not below the node's own. */
  cofactor(node: number, variable: number, value: number): number {
    return this.words[4 * node] === variable ? this.words[4 * node + 1 + value] : node;
  }

  child(node: number, value: number): number {
    return this.words[4 * node + 1 + value];
  }

  make(variable: number, low: number, high: number): number {
    if (low === high) return low;
    const { words, buckets } = this;
    const bucket = hashOf(variable, low, high) & (buckets.length - 1);
    for (let node = buckets[bucket]; node !== 0; node = words[4 * node + 3]) {
      const at = 4 * node;
      if (words[at] === variable && words[at + 1] === low && words[at + 2] === high) return node;
    }
    if (this.size >= this.maxNodes) throw new BddLimit(`more than ${this.maxNodes} BDD nodes`);
    const node = this.size++;
    this.write(node, variable, low, high);
    words[4 * node + 3] = buckets[bucket];
    buckets[bucket] = node;
    if (this.size === this.capacity) this.grow();
    return node;
  }

  /** Frees the nodes from `first` on that no root needs, and returns the new names of the roots. */
  collect(first: number, roots: readonly number[]): number[] {
    const names = new Int32Array(this.size - first);
    const keep = (node: number): void => {
      if (node >= first) names[node - first] = 1;
    };
    const nameOf = (node: number): number => (node < first ? node : names[node - first]);
    roots.forEach(keep);
    for (let node = this.size - 1; node >= first; node--) {
      if (!names[node - first]) continue;
      keep(this.child(node, 0));
      keep(this.child(node, 1));
    }
    let size = first;
    for (let node = first; node < this.size; node++) {
      if (!names[node - first]) continue;
      this.write(size, this.variable(node), nameOf(this.child(node, 0)), nameOf(this.child(node, 1)));
      names[node - first] = size++;
    }
    this.size = size;
    this.rehash();
    return roots.map(nameOf);
  }

  private write(node: number, variable: number, low: number, high: number): void {
    this.words[4 * node] = variable;
    this.words[4 * node + 1] = low;
    this.words[4 * node + 2] = high;
  }

  private grow(): void {
    const words = new Int32Array(2 * this.words.length);
    words.set(this.words);
    this.words = words;
    this.buckets = new Int32Array(2 * this.buckets.length);
    this.rehash();
  }

  private rehash(): void {
    const { words, buckets } = this;
    buckets.fill(0);
    for (let node = 2; node < this.size; node++) {
      const at = 4 * node;
      const bucket = hashOf(words[at], words[at + 1], words[at + 2]) & (buckets.length - 1);
      words[at + 3] = buckets[bucket];
      buckets[bucket] = node;
    }
  }
}
