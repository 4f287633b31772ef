// The partition heuristics. Each needs what `decompose` needs, and gives the same groups for the same net.
import { InputError, type Stg } from '@stgkit/net';
import { communities } from './communities';
import { avoidCsc, locked, sequential, sharedInputs, vote } from './criteria';
import { type Criterion, mergeOutputs } from './merge';
import { Survey } from './survey';

export interface HeuristicOptions {
  /** The most signals of a merged component, inputs included. An output that needs more stays alone. */
  readonly maxSignals?: number;
}

export interface Heuristic {
  readonly name: string;
  /** One line for a list of choices. */
  readonly summary: string;
  /** Puts every output and internal signal into exactly one group. */
  group(stg: Stg, options?: HeuristicOptions): string[][];
}

const DEFAULT_MAX_SIGNALS = 10;

export const heuristics = {
  'shared-inputs': heuristic('shared-inputs', 'merge outputs that share inputs', sharedInputs),
  'avoid-csc': heuristic('avoid-csc', 'merge outputs where that avoids CSC conflicts', avoidCsc),
  sequential: heuristic('sequential', 'merge outputs that are never concurrent', sequential),
  locked: heuristic('locked', 'merge outputs whose edges alternate', locked),
  communities: heuristic('communities', 'merge outputs in one community of the signal graph', communities),
  vote: heuristic('vote', 'merge where two of shared-inputs, avoid-csc, sequential and locked agree', vote),
} as const;

function heuristic(name: string, summary: string, criterionFor: (survey: Survey) => Criterion): Heuristic {
  return {
    name,
    summary,
    group(stg, { maxSignals = DEFAULT_MAX_SIGNALS } = {}) {
      if (!(maxSignals >= 1)) throw new InputError(`a component cannot be bounded to ${maxSignals} signals`);
      const survey = new Survey(stg, maxSignals);
      return mergeOutputs(survey, criterionFor(survey));
    },
  };
}
