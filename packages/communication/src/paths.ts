// Walks through the part of the specification that a component does not see.
import type { IndexedNet } from '@stgkit/net';

export type IsVisible = (transition: number) => boolean;
export type Direction = 'forward' | 'backward' | 'both';

/** How a walk first came to a transition: over `place` from the transition `from`. */
export interface Arrival {
  readonly from: number;
  readonly place: number;
  readonly distance: number;
}

/** Whether a transition of the net is labelled with one of the signals. */
export function visibility(net: IndexedNet, signals: readonly { readonly name: string }[]): IsVisible {
  const names = new Set(signals.map((signal) => signal.name));
  return (transition) => {
    const { label } = net.stg.transitions[transition];
    return label !== undefined && names.has(label.signal);
  };
}

export function isLocal(net: IndexedNet, transition: number): boolean {
  const signal = net.signalOf[transition];
  return signal >= 0 && net.stg.signals[signal].kind !== 'input';
}

/** The hidden transitions that paths of hidden transitions lead to from the starts, nearest first. */
export function walk(
  net: IndexedNet,
  starts: readonly number[],
  direction: Direction,
  isVisible: IsVisible,
  mayCross: (place: number) => boolean = () => true,
): Map<number, Arrival> {
  const arrivals = new Map<number, Arrival>();
  const queue = [...starts];
  for (const from of queue) {
    const distance = (arrivals.get(from)?.distance ?? 0) + 1;
    for (const place of placesBeside(net, from, direction).filter(mayCross)) {
      for (const next of transitionsBeside(net, place, direction)) {
        if (arrivals.has(next) || isVisible(next)) continue;
        arrivals.set(next, { from, place, distance });
        queue.push(next);
      }
    }
  }
  return arrivals;
}

/** The signals of the transitions, each once, in their order. */
export function signalsAt(net: IndexedNet, transitions: Iterable<number>): string[] {
  return [...new Set([...transitions].flatMap((t) => net.stg.transitions[t].label?.signal ?? []))];
}

/**
 * The hidden signals around groups of visible transitions: first those on a path between two transitions
 * of one group, then the others, each kind by its distance.
 */
export function signalsNear(net: IndexedNet, groups: readonly number[][], isVisible: IsVisible): string[] {
  const between = groups.flatMap((group) => {
    const after = walk(net, group, 'forward', isVisible);
    return [...walk(net, group, 'backward', isVisible).keys()].filter((t) => after.has(t));
  });
  return signalsAt(net, [...between, ...walk(net, groups.flat(), 'both', isVisible).keys()]);
}

function placesBeside(net: IndexedNet, transition: number, direction: Direction): readonly number[] {
  if (direction === 'both') return [...net.pre[transition], ...net.post[transition]];
  return direction === 'forward' ? net.post[transition] : net.pre[transition];
}

function transitionsBeside(net: IndexedNet, place: number, direction: Direction): readonly number[] {
  if (direction === 'both') return [...net.producers[place], ...net.consumers[place]];
  return direction === 'forward' ? net.consumers[place] : net.producers[place];
}
