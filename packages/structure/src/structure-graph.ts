// The structure graph of a net: each longest sequence of places and transitions without inner branches
// becomes one super node. Takes any net, and puts each of its nodes in exactly one super node.
// An arc with a weight above 1 counts as a branch.
// Follows section 6.1 of Kangsah, "Structural Decomposition of STGs".
import { DirectedGraph } from 'graphology';
import { type IndexedNet, indexNet, type Stg } from '@stgkit/net';

export interface SuperNode {
  /** From the head to the tail. Only the head may have several arcs in, and only the tail several out. */
  readonly sequence: readonly { readonly kind: 'place' | 'transition'; readonly name: string }[];
  readonly tokens: number;
}

/** The node keys are 0, 1, 2 and so on. An edge leads from the tail of one super node to the head of another. */
export type StructureGraph = DirectedGraph<SuperNode>;

export function structureGraphOf(stg: Stg): StructureGraph {
  const net = indexNet(stg);
  const { places, transitions } = stg;
  const sequences = sequencesOf(net);
  const graph: StructureGraph = new DirectedGraph();
  sequences.forEach((nodes, key) =>
    graph.addNode(key, {
      sequence: nodes.map((node) =>
        node < places.length
          ? { kind: 'place', name: places[node].name }
          : { kind: 'transition', name: transitions[node - places.length].id },
      ),
      tokens: nodes.reduce((sum, node) => sum + (places[node]?.tokens ?? 0), 0),
    }),
  );
  const keyOfHead = new Map(sequences.map(([head], key) => [head, key]));
  sequences.forEach((nodes, key) => {
    for (const head of successorsOf(net, nodes.at(-1)!)) graph.addEdge(key, keyOfHead.get(head));
  });
  return graph;
}

/** The super nodes in numbers: first come the places, then the transitions. A bare circle starts at a place. */
export function sequencesOf(net: IndexedNet): number[][] {
  const next = unbranchedArcs(net);
  const followers = new Set(next);
  const isTaken = new Uint8Array(next.length);
  const sequences: number[][] = [];
  const follow = (head: number): void => {
    const sequence: number[] = [];
    for (let node = head; node >= 0 && !isTaken[node]; node = next[node]) {
      isTaken[node] = 1;
      sequence.push(node);
    }
    if (sequence.length > 0) sequences.push(sequence);
  };
  for (const node of next.keys()) if (!followers.has(node)) follow(node);
  for (const node of next.keys()) follow(node);
  return sequences;
}

/** Per node: its only successor if it is that one's only predecessor, and otherwise -1. */
function unbranchedArcs({
  pre,
  preWeights,
  post,
  postWeights,
  producers,
  consumers,
}: IndexedNet): Int32Array {
  const offset = producers.length;
  const next = new Int32Array(offset + pre.length).fill(-1);
  const isSingle = (weights: readonly number[]): boolean => weights.length === 1 && weights[0] === 1;
  for (const t of pre.keys()) {
    if (isSingle(preWeights[t]) && consumers[pre[t][0]].length === 1) next[pre[t][0]] = offset + t;
    if (isSingle(postWeights[t]) && producers[post[t][0]].length === 1) next[offset + t] = post[t][0];
  }
  return next;
}

function successorsOf({ consumers, post }: IndexedNet, node: number): readonly number[] {
  const offset = consumers.length;
  return node < offset ? consumers[node].map((t) => offset + t) : post[node - offset];
}
