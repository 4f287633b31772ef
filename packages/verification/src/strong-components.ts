// Strongly connected components, after Tarjan, "Depth-first search and linear graph algorithms",
// with an explicit stack.

export interface StrongComponent {
  readonly nodes: readonly number[];
  /** No arc leaves it. */
  readonly terminal: boolean;
  /** It has an arc inside it. */
  readonly cyclic: boolean;
}

const DONE = 2 ** 31 - 1;

/** Yields each component after all those that it reaches. */
export function* strongComponents(
  size: number,
  successorsOf: (node: number) => readonly number[],
): Generator<StrongComponent> {
  const low = new Int32Array(size);
  const leaves = new Uint8Array(size);
  const open: number[] = [];
  const path: { node: number; height: number; successors: readonly number[]; next: number }[] = [];
  const enter = (node: number): void => {
    low[node] = open.push(node);
    path.push({ node, height: open.length, successors: successorsOf(node), next: 0 });
  };

  for (let root = 0; root < size; root++) {
    if (low[root] === 0) enter(root);
    while (path.length > 0) {
      const frame = path[path.length - 1];
      const { node, height, successors } = frame;
      if (frame.next < successors.length) {
        const target = successors[frame.next];
        if (low[target] === 0) {
          enter(target);
          continue;
        }
        if (low[target] === DONE) leaves[node] = 1;
        low[node] = Math.min(low[node], low[target]);
        frame.next++;
        continue;
      }
      path.pop();
      if (low[node] < height) continue;
      const nodes = open.splice(height - 1);
      for (const member of nodes) low[member] = DONE;
      const terminal = nodes.every((member) => leaves[member] === 0);
      yield { nodes, terminal, cyclic: nodes.length > 1 || successors.includes(node) };
    }
  }
}
