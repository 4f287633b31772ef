// A contraction of type 2 lets the dummy's rivals share a place with its successors. Where two of them stand
// for the same signal edge, only the hidden transition may have told them apart, and a policy decides.
// Follows section 4.8 of Kangsah, "Structural Decomposition of STGs".
import type { Label } from '@stgkit/net';
import { hasRival } from './contraction';
import type { AutoConflictPolicy, AutoConflictQuestion } from './options';
import type { WorkingArc, WorkingTransition } from './working-net';

/** The same policy, except that a function hears each question only once. */
export function askingOnce(policy: AutoConflictPolicy = 'specifier'): AutoConflictPolicy {
  if (typeof policy !== 'function') {
    if (['conservative', 'specifier', 'risky'].includes(policy)) return policy;
    throw new RangeError(`there is no auto-conflict policy ${policy}`);
  }
  const answers = new Map<string, boolean>();
  return (question) => {
    const key = JSON.stringify([question.transitions, question.hidden]);
    if (!answers.has(key)) answers.set(key, policy(question) === true);
    return answers.get(key)!;
  };
}

export function accepts(policy: AutoConflictPolicy | undefined, question: AutoConflictQuestion): boolean {
  return typeof policy === 'function' ? policy(question) : policy === 'risky';
}

/** The auto-conflicts that the dummy's contraction would make. */
export function newAutoConflicts(dummy: WorkingTransition): AutoConflictQuestion[] {
  if (!hasRival(dummy)) return [];
  const questions: AutoConflictQuestion[] = [];
  const successors = edgesAt(dummy.post);
  for (const rival of edgesAt(dummy.pre)) {
    for (const successor of successors) {
      if (rival === successor || !areAlike(rival.label!, successor.label!)) continue;
      const [a, b] = [rival.origin.id, successor.origin.id];
      questions.push({ label: rival.label!, transitions: a < b ? [a, b] : [b, a], hidden: dummy.origin.id });
    }
  }
  return questions;
}

function edgesAt(arcs: readonly WorkingArc[]): Set<WorkingTransition> {
  const edges = new Set<WorkingTransition>();
  for (const { place } of arcs) {
    for (const { transition } of place.consumers) if (transition.label) edges.add(transition);
  }
  return edges;
}

function areAlike(a: Label, b: Label): boolean {
  return a.signal === b.signal && (a.edge === b.edge || a.edge === '~' || b.edge === '~');
}
