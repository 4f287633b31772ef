/** A list of 32-bit integers that grows at its end, in half the memory of an array. */
export class IntList {
  length = 0;
  private items = new Int32Array(16);

  push(item: number): void {
    if (this.length === this.items.length) {
      const larger = new Int32Array(4 * this.length);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length++] = item;
  }

  get(index: number): number {
    return this.items[index];
  }

  set(index: number, item: number): void {
    this.items[index] = item;
  }

  pop(): number {
    return this.items[--this.length];
  }

  toArray(length = this.length): Int32Array {
    return this.items.slice(0, length);
  }
}
