// Repeatable choices for the randomised searches (Marsaglia, "Xorshift RNGs").

export class Random {
  private state = 0x2545f491;

  /** A whole number from 0 up to, not including, `limit`. */
  below(limit: number): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return (this.state >>> 2) % limit;
  }
}
