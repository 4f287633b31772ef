// Merges outputs greedily, the pairs that attract each other most coming first, while the estimated signals stay
// within the bound. The groups are then decomposed, and a group whose real component is too large, or is not
// what the criterion wants, has its last merge undone. This repeats until every group passes.
import type { Pair, Sample, Survey } from './survey';

export interface Criterion {
  /** A pair with an affinity above 0 is worth merging. */
  affinity(pair: Pair): number;
  /** Whether a merged group is still as wanted. */
  approves?(outputs: readonly string[], component: Sample): boolean;
}

interface Group {
  readonly outputs: readonly string[];
  /** The two groups that it was merged from, or none for a single output. */
  readonly halves: readonly Group[];
}

/** Groups and their members come in the order of the outputs' declaration. */
export function mergeOutputs(survey: Survey, criterion: Criterion): string[][] {
  const groups = confirm(survey, criterion, mergeGreedily(survey, criterion));
  const blockOf = new Map<string, string[]>();
  for (const { outputs } of groups) {
    const block: string[] = [];
    for (const output of outputs) blockOf.set(output, block);
  }
  for (const output of survey.outputs) blockOf.get(output)!.push(output);
  return [...new Set(survey.outputs.map((output) => blockOf.get(output)!))];
}

function mergeGreedily(survey: Survey, criterion: Criterion): Group[] {
  const groupOf = new Map<string, Group>(
    survey.outputs.map((name) => [name, { outputs: [name], halves: [] }]),
  );
  const ranked = survey.pairs
    .map((pair) => ({ pair, affinity: criterion.affinity(pair) }))
    .filter(({ affinity }) => affinity > 0)
    .sort((a, b) => b.affinity - a.affinity);
  for (const { pair } of ranked) {
    const halves = pair.map((output) => groupOf.get(output)!);
    if (halves[0] === halves[1]) continue;
    const merged = { outputs: halves.flatMap((half) => half.outputs), halves };
    if (survey.fits(merged.outputs)) for (const output of merged.outputs) groupOf.set(output, merged);
  }
  return [...new Set(groupOf.values())];
}

function confirm(survey: Survey, criterion: Criterion, groups: readonly Group[]): Group[] {
  const confirmed: Group[] = [];
  for (let open = groups; open.length > 0;) {
    for (const group of open) if (group.halves.length === 0) confirmed.push(group);
    const merged = open.filter((group) => group.halves.length > 0);
    const components = survey.sample(merged.map((group) => group.outputs));
    open = merged.flatMap((group, i) => {
      const fits = components[i].signals.length <= survey.maxSignals;
      if (!fits || criterion.approves?.(group.outputs, components[i]) === false) return group.halves;
      confirmed.push(group);
      return [];
    });
  }
  return confirmed;
}
