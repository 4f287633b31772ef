// Reduction on its own, with its guesses checked.
import type { Stg } from '@stgkit/net';
import { type AutoConflictQuestion, reduce, type ReduceOptions, type ReduceResult } from '@stgkit/reduction';
import { askingOnce } from '@stgkit/reduction/internal';
import { type Budget, buildStateGraph, unfold } from '@stgkit/statespace';

/** Reduces again without guesses, and says why, unless the result's state graph shows them all right. */
export function runReduction(
  stg: Stg,
  options: ReduceOptions & Budget = {},
): ReduceResult & { notes: string[] } {
  const result = reduceFarthest(stg, options);
  const doubt = result.guesses.length > 0 ? doubtAbout(result, options) : undefined;
  if (doubt === undefined) return { ...result, notes: [] };
  return {
    ...reduce(stg, { ...options, autoConflicts: 'conservative' }),
    notes: [`reduced without guesses, as ${doubt}`],
  };
}

/** The structural test for safeness refuses many harmless contractions. A net that unfolds is safe after all. */
function reduceFarthest(stg: Stg, given: ReduceOptions & Budget): ReduceResult {
  const options = { ...given, autoConflicts: askingOnce(given.autoConflicts) };
  const careful = reduce(stg, options);
  if (!options.keepSafe || careful.left.length === 0) return careful;
  const bold = reduce(stg, { ...options, keepSafe: false });
  return bold.left.length < careful.left.length && unfold(bold.stg, options).prefix ? bold : careful;
}

function doubtAbout({ stg, guesses }: ReduceResult, { maxStates }: Budget): string | undefined {
  const { graph } = buildStateGraph(stg, { maxStates });
  if (!graph) return 'they could not be checked on a state graph';
  const labelOf = ({ label }: Partial<Pick<AutoConflictQuestion, 'label'>>): string => JSON.stringify(label);
  const guessed = new Set(guesses.map(labelOf));
  for (let state = 0; state < graph.size; state++) {
    const enabled = new Map<string, string>();
    for (const t of graph.arcTransition.subarray(graph.firstArc[state], graph.firstArc[state + 1])) {
      const { id } = stg.transitions[t];
      const label = labelOf(stg.transitions[t]);
      if (enabled.has(label) && guessed.has(label))
        return `${enabled.get(label)} and ${id} would be enabled together`;
      enabled.set(label, id);
    }
  }
  return undefined;
}
