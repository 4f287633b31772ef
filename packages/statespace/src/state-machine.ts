import { FreshNames, type Stg, StgBuilder } from '@stgkit/net';
import { type StateGraph, valueAt } from './state-graph';

/** The STG whose place `i` is state `i` and whose transition `j` is arc `j`. It declares all initial values. */
export function stateMachineOf(graph: StateGraph, name: string): Stg {
  const { signals, size, firstArc, arcSignal, arcTarget } = graph;
  const builder = new StgBuilder(name);
  const names = new FreshNames(signals.map((signal) => signal.name));
  const dummy = names.like('dummy');
  const dummyAt = (arc: number): string =>
    graph.transitionIds?.[graph.arcTransition[arc]]?.replace(/\/\d+$/, '') ?? dummy;
  signals.forEach((signal, i) => builder.addSignal(signal.name, signal.kind, valueAt(graph, 0, i) === 1));
  const places = Array.from({ length: size }, (_, state) =>
    builder.addPlace(names.numbered('s'), state === 0 ? 1 : 0),
  );
  for (let state = 0; state < size; state++) {
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      const signal = arcSignal[arc];
      const transition =
        signal < 0
          ? builder.addDummy(dummyAt(arc))
          : builder.addEdge(signals[signal].name, valueAt(graph, state, signal) ? '-' : '+');
      builder.consume(transition, places[state]);
      builder.produce(transition, places[arcTarget[arc]]);
    }
  }
  return builder.build();
}
