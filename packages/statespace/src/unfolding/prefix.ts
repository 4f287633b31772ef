// A complete finite prefix of the unfolding of a safe, consistent STG.
//
// Every reachable state (marking and code) is that of a configuration without cut-offs, and each transition that
// the state enables is an event, perhaps a cut-off, that extends this configuration. No event follows a cut-off.
import type { IndexedNet } from '@stgkit/net';

/** Lists of integers, one after the other in a single array. */
export class Lists {
  constructor(
    private readonly first: Int32Array,
    private readonly items: Int32Array,
  ) {}

  /** For each of `count` keys, the owners of the entries that have that key. */
  static grouped(count: number, keys: Int32Array, owners?: Int32Array): Lists {
    const first = new Int32Array(count + 1);
    for (const key of keys) if (key >= 0) first[key + 1]++;
    for (let key = 0; key < count; key++) first[key + 1] += first[key];
    const next = first.slice();
    const items = new Int32Array(first[count]);
    keys.forEach((key, entry) => {
      if (key >= 0) items[next[key]++] = owners ? owners[entry] : entry;
    });
    return new Lists(first, items);
  }

  of(index: number): Int32Array {
    return this.items.subarray(this.first[index], this.first[index + 1]);
  }
}

/** Events are numbered by the size of their local configurations, so each comes after its causes. */
export interface Prefix {
  readonly net: IndexedNet;
  readonly events: number;
  readonly conditions: number;
  readonly cutoffs: number;
  /** Per event. */
  readonly transitionOf: Int32Array;
  readonly isCutoff: Uint8Array;
  readonly preset: Lists;
  readonly postset: Lists;
  /** Per condition. The producer of an initial condition is -1. */
  readonly placeOf: Int32Array;
  readonly producerOf: Int32Array;
  readonly consumers: Lists;
  /** Per transition and per place: their occurrences. */
  readonly eventsOf: Lists;
  readonly conditionsOf: Lists;
  /** Per signal: 0 or 1. */
  readonly initialCode: Uint8Array;
  /** The pairs of transitions that some state enables together, and that share an input place or a signal. */
  readonly rivals: readonly (readonly [number, number])[];
}

/** A firing sequence of a configuration, as transition ids. */
export function traceOfEvents({ net, transitionOf }: Prefix, events: Iterable<number>): string[] {
  return Array.from(Int32Array.from(events).sort(), (event) => net.stg.transitions[transitionOf[event]].id);
}
