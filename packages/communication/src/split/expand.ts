// Turns a skeleton back into an STG, without dummies: where two fragments meet, there is one place for each
// pair of a way out of the first and a way into the second.
import { FreshNames, type Signal, type Stg, StgBuilder } from '@stgkit/net';
import { fold, type Fragment } from './fragment';
import type { Skeleton } from './skeleton';

/** The arcs that one side contributes to a place. */
interface Port {
  readonly from: readonly string[];
  readonly to: readonly string[];
}

interface Ports {
  readonly starts: readonly Port[];
  readonly ends: readonly Port[];
}

/** The skeleton that runs one fragment again and again. */
export function ring(fragment: Fragment): Skeleton {
  return { fragments: [fragment], places: [{ tokens: 1, producers: [0], consumers: [0] }] };
}

export function expand(name: string, signals: readonly Signal[], skeleton: Skeleton): Stg {
  const net = new StgBuilder(name);
  for (const signal of signals) net.addSignal(signal.name, signal.kind, signal.initial);
  const names = new FreshNames(signals.map((signal) => signal.name));

  const link = (sides: readonly (readonly Port[])[], tokens = 0): void => {
    for (const { from, to } of cross(sides)) {
      const implicit = from.length === 1 && to.length === 1;
      const place = net.addFreshPlace(implicit ? `<${from[0]},${to[0]}>` : names.numbered('p'), tokens);
      for (const t of from) net.produce(t, place);
      for (const t of to) net.consume(t, place);
    }
  };

  const portsOf = (node: Fragment, parts: Ports[]): Ports => {
    const starts = parts.map((part) => part.starts);
    const ends = parts.map((part) => part.ends);
    switch (node.kind) {
      case 'event': {
        const { id, label } = node;
        const t =
          id === undefined && label
            ? net.addEdge(label.signal, label.edge)
            : net.addTransition(id ?? '', label);
        return { starts: [{ from: [], to: [t] }], ends: [{ from: [t], to: [] }] };
      }
      case 'sequence':
        for (let i = 1; i < parts.length; i++) link([ends[i - 1], starts[i]]);
        return { starts: starts[0], ends: ends[parts.length - 1] };
      case 'parallel':
        return { starts: starts.flat(), ends: ends.flat() };
      case 'choice':
        return { starts: cross(starts), ends: cross(ends) };
      case 'while':
        return { starts: starts[0], ends: cross([ends[0], starts[1], ends[1]]) };
      case 'repeat':
        return { starts: cross([starts[0], ends[1]]), ends: cross([ends[0], starts[1]]) };
    }
  };

  const ports = skeleton.fragments.map((fragment) => fold(fragment, portsOf));
  for (const { tokens, producers, consumers } of skeleton.places) {
    link([...producers.map((i) => ports[i].ends), ...consumers.map((i) => ports[i].starts)], tokens);
  }
  return net.build();
}

/** Every way to take one port from each side, joined. */
function cross(sides: readonly (readonly Port[])[]): readonly Port[] {
  return sides.reduce(
    (joined, side) =>
      joined.flatMap((a) => side.map((b) => ({ from: [...a.from, ...b.from], to: [...a.to, ...b.to] }))),
    [{ from: [], to: [] }],
  );
}
