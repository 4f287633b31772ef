// Reduction on its own, with its guesses checked.
import type { Stg } from '@stgkit/net';
import { type AutoConflictQuestion, reduce, type ReduceOptions, type ReduceResult } from '@stgkit/reduction';
import { type Budget, buildStateGraph } from '@stgkit/statespace';

/** Reduces again without guesses, and says why, unless the result's state graph shows them all right. */
export function runReduction(
  stg: Stg,
  options: ReduceOptions & Budget = {},
): ReduceResult & { notes: string[] } {
  const result = reduce(stg, options);
  const doubt = result.guesses.length > 0 ? doubtAbout(result, options) : undefined;
  if (doubt === undefined) return { ...result, notes: [] };
  return {
    ...reduce(stg, { ...options, autoConflicts: 'conservative' }),
    notes: [`reduced without guesses, as ${doubt}`],
  };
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
