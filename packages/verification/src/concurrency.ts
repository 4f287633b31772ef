// Which places of a net may be marked at once: the structural concurrency relation of Kovalyov and Esparza,
// "A polynomial algorithm to compute the concurrency relation of free-choice Signal Transition Graphs".
// For any net it holds every pair that some reachable marking has. For a live free-choice net it holds no other.
// A place is concurrent with itself if it may have two tokens.
import type { IndexedNet } from '@stgkit/net';

const MOST_PLACES = 40_000;
const MOST_WORK = 2 ** 30;

export class Concurrency {
  /** A row of bits for each place. */
  private readonly bits: Int32Array;
  private readonly width: number;
  /** Per place: 1 if its row has grown since the flag was cleared. */
  private readonly grown: Uint8Array;

  /** Gives nothing for a net that would take too much memory or work. */
  static of(net: IndexedNet): Concurrency | undefined {
    if (net.initialMarking.length > MOST_PLACES) return undefined;
    const relation = new Concurrency(net);
    return relation.saturate() ? relation : undefined;
  }

  private constructor(private readonly net: IndexedNet) {
    const { initialMarking } = net;
    this.width = (initialMarking.length + 31) >> 5;
    this.bits = new Int32Array(initialMarking.length * this.width);
    this.grown = new Uint8Array(initialMarking.length);
    const marked = [...initialMarking.keys()].filter((place) => initialMarking[place] > 0);
    this.relateAll(
      marked,
      marked.map((place) => initialMarking[place]),
    );
  }

  holds(p: number, q: number): boolean {
    return (this.bits[p * this.width + (q >> 5)] & (1 << q)) !== 0;
  }

  /** Fires the transitions in causal order until nothing changes, which takes few sweeps. */
  private saturate(): boolean {
    const { net, grown, width } = this;
    const order = causalOrder(net);
    for (const t of order) this.relateAll(net.post[t], net.postWeights[t]);
    const bystanders = new Int32Array(width);
    let due = new Uint8Array(grown.length).fill(1);
    let work = 0;
    do {
      grown.fill(0);
      for (const t of order) {
        const [pre, post] = [net.pre[t], net.post[t]];
        work += 1 + pre.length;
        if (pre.length > 0 && !pre.some((place) => due[place] || grown[place])) continue;
        work += width * (pre.length + post.length);
        this.intersect(pre, bystanders);
        for (const place of post) this.relateToEach(place, bystanders);
      }
      if (work > MOST_WORK) return false;
      due = grown.slice();
    } while (due.includes(1));
    return true;
  }

  /** The places that are concurrent with all of the given ones. */
  private intersect(places: readonly number[], result: Int32Array): void {
    const { bits, width } = this;
    const spare = 32 * width - this.grown.length;
    result.fill(-1);
    result[width - 1] >>>= spare;
    for (const place of places) for (let i = 0; i < width; i++) result[i] &= bits[place * width + i];
  }

  private relateToEach(place: number, others: Int32Array): void {
    const { bits, width } = this;
    for (let i = 0; i < width; i++) {
      for (let fresh = others[i] & ~bits[place * width + i]; fresh !== 0; fresh &= fresh - 1) {
        this.relate(place, 32 * i + 31 - Math.clz32(fresh & -fresh));
      }
    }
  }

  /** The places get so many tokens at once. */
  private relateAll(places: readonly number[], tokens: readonly number[]): void {
    places.forEach((place, i) => {
      if (tokens[i] > 1) this.relate(place, place);
      for (let j = 0; j < i; j++) this.relate(place, places[j]);
    });
  }

  private relate(p: number, q: number): void {
    this.bits[p * this.width + (q >> 5)] |= 1 << q;
    this.bits[q * this.width + (p >> 5)] |= 1 << p;
    this.grown[p] = this.grown[q] = 1;
  }
}

/** The transitions whose places can all get a token, each after one producer of each of those. */
function causalOrder(net: IndexedNet): number[] {
  const lacking = net.pre.map((places) => places.length);
  const order = [...lacking.keys()].filter((t) => lacking[t] === 0);
  const reached = new Uint8Array(net.initialMarking.length);
  const reach = (place: number): void => {
    if (reached[place]) return;
    reached[place] = 1;
    for (const t of net.consumers[place]) if (--lacking[t] === 0) order.push(t);
  };
  net.initialMarking.forEach((tokens, place) => tokens > 0 && reach(place));
  for (const t of order) net.post[t].forEach(reach);
  return order;
}
