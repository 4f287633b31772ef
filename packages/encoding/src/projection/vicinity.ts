// Asks about signals in their vicinity: a generous projection, whose prefix is small even where the net's is not.
//
// A vicinity keeps the triggers of the signals that are asked about, so it excites them just when the net does.
// A support or a formula that is found there is therefore right in the net, and proves complete state coding for
// its signal. The converse does not hold: a far signal may resolve a conflict that the vicinity shows.
import { indexNet, type Stg } from '@stgkit/net';
import { ReducedNet } from '@stgkit/reduction';

export type Neighbours = ReadonlyMap<string, ReadonlySet<string>>;

export interface Vicinity {
  readonly stg: Stg;
  /** The signals that it answers for. */
  readonly signals: readonly string[];
}

/** A vicinity answers for those among so many nearest signals, and shows so many more around them. */
const CENTRE = 24;
const MARGIN = 24;

/** Vicinities that together answer for all the signals, the first one for the first signal. */
export function* vicinitiesOf(stg: Stg, signals: readonly string[]): Generator<Vicinity> {
  if (stg.signals.length <= CENTRE + MARGIN) return yield { stg, signals };
  const neighbours = neighboursIn(stg);
  const net = ReducedNet.of(stg, [], { keepSafe: true });
  const open = new Set(signals);
  for (const first of open) {
    const centre = [...nearest(neighbours, [first], CENTRE)].filter((signal) => open.delete(signal));
    const needed = new Set(centre.flatMap((signal) => [signal, ...(neighbours.get(signal) ?? [])]));
    const shown = nearest(neighbours, needed, needed.size + MARGIN);
    yield { stg: projectOn(net, shown).toStg(), signals: centre };
  }
}

/** The signals and the nearest others, about `count` in all. */
export function nearest(neighbours: Neighbours, signals: Iterable<string>, count: number): Set<string> {
  const near = new Set(signals);
  for (const signal of near) {
    if (near.size >= count) break;
    for (const other of neighbours.get(signal) ?? []) near.add(other);
  }
  return near;
}

/** Hides all other signals but those that cannot be contracted, which come back in growing numbers. */
export function projectOn(net: ReducedNet, signals: Iterable<string>): ReducedNet {
  const shown = new Set(signals);
  for (let count = 1; ; count *= 2) {
    const projection = net.hide(net.signals.map(({ name }) => name).filter((name) => !shown.has(name)));
    const left = projection.left().flatMap(({ signal }) => signal ?? []);
    const stuck = [...new Set(left)].filter((signal) => !shown.has(signal));
    if (stuck.length === 0) return projection;
    for (const signal of stuck.slice(0, count)) shown.add(signal);
  }
}

/** Per signal, those with an edge directly before or after one of its own. */
export function neighboursIn(stg: Stg): Neighbours {
  const { pre, producers } = indexNet(stg);
  const neighbours = new Map(stg.signals.map(({ name }) => [name, new Set<string>()]));
  stg.transitions.forEach(({ label }, transition) => {
    if (!label) return;
    const places = new Set(pre[transition]);
    for (const place of places) {
      for (const earlier of producers[place]) {
        const trigger = stg.transitions[earlier].label?.signal;
        if (trigger === undefined) {
          for (const further of pre[earlier]) places.add(further);
        } else {
          neighbours.get(label.signal)?.add(trigger);
          neighbours.get(trigger)?.add(label.signal);
        }
      }
    }
  });
  return neighbours;
}
