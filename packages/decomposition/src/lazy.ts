// Hides a component's signals group by group, and keeps the net after each group. A signal that cannot go
// undoes only its own group, and is tried again at the end. A group is half of the signals still to hide, so
// the nets that are kept add up to twice the specification.
// Follows section 4.1 of Kangsah, "Structural Decomposition of STGs".
import type { ReducedNet } from '@stgkit/reduction';
import type { Projector } from './backtracking';
import type { Strategy } from './strategy';

export const lazy: Strategy = {
  name: 'lazy',
  summary: 'hide signals in groups, and undo only the last group',
  project: (specification, tasks, projector) =>
    tasks.map(({ needed }) => ({ net: projectLazily(specification, needed, projector), method: 'lazy' })),
};

function projectLazily(start: ReducedNet, needed: ReadonlySet<string>, projector: Projector): ReducedNet {
  const namesIn = ({ signals }: ReducedNet): string[] => signals.map((signal) => signal.name);
  const waiting = namesIn(start).filter((name) => !needed.has(name));
  let net = start;
  while (waiting.length > 1) {
    const group = new Set(waiting.splice(waiting.length >> 1));
    net = projector.narrow(net, new Set(namesIn(net).filter((name) => !group.has(name))));
  }
  return projector.project(net, needed);
}
