// The current state, kept both as numbers to compute with and as packed words to store.

/** Thrown where a value does not fit its slot. The search then starts again with wider slots. */
export class Overflow extends Error {
  constructor(readonly slot: number) {
    super(`slot ${slot} is too narrow`);
  }
}

export class StateVector {
  /** Read freely, but write through `set`. */
  readonly values: Int32Array;
  readonly words: Int32Array;
  /** The slots that were written since the owner last emptied this list. */
  readonly changed: number[] = [];
  private readonly wordOf: Int32Array;
  private readonly shiftOf: Uint8Array;
  private readonly maskOf: Int32Array;
  /** Per word: its first slot. */
  private readonly starts = [0];

  /** Takes the bits of each slot, at most 30. */
  constructor(widths: readonly number[]) {
    this.values = new Int32Array(widths.length);
    this.wordOf = new Int32Array(widths.length);
    this.shiftOf = new Uint8Array(widths.length);
    this.maskOf = Int32Array.from(widths, (width) => (1 << width) - 1);
    let used = 0;
    widths.forEach((width, slot) => {
      if (used + width > 32) {
        this.starts.push(slot);
        used = 0;
      }
      this.wordOf[slot] = this.starts.length - 1;
      this.shiftOf[slot] = used;
      used += width;
    });
    this.words = new Int32Array(this.starts.length);
    this.starts.push(widths.length);
  }

  set(slot: number, value: number): void {
    if (value === this.values[slot]) return;
    if (value > this.maskOf[slot]) throw new Overflow(slot);
    this.words[this.wordOf[slot]] ^= (this.values[slot] ^ value) << this.shiftOf[slot];
    this.values[slot] = value;
    this.changed.push(slot);
  }

  /** Becomes the packed state at the offset, and unpacks only the words that differ. */
  load(source: Int32Array, offset: number): void {
    const { words, starts } = this;
    for (let i = 0; i < words.length; i++) {
      const word = source[offset + i];
      if (word === words[i]) continue;
      for (let slot = starts[i]; slot < starts[i + 1]; slot++) {
        this.set(slot, (word >>> this.shiftOf[slot]) & this.maskOf[slot]);
      }
    }
  }
}
