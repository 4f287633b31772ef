// Checks the guess that the new auto-conflicts of a component are only structural. One that is dynamic at any
// step of the reduction stays visible in the component's state graph, as two arcs of one signal from one state.
// Follows section 4.8 of Kangsah, "Structural Decomposition of STGs".
import type { ReducedNet } from '@stgkit/reduction';
import { buildStateGraph, type StateGraph } from '@stgkit/statespace';

const BUDGET = { maxStates: 20_000 };

export function judgeGuesses(net: ReducedNet): 'right' | 'wrong' | 'undecided' {
  if (net.guesses.length === 0) return 'right';
  const { graph } = buildStateGraph(net.toStg(), BUDGET);
  if (!graph) return 'undecided';
  const guessed = new Set(net.guesses.map(({ label }) => label.signal));
  return ambiguousSignals(graph).some((signal) => guessed.has(signal)) ? 'wrong' : 'right';
}

/** The signals with two transitions that are enabled together. */
function ambiguousSignals({ signals, size, firstArc, arcSignal }: StateGraph): string[] {
  const lastSeenAt = new Int32Array(signals.length).fill(-1);
  const ambiguous = new Set<string>();
  for (let state = 0; state < size; state++) {
    for (const signal of arcSignal.subarray(firstArc[state], firstArc[state + 1])) {
      if (signal < 0) continue;
      if (lastSeenAt[signal] === state) ambiguous.add(signals[signal].name);
      lastSeenAt[signal] = state;
    }
  }
  return [...ambiguous];
}
