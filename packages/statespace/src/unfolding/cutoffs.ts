// Decides which events are cut-offs: those whose local configuration has the marking and the code of a smaller one,
// in the total adequate order of Esparza, Römer and Vogler ("An improvement of McMillan's unfolding algorithm").
//
// In a safe net a transition flips some places and one signal, so a state's hash is the exclusive or of those of
// the transitions fired. Equal hashes are always confirmed on the states themselves.
import type { OccurrenceNet } from './occurrence-net';

/** An event that can be added. */
export interface Extension {
  readonly transition: number;
  readonly preset: readonly number[];
  /** Of the state after its local configuration. */
  readonly hash: number;
}

export class Cutoffs {
  /** Per transition: the places, and after them the signals, that it flips. */
  private readonly flips: number[][];
  private readonly hashes: Int32Array;
  /** By hash, the least extension for each state. The initial state has none. */
  private readonly least = new Map<number, (Extension | undefined)[]>([[0, [undefined]]]);

  constructor(private readonly process: OccurrenceNet) {
    const { pre, post, signalOf, consumers } = process.net;
    this.flips = pre.map((places, t) => [
      ...places,
      ...post[t],
      ...(signalOf[t] < 0 ? [] : [consumers.length + signalOf[t]]),
    ]);
    this.hashes = Int32Array.from(this.flips, (bits) => bits.reduce((hash, bit) => hash ^ scramble(bit), 0));
  }

  /** The hash of the state after the current configuration and the transition. */
  hashAfter(transition: number): number {
    const { members, transitionOf } = this.process;
    let hash = this.hashes[transition];
    for (let i = 0; i < members.length; i++) hash ^= this.hashes[transitionOf.get(members.get(i))];
    this.process.steps += members.length;
    return hash;
  }

  /** The cut-offs among all extensions of one size. Sizes must come in rising order. */
  among(level: readonly Extension[]): Set<Extension> {
    const cutoffs = new Set<Extension>();
    const peers = new Set(level);
    for (const extension of level) {
      const known = this.least.get(extension.hash) ?? [];
      this.least.set(extension.hash, known);
      const index = known.findIndex((other) => this.haveOneState(extension, other));
      const other = known[index];
      if (index < 0) known.push(extension);
      else if (other && peers.has(other) && this.precedes(extension, other)) {
        cutoffs.add(other);
        known[index] = extension;
      } else cutoffs.add(extension);
    }
    return cutoffs;
  }

  private haveOneState(first: Extension, second: Extension | undefined): boolean {
    const parity = new Uint8Array(this.process.net.consumers.length + this.process.net.transitionsOf.length);
    for (const { transition, preset } of second ? [first, second] : [first]) {
      const causes = this.causes(preset).map((event) => this.process.transitionOf.get(event));
      for (const t of [...causes, transition]) for (const bit of this.flips[t]) parity[bit] ^= 1;
    }
    return !parity.includes(1);
  }

  /** For equal sizes: by the sorted transitions, and then by those of each layer of the Foata normal form. */
  private precedes(first: Extension, second: Extension): boolean {
    const [left, right] = [first, second].map((extension) => {
      const layers = this.layers(extension);
      return [layers.flat(), ...layers].flatMap((layer) => [...Int32Array.from(layer).sort(), Infinity]);
    });
    const index = left.findIndex((transition, i) => transition !== right[i]);
    return left[index] < right[index];
  }

  private layers({ transition, preset }: Extension): number[][] {
    const { process } = this;
    const depths = new Map([[-1, 0]]);
    const layers: number[][] = [];
    const place = (t: number, inputs: readonly number[]): number => {
      const depth = inputs.reduce((most, input) => Math.max(most, depths.get(process.producer(input))!), 0);
      (layers[depth] ??= []).push(t);
      return depth + 1;
    };
    for (const event of this.causes(preset).sort()) {
      depths.set(event, place(process.transitionOf.get(event), process.preset(event)));
    }
    place(transition, preset);
    return layers;
  }

  private causes(preset: readonly number[]): Int32Array {
    this.process.restore();
    for (const condition of preset) this.process.hold(condition);
    this.process.steps += 16 * this.process.members.length;
    return this.process.members.toArray();
  }
}

function scramble(index: number): number {
  let hash = Math.imul(index + 1, 0x9e3779b1);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}
