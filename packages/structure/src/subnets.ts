// SMD subnets: the synchronisation of some of a net's SCSMs. A subnet is safe, and can fire whatever the net can
// fire, as far as it has the transitions. It may fire more, as it lacks the places of the other SCSMs.
// Follows sections 5.1 and 5.4 of Kangsah, "Structural Decomposition of STGs".
import { type Arc, type IndexedNet, indexNet, type Stg } from '@stgkit/net';
import type { Scsm } from './cover';

/** Cuts many subnets from one net, each in time that depends on its own SCSMs alone. */
export class SmdSubnets {
  private readonly net: IndexedNet;
  private readonly signals: Map<string, number>;
  private readonly places: Map<string, number>;
  private readonly transitions: Map<string, number>;
  /** Per transition: the SCSMs that hold it. */
  private readonly scsmsAt: Scsm[][];
  /** Per place: the first SCSM that holds it. */
  private readonly scsmThrough = new Map<string, Scsm>();

  constructor(stg: Stg, scsms: readonly Scsm[]) {
    this.net = indexNet(stg);
    this.signals = new Map(stg.signals.map(({ name }, i) => [name, i]));
    this.places = new Map(stg.places.map(({ name }, i) => [name, i]));
    this.transitions = new Map(stg.transitions.map(({ id }, i) => [id, i]));
    this.scsmsAt = stg.transitions.map(() => []);
    for (const scsm of scsms)
      for (const t of indicesOf(scsm.transitions, this.transitions)) this.scsmsAt[t].push(scsm);
    for (const scsm of scsms.toReversed()) for (const place of scsm.places) this.scsmThrough.set(place, scsm);
  }

  /** SCSMs with an edge of one of the signals: as many as give those edges all their covered places. */
  relevantTo(signals: Iterable<string>): Set<Scsm> {
    const relevant = new Set<Scsm>();
    const taken = new Set<string>();
    for (const t of this.edgesOf(signals)) {
      const { pre, post } = this.net.stg.transitions[t];
      for (const { place } of [...pre, ...post]) {
        const scsm = this.scsmThrough.get(place);
        if (!scsm || taken.has(place)) continue;
        relevant.add(scsm);
        for (const name of scsm.places) taken.add(name);
      }
    }
    return relevant;
  }

  /** The SCSMs that share a transition with one of the given ones, which includes those. */
  around(scsms: Iterable<Scsm>): Set<Scsm> {
    const ids = [...scsms].flatMap((scsm) => scsm.transitions);
    return new Set(indicesOf(ids, this.transitions).flatMap((t) => this.scsmsAt[t]));
  }

  /** The subnet of the SCSMs. It has every edge of the given signals, but of other signals perhaps only some. */
  synchronise(scsms: Iterable<Scsm>, signals: Iterable<string> = []): Stg {
    const { stg, consumers } = this.net;
    const names = new Set<string>();
    for (const scsm of scsms) for (const place of scsm.places) names.add(place);
    const places = indicesOf(names, this.places);
    const whole = [...signals];
    const isInside = (arc: Arc): boolean => names.has(arc.place);
    const transitions = ascending([...places.flatMap((place) => consumers[place]), ...this.edgesOf(whole)])
      .map((t) => stg.transitions[t])
      .map((t) => ({ ...t, pre: t.pre.filter(isInside), post: t.post.filter(isInside) }));
    const labels = transitions.flatMap((t) => t.label?.signal ?? []);
    return {
      name: stg.name,
      signals: indicesOf([...whole, ...labels], this.signals).map((signal) => stg.signals[signal]),
      places: places.map((place) => stg.places[place]),
      transitions,
    };
  }

  private edgesOf(signals: Iterable<string>): number[] {
    return indicesOf(signals, this.signals).flatMap((signal) => this.net.transitionsOf[signal]);
  }
}

function indicesOf(names: Iterable<string>, indices: ReadonlyMap<string, number>): number[] {
  return ascending(
    Array.from(names, (name) => {
      const index = indices.get(name);
      if (index === undefined) throw new RangeError(`the net has no ${name}`);
      return index;
    }),
  );
}

function ascending(numbers: readonly number[]): number[] {
  return [...new Set(numbers)].sort((a, b) => a - b);
}
