// Finds the communities of the signal graph, which joins each output to the signals that its component reads.
// Follows Blondel, Guillaume, Lambiotte and Lefebvre, "Fast unfolding of communities in large networks".
import { UndirectedGraph } from 'graphology';
import louvain from 'graphology-communities-louvain';
import { overlap } from './criteria';
import type { Criterion } from './merge';
import type { Survey } from './survey';

export function communities(survey: Survey): Criterion {
  // Nodes are numbered, as the library keeps them as the keys of plain objects.
  const nodeOf = new Map(survey.stg.signals.map(({ name }, index) => [name, index]));
  const graph = new UndirectedGraph();
  for (const node of nodeOf.values()) graph.addNode(node);
  for (const output of survey.outputs) {
    for (const signal of survey.single(output).signals.filter((name) => name !== output)) {
      graph.updateEdge(nodeOf.get(output), nodeOf.get(signal), ({ weight = 0 }) => ({ weight: weight + 1 }));
    }
  }
  const communityOf = louvain(graph, { rng: seededRandom() });
  return {
    affinity(pair) {
      const [first, second] = pair.map((output) => communityOf[nodeOf.get(output)!]);
      return first === second ? overlap(survey, pair) : 0;
    },
  };
}

/** Park and Miller's minimal standard generator. */
function seededRandom(): () => number {
  const modulus = 2 ** 31 - 1;
  let state = 1;
  return () => (state = (state * 48271) % modulus) / modulus;
}
