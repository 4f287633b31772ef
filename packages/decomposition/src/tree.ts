// Shares intermediate results between components. The tasks are halved again and again, and each half goes
// on with a net of only the signals that it needs. A signal that cannot go at one node stays for its
// children to try, so backtracking never reaches further up than one node.
// Follows section 4.2 of Kangsah, "Structural Decomposition of STGs".
import { indexNet, type Stg } from '@stgkit/net';
import type { ReducedNet } from '@stgkit/reduction';
import type { Projection, Strategy, Task } from './strategy';

export const tree: Strategy = {
  name: 'tree',
  summary: 'share intermediate results between neighbouring components',
  project(specification, tasks, projector) {
    const projections = new Map<Task, Projection>();
    const ordered = tasks.length > 2 ? byLocality(specification.toStg(), tasks) : tasks;
    const nodes: { parent: ReducedNet; group: readonly Task[] }[] = [];
    if (tasks.length > 0) nodes.push({ parent: specification, group: ordered });
    for (let node; (node = nodes.pop());) {
      const { parent, group } = node;
      if (group.length === 1) {
        projections.set(group[0], { net: projector.project(parent, group[0].needed), method: 'tree' });
        continue;
      }
      const net = projector.narrow(parent, new Set(group.flatMap((task) => [...task.needed])));
      const middle = group.length >> 1;
      nodes.push({ parent: net, group: group.slice(middle) }, { parent: net, group: group.slice(0, middle) });
    }
    return tasks.map((task) => projections.get(task)!);
  },
};

function byLocality(stg: Stg, tasks: readonly Task[]): Task[] {
  const positions = signalPositions(stg);
  const positionOf = (task: Task): number => positions.get(task.outputs[0]) ?? positions.size;
  return tasks.toSorted((a, b) => positionOf(a) - positionOf(b));
}

/**
 * Numbers the signals as a depth-first walk from the initial marking meets them. It passes a join only
 * after all branches, so the signals of a sequence or of a fork get numbers next to each other.
 */
function signalPositions(stg: Stg): Map<string, number> {
  const { pre, post, consumers, initialMarking } = indexNet(stg);
  const missing = pre.map((places) => places.length);
  const reached = new Set<number>();
  const ready: number[] = [];
  const reach = (place: number): void => {
    if (reached.has(place)) return;
    reached.add(place);
    for (const t of consumers[place]) if (--missing[t] === 0) ready.push(t);
  };
  initialMarking.forEach((tokens, place) => tokens > 0 && reach(place));

  const positions = new Map<string, number>();
  for (let t; (t = ready.pop()) !== undefined;) {
    const signal = stg.transitions[t].label?.signal;
    if (signal !== undefined && !positions.has(signal)) positions.set(signal, positions.size);
    post[t].forEach(reach);
  }
  return positions;
}
