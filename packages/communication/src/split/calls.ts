// A channel that is called from several places ties those places together. Each call gets a handshake of
// its own, and one piece, a mixer, serves them all. Consistency keeps the calls from overlapping.
import { compound, followers, type Fragment, labelsOf, rewrite } from './fragment';
import type { Pieces } from './pieces';

const PHASES = 4;

export function separateCalls(root: Fragment, pieces: Pieces): Fragment {
  const mixed = new Map<Fragment, Fragment>();
  for (const calls of findCalls(root)) {
    const [request, answer] = labelsOf(calls[0]);
    const complete = [request, answer].every(({ signal }) => pieces.count(signal) === 2 * calls.length);
    if (calls.length < 2 || !complete) continue;
    pieces
      .mix(calls)
      .forEach((own, i) => calls[i].parts.forEach((step, phase) => mixed.set(step, own.parts[phase])));
  }
  return rewrite(root, (node) => mixed.get(node) ?? node);
}

/** The four-phase handshakes that the circuit starts and follows up, grouped by their two signals. */
function findCalls(root: Fragment): Fragment[][] {
  const local = followers(root, false);
  const channels = new Map<string, Fragment[]>();
  for (const node of local.keys()) {
    if (node.kind !== 'sequence') continue;
    for (let i = 0; i + PHASES <= node.parts.length; i++) {
      const steps = node.parts.slice(i, i + PHASES);
      const labels = steps.flatMap((step) => (step.kind === 'event' && step.label) || []);
      if (labels.length < PHASES || !steps[0].startsLocally || !local.get(steps[PHASES - 1])) continue;
      const [request, answer, release, end] = labels;
      if (request.signal !== release.signal || answer.signal !== end.signal || steps[1].startsLocally)
        continue;
      const key = JSON.stringify(labels);
      const call = compound('sequence', steps);
      if (!channels.get(key)?.push(call)) channels.set(key, [call]);
      i += PHASES - 1;
    }
  }
  return [...channels.values()];
}
