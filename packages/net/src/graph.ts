// STGs to and from graphology, for one-off analyses and for handing nets to other tools.
import { DirectedGraph } from 'graphology';
import { StgBuilder } from './builder';
import type { Label, Signal, Stg } from './stg';

export type NetNode =
  | { kind: 'place'; name: string; tokens: number; capacity?: number }
  | { kind: 'transition'; name: string; label?: Label };

/** Node keys are `place:NAME` and `transition:ID`, as a place and a transition may share a name. */
export type NetGraph = DirectedGraph<
  NetNode,
  { weight: number },
  { name: string; signals: readonly Signal[] }
>;

export function toGraph(stg: Stg): NetGraph {
  const graph: NetGraph = new DirectedGraph();
  graph.replaceAttributes({ name: stg.name, signals: stg.signals });
  for (const place of stg.places) graph.addNode(`place:${place.name}`, { kind: 'place', ...place });
  for (const { id, label, pre, post } of stg.transitions) {
    const key = graph.addNode(`transition:${id}`, { kind: 'transition', name: id, label });
    for (const { place, weight } of pre) graph.addEdge(`place:${place}`, key, { weight });
    for (const { place, weight } of post) graph.addEdge(key, `place:${place}`, { weight });
  }
  return graph;
}

export function fromGraph(graph: NetGraph): Stg {
  const builder = new StgBuilder(graph.getAttribute('name'));
  for (const { name, kind, initial } of graph.getAttribute('signals')) builder.addSignal(name, kind, initial);
  graph.forEachNode((_, node) => {
    if (node.kind === 'place') builder.addPlace(node.name, node.tokens, node.capacity);
    else builder.addTransition(node.name, node.label);
  });
  for (const { attributes, sourceAttributes: from, targetAttributes: to } of graph.edgeEntries()) {
    if (from.kind === to.kind)
      throw new RangeError(`an arc joins two ${from.kind}s: ${from.name}, ${to.name}`);
    if (from.kind === 'place') builder.consume(to.name, from.name, attributes.weight);
    else builder.produce(from.name, to.name, attributes.weight);
  }
  return builder.build();
}
