// The specification of a cluster: its protocols composed, with the inner channels hidden and contracted.
import { compose, indexNet, signalsOf, silence, type Stg } from '@stgkit/net';
import { reduce } from '@stgkit/reduction';
import { type Cluster, watchedWires } from './clusters';

export function clusterStg(name: string, cluster: Cluster): Stg {
  const stgs = cluster.map((protocol) => protocol.stg);
  const whole = withoutDeadNodes(compose(stgs, { name }));
  const read = new Set(stgs.flatMap((stg) => signalsOf(stg, 'input')));
  const kept = watchedWires(cluster);
  const inner = signalsOf(whole, 'output').filter((wire) => read.has(wire) && !kept.has(wire));
  return reduce(silence(whole, [...inner, ...signalsOf(whole, 'internal')]), { keepSafe: true }).stg;
}

/** Drops what no token can reach, such as the steps that follow an endless loop. */
function withoutDeadNodes(stg: Stg): Stg {
  const { pre, post, consumers } = indexNet(stg);
  const missing = pre.map((places) => places.length);
  const reached = new Set(stg.places.flatMap(({ tokens }, place) => (tokens > 0 ? place : [])));
  for (const place of reached) {
    for (const t of consumers[place]) if (--missing[t] === 0) for (const next of post[t]) reached.add(next);
  }
  return {
    ...stg,
    places: stg.places.filter((_, place) => reached.has(place)),
    transitions: stg.transitions.filter((_, t) => missing[t] === 0),
  };
}
