import { indexNet, type Stg } from '@stgkit/net';
import { askingOnce } from './auto-conflicts';
import { findTwins, fuseTransitions } from './fusion';
import type { AutoConflictQuestion, ReductionOptions } from './options';
import { type LeftDummy, ReducedNet } from './reduced-net';
import type { ReductionStatistics } from './reducer';
import { secureContraction } from './securing';

export interface ReduceOptions extends ReductionOptions {
  /** The signals to project away. */
  readonly hide?: readonly string[];
  /** Also secure and fuse where fewer dummies are then left. That duplicates and merges signal transitions. */
  readonly restructure?: boolean;
}

export interface ReduceResult {
  readonly stg: Stg;
  readonly left: LeftDummy[];
  /** The auto-conflicts that the policy let pass. The language is right even if they are dynamic. */
  readonly guesses: readonly AutoConflictQuestion[];
  readonly statistics: ReductionStatistics;
}

/** Each trial reduces the whole net again. */
const MAX_TRIALS = 200;
const MAX_FUSIONS = 32;

/** Removes dummies, the signals to hide, and redundant places and transitions. Keeps the language. */
export function reduce(stg: Stg, given: ReduceOptions = {}): ReduceResult {
  const options = { ...given, autoConflicts: askingOnce(given.autoConflicts) };
  const net = ReducedNet.of(stg, options.hide, options);
  const result = { stg: net.toStg(), left: net.left(), guesses: net.guesses, statistics: net.statistics };
  return options.restructure ? restructure(result, options) : result;
}

function restructure(start: ReduceResult, options: ReductionOptions): ReduceResult {
  let best = start;
  const keepIfBetter = (trial: ReduceResult | undefined): void => {
    if (trial && trial.left.length < best.left.length) best = trial;
  };
  keepIfBetter(fuseAway(best, options));
  for (const { transition } of best.left.slice(0, MAX_TRIALS)) {
    if (!best.left.some((dummy) => dummy.transition === transition)) continue;
    const secured = secureContraction(best.stg, transition);
    keepIfBetter(secured && goOn(best, secured, options));
  }
  const signals = new Map(start.left.map(({ transition, signal }) => [transition, signal]));
  const left = best.left.map((dummy) => {
    const signal = signals.get(dummy.transition);
    return signal === undefined ? dummy : { ...dummy, signal };
  });
  return { ...best, left };
}

/** Contracts in spite of auto-conflicts, and succeeds if fusion then removes them all. */
function fuseAway(from: ReduceResult, options: ReductionOptions): ReduceResult | undefined {
  if (from.left.length === 0) return undefined;
  const risky = { ...options, autoConflicts: 'risky' } as const;
  let trial = goOn(from, from.stg, risky);
  for (let count = 0, twins; count < MAX_FUSIONS && (twins = findTwins(trial.stg)); count++) {
    trial = goOn(trial, fuseTransitions(trial.stg, ...twins), risky);
  }
  const known = autoConflictsOf(from.stg);
  const isClean = [...autoConflictsOf(trial.stg)].every((pair) => known.has(pair));
  return isClean ? { ...trial, guesses: from.guesses } : undefined;
}

/** A key for each two transitions of one signal that share a place. */
function autoConflictsOf(stg: Stg): Set<string> {
  const { consumers, signalOf } = indexNet(stg);
  const pairs = new Set<string>();
  for (const rivals of consumers) {
    for (const t of rivals) {
      for (const u of rivals.filter((u) => u !== t && signalOf[u] >= 0 && signalOf[u] === signalOf[t])) {
        pairs.add(JSON.stringify([stg.transitions[t].id, stg.transitions[u].id]));
      }
    }
  }
  return pairs;
}

/** Reduces a restructured net, and adds to the earlier result's account. */
function goOn({ guesses, statistics }: ReduceResult, stg: Stg, options: ReductionOptions): ReduceResult {
  const net = ReducedNet.of(stg, [], options);
  return {
    stg: net.toStg(),
    left: net.left(),
    guesses: [...guesses, ...net.guesses],
    statistics: {
      contractions: statistics.contractions + net.statistics.contractions,
      redundantPlaces: statistics.redundantPlaces + net.statistics.redundantPlaces,
      redundantTransitions: statistics.redundantTransitions + net.statistics.redundantTransitions,
    },
  };
}
