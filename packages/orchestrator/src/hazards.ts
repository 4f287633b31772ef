// The hazard analysis that goes with the two-level styles.
import { buildStateGraph, determinise } from '@stgkit/statespace';
import { findHazards, type Hazard } from '@stgkit/synthesis';
import type { SolvedPart } from './components';
import type { Run } from './run';

export interface HazardAnalysis {
  readonly delayModel: string;
  readonly hazards: readonly Hazard[];
  /** The gates of components that are too large for a state graph. They are not two-level. */
  readonly unanalysed: readonly string[];
}

const DELAY_MODEL =
  'an AND gate for each product and an OR gate, each of any delay; wires and input inverters have none';

export function analyseHazards(parts: readonly SolvedPart[], { options }: Run): HazardAnalysis | undefined {
  if (options.cells || (options.style !== 'two-level' && options.style !== 'hazard-free')) return undefined;
  const unanalysed: string[] = [];
  const hazards = parts.flatMap(({ stg, logic: { gates }, states }) => {
    const full = states === undefined ? undefined : buildStateGraph(stg, options).graph;
    const graph = full && determinise(full, options).graph;
    if (graph) return gates.flatMap((gate) => findHazards(graph, gate));
    unanalysed.push(...gates.map(({ output }) => output));
    return [];
  });
  return { delayModel: DELAY_MODEL, hazards, unanalysed };
}
