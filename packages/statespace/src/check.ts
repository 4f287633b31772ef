// Is a specification implementable as a speed-independent circuit, and if not, why?
import type { Mutex, Refuted, Stg, Verdict } from '@stgkit/net';
import { autoEngine } from './auto-engine';
import { bddEngine } from './bdd/engine';
import type { ConflictGroups } from './conflict-groups';
import { askedProperties, type Cause, type Engine, type EngineOptions, type Property } from './engine';
import { explicitEngine } from './explicit-engine';
import { initialValues, initialValueWarnings } from './initial-values';
import { unfoldingEngine } from './unfolding/unfolding-engine';

const ENGINES = {
  auto: autoEngine,
  explicit: explicitEngine,
  unfolding: unfoldingEngine,
  bdd: bddEngine,
} satisfies Record<string, Engine>;

export type EngineName = keyof typeof ENGINES;
export const engines = Object.keys(ENGINES) as readonly EngineName[];

export interface CheckOptions extends EngineOptions {
  readonly engine?: EngineName;
}

export interface CheckResult {
  readonly verdict: Verdict['verdict'];
  /** The fault of the first property that is refuted. */
  readonly fault?: Refuted<Cause>;
  /** Every property, the most basic first. */
  readonly properties: { readonly property: Property; readonly result: Verdict<Cause> }[];
  /** The number of states, where all were seen. */
  readonly states?: number;
  /** The number of codes that are in a CSC conflict, reducible or not, where all were seen. */
  readonly cscConflicts?: number;
  /** The pairs of grants that compete, and behave as a MUTEX's in all states that were seen. */
  readonly mutexes: readonly Mutex[];
  /** Whether `mutexes` holds for all states, and not only for those that were seen. */
  readonly hasAllMutexes: boolean;
  /** With `groupConflicts`, and where an engine could tell: the CSC conflicts by cause. */
  readonly conflictGroups?: ConflictGroups;
  readonly warnings: string[];
}

export function checkStg(
  stg: Stg,
  { engine = 'auto', maxStates, groupConflicts, allowRest }: CheckOptions = {},
): CheckResult {
  if (!engines.includes(engine))
    throw new RangeError(`there is no engine ${engine}; try ${engines.join(', ')}`);
  const findings = ENGINES[engine](stg, { maxStates, groupConflicts, allowRest });
  const results = { 'not empty': checkNotEmpty(stg), ...findings.results };
  const properties = (['not empty', ...askedProperties({ allowRest })] as const).map((property) => ({
    property,
    result: results[property],
  }));
  const verdicts = properties.map(({ result }) => result);
  const fault = verdicts.find((result) => result.verdict === 'refuted');
  const isProved = verdicts.every((result) => result.verdict === 'proved');
  const hasValues = results.consistent.verdict !== 'refuted';
  return {
    verdict: fault ? 'refuted' : isProved ? 'proved' : 'undecided',
    fault,
    properties,
    states: findings.states,
    cscConflicts: findings.cscConflicts,
    mutexes: findings.mutexes ?? [],
    hasAllMutexes: findings.hasAllMutexes ?? false,
    conflictGroups: findings.conflictGroups,
    warnings: hasValues ? initialValueWarnings(stg, findings.initialValues ?? initialValues(stg)) : [],
  };
}

function checkNotEmpty(stg: Stg): Verdict<Cause> {
  const method = 'structure';
  if (stg.transitions.length > 0) return { verdict: 'proved', method };
  const message = 'the specification has no transitions';
  return { verdict: 'refuted', method, cause: 'empty', message, trace: [] };
}
