// The integer view of an STG for hot loops. An index is a position in the STG's own arrays.
import type { Arc, Stg } from './stg';

type Lists = readonly (readonly number[])[];

export interface IndexedNet {
  readonly stg: Stg;
  /** Tokens per place. */
  readonly initialMarking: Int32Array;
  /** Per transition: its signal, or -1 for a dummy. */
  readonly signalOf: Int32Array;
  /** Per transition: the places that it takes from and puts on, and in step with them the arc weights. */
  readonly pre: Lists;
  readonly preWeights: Lists;
  readonly post: Lists;
  readonly postWeights: Lists;
  /** Per place: its transitions. */
  readonly producers: Lists;
  readonly consumers: Lists;
  /** Per signal: its transitions. */
  readonly transitionsOf: Lists;
}

/** A vector of tokens per place. */
export type Marking = Int32Array | Uint16Array | Uint8Array;

export function indexNet(stg: Stg): IndexedNet {
  const placeIndex = indexer('place', stg.places);
  const signalIndex = indexer('signal', stg.signals);
  const placesOf = (arcs: readonly Arc[]): number[] => arcs.map((arc) => placeIndex(arc.place));
  const pre = stg.transitions.map((t) => placesOf(t.pre));
  const post = stg.transitions.map((t) => placesOf(t.post));
  const signals = stg.transitions.map((t) => (t.label ? [signalIndex(t.label.signal)] : []));
  return {
    stg,
    initialMarking: Int32Array.from(stg.places, (place) => place.tokens),
    signalOf: Int32Array.from(signals, ([signal = -1]) => signal),
    pre,
    preWeights: stg.transitions.map((t) => t.pre.map((arc) => arc.weight)),
    post,
    postWeights: stg.transitions.map((t) => t.post.map((arc) => arc.weight)),
    producers: invert(post, stg.places.length),
    consumers: invert(pre, stg.places.length),
    transitionsOf: invert(signals, stg.signals.length),
  };
}

export function isEnabled(net: IndexedNet, marking: Marking, transition: number): boolean {
  const places = net.pre[transition];
  const weights = net.preWeights[transition];
  for (let i = 0; i < places.length; i++) if (marking[places[i]] < weights[i]) return false;
  return true;
}

/** Fires an enabled transition in place. With `times` -1 it takes the firing back. */
export function fire(net: IndexedNet, marking: Marking, transition: number, times = 1): void {
  const pre = net.pre[transition];
  const post = net.post[transition];
  for (let i = 0; i < pre.length; i++) marking[pre[i]] -= times * net.preWeights[transition][i];
  for (let i = 0; i < post.length; i++) marking[post[i]] += times * net.postWeights[transition][i];
}

/** Fires a sequence of transition ids from the start, and returns the ids that are enabled after it. */
export function replay(stg: Stg, trace: readonly string[]): string[] {
  const net = indexNet(stg);
  const indexOf = new Map(stg.transitions.map((t, i) => [t.id, i]));
  const marking = net.initialMarking.slice();
  trace.forEach((id, step) => {
    const t = indexOf.get(id);
    if (t === undefined || !isEnabled(net, marking, t)) {
      throw new RangeError(`step ${step + 1} of the trace, ${id}, is not enabled`);
    }
    fire(net, marking, t);
  });
  return stg.transitions.filter((_, t) => isEnabled(net, marking, t)).map((t) => t.id);
}

function indexer(what: string, items: readonly { readonly name: string }[]): (name: string) => number {
  const indices = new Map(items.map((item, i) => [item.name, i]));
  return (name) => {
    const index = indices.get(name);
    if (index === undefined) throw new RangeError(`there is no ${what} ${name}`);
    return index;
  };
}

function invert(lists: Lists, size: number): number[][] {
  const inverse = Array.from({ length: size }, (): number[] => []);
  lists.forEach((list, i) => list.forEach((item) => inverse[item].push(i)));
  return inverse;
}
