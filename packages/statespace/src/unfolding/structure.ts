// What the arcs of a net and the rivals in its prefix tell without a search. Only transitions that occur count.
import type { IndexedNet } from '@stgkit/net';
import type { Prefix } from './prefix';

export function occurring({ net, eventsOf }: Prefix): number[] {
  return [...net.pre.keys()].filter((t) => eventsOf.of(t).length > 0);
}

/** The pairs `[t, u]` that some state enables, and where `t` takes a token from `u` for good. */
export function disablings({ net, rivals }: Prefix): (readonly [number, number])[] {
  return rivals
    .flatMap(([t, u]) => [[t, u] as const, [u, t] as const])
    .filter(([t, u]) => emptied(net, t).some((place) => net.pre[u].includes(place)));
}

/** Whether every sequence of dummies ends: each empties a place that only finitely many dummies can refill. */
export function dummiesEnd(prefix: Prefix): boolean {
  const { net } = prefix;
  const endless = new Set(occurring(prefix).filter((t) => net.signalOf[t] < 0));
  const isRefilled = (place: number): boolean =>
    net.producers[place].some((t) => endless.has(t) && !net.pre[t].includes(place));
  const pending = [...endless];
  for (const t of pending) {
    if (!endless.has(t) || emptied(net, t).every(isRefilled)) continue;
    endless.delete(t);
    for (const place of net.post[t]) for (const u of net.consumers[place]) pending.push(u);
  }
  return endless.size === 0;
}

/** Why the signal edges fired may not fix the state up to dummies. Undefined if they do. */
export function sourceOfNondeterminism(prefix: Prefix): string | undefined {
  const { signalOf, stg } = prefix.net;
  if (!dummiesEnd(prefix)) return 'dummies may fire for ever';
  const pair =
    disablings(prefix).find(([t, u]) => signalOf[t] < 0 || signalOf[u] < 0) ??
    prefix.rivals.find(([t, u]) => signalOf[t] >= 0 && signalOf[t] === signalOf[u]);
  const names = pair?.map((t) => stg.transitions[t].id).join(' and ');
  return names && `the choice between ${names} cannot be seen on the signals`;
}

/** The transitions on the paths from `start` that pass only through those that `isPassed` accepts. */
export function successors(prefix: Prefix, start: number, isPassed: (t: number) => boolean): number[] {
  const { net, eventsOf } = prefix;
  const reached = new Set<number>();
  const pending = [start];
  for (const t of pending) {
    for (const u of net.post[t].flatMap((place) => net.consumers[place])) {
      if (reached.has(u) || eventsOf.of(u).length === 0) continue;
      reached.add(u);
      if (isPassed(u)) pending.push(u);
    }
  }
  return [...reached];
}

/** The transitions, and those accepted by `isJoined` that a chain of shared places ties to them. */
export function cluster(
  net: IndexedNet,
  from: readonly number[],
  isJoined: (t: number) => boolean,
): number[] {
  const members = new Set(from);
  for (const t of members) {
    for (const place of [...net.pre[t], ...net.post[t]]) {
      for (const u of [...net.producers[place], ...net.consumers[place]]) if (isJoined(u)) members.add(u);
    }
  }
  return [...members];
}

/** The signal's transitions, and the dummies from which a path of dummies leads to them. */
export function cone(net: IndexedNet, signal: number): number[] {
  const members = new Set(net.transitionsOf[signal]);
  for (const t of members) {
    for (const u of net.pre[t].flatMap((place) => net.producers[place]))
      if (net.signalOf[u] < 0) members.add(u);
  }
  return [...members];
}

function emptied(net: IndexedNet, transition: number): number[] {
  return net.pre[transition].filter((place) => !net.post[transition].includes(place));
}
