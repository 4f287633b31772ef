/** Numbers rows of 32-bit words in the order in which they are first seen. Open addressing; starts small. */
export class RowTable {
  size = 0;
  /** Row `i` starts at `i * width`. The array is replaced as the table grows. */
  rows: Uint32Array;
  /** Pairs of a row's number plus one (0 where the slot is free) and its hash. */
  private slots = new Int32Array(2 * 64);

  constructor(readonly width: number) {
    this.rows = new Uint32Array(32 * width);
  }

  /** The number of the row that starts at `start` in `source`. A row not seen before is added. */
  intern(source: Uint32Array, start = 0): number {
    const hash = hashOf(source, start, this.width);
    const { slots } = this;
    const mask = slots.length - 2;
    let slot = hash & mask;
    for (; slots[slot] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot + 1] === hash && this.equals(slots[slot] - 1, source, start)) return slots[slot] - 1;
    }
    for (let i = 0; i < this.width; i++) this.rows[this.size * this.width + i] = source[start + i];
    slots[slot] = ++this.size;
    slots[slot + 1] = hash;
    if (4 * this.size === slots.length) this.grow();
    return this.size - 1;
  }

  read(row: number, into: Uint32Array): void {
    const { rows, width } = this;
    for (let i = 0; i < width; i++) into[i] = rows[row * width + i];
  }

  private equals(row: number, source: Uint32Array, start: number): boolean {
    const { rows, width } = this;
    for (let i = 0; i < width; i++) if (rows[row * width + i] !== source[start + i]) return false;
    return true;
  }

  private grow(): void {
    const rows = new Uint32Array(2 * this.rows.length);
    rows.set(this.rows);
    this.rows = rows;
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from] === 0) continue;
      let slot = old[from + 1] & mask;
      while (slots[slot] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}

function hashOf(source: Uint32Array, start: number, width: number): number {
  let hash = 0;
  for (let i = 0; i < width; i++) {
    hash = Math.imul(hash ^ source[start + i], 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  hash = Math.imul(hash, 0x85ebca6b);
  return hash ^ (hash >>> 13);
}

/** For each of the first `count` rows a number that it shares with exactly the equal rows. */
export function classify(rows: Uint32Array, count: number, width: number): Classes {
  const table = new RowTable(width);
  const classOf = new Int32Array(count);
  for (let row = 0; row < count; row++) classOf[row] = table.intern(rows, row * width);
  return { classOf, count: table.size };
}

export interface Classes {
  readonly classOf: Int32Array;
  readonly count: number;
}
