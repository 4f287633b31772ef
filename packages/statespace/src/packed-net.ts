// The token game on packed states. A state is a row of words: first a bit for each signal, set where the
// signal differs from its initial value, then a field of the same number of bits for each place.
import type { IndexedNet } from '@stgkit/net';

export class PackedNet {
  /** The words that the signals take, and that a whole state takes. */
  readonly codeWords: number;
  readonly width: number;
  /** The most tokens that fit into a place's field. */
  readonly capacity: number;

  /** `bits` is a power of two up to 32, so no field spans two words. */
  constructor(
    readonly net: IndexedNet,
    readonly bits: number,
  ) {
    this.codeWords = Math.ceil(net.stg.signals.length / 32);
    this.width = this.codeWords + Math.ceil((net.stg.places.length * bits) / 32);
    this.capacity = 2 ** Math.min(bits, 31) - 1;
  }

  /** Undefined where the initial marking does not fit. */
  initialState(): Uint32Array | undefined {
    const state = new Uint32Array(this.width);
    const fits = this.net.stg.places.every(({ tokens }, place) => this.add(state, place, tokens));
    return fits ? state : undefined;
  }

  tokens(state: Uint32Array, place: number): number {
    const position = place * this.bits;
    return (state[this.codeWords + (position >> 5)] >>> (position & 31)) & this.capacity;
  }

  isEnabled(state: Uint32Array, transition: number): boolean {
    const places = this.net.pre[transition];
    const weights = this.net.preWeights[transition];
    for (let i = 0; i < places.length; i++) if (this.tokens(state, places[i]) < weights[i]) return false;
    return true;
  }

  /** Fires an enabled transition in place. Returns false, and spoils the state, where a field overflows. */
  fire(state: Uint32Array, transition: number): boolean {
    const { net } = this;
    const pre = net.pre[transition];
    const post = net.post[transition];
    for (let i = 0; i < pre.length; i++) this.add(state, pre[i], -net.preWeights[transition][i]);
    for (let i = 0; i < post.length; i++) {
      if (!this.add(state, post[i], net.postWeights[transition][i])) return false;
    }
    const signal = net.signalOf[transition];
    if (signal >= 0) state[signal >> 5] ^= 1 << (signal & 31);
    return true;
  }

  private add(state: Uint32Array, place: number, tokens: number): boolean {
    if (this.tokens(state, place) + tokens > this.capacity) return false;
    const position = place * this.bits;
    state[this.codeWords + (position >> 5)] += tokens << (position & 31);
    return true;
  }
}
