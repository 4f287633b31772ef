// Is a specification implementable as a speed-independent circuit, and if not, why?
import type { Mutex, Refuted, Stg, Verdict } from '@stgkit/net';
import { type Cause, CAUSES, type Engine, type Property } from './engine';
import { explicitEngine } from './explicit-engine';
import { initialValues, initialValueWarnings } from './initial-values';
import type { Budget } from './state-graph';

const engines = { explicit: explicitEngine } satisfies Record<string, Engine>;

export interface CheckOptions extends Budget {
  readonly engine?: keyof typeof engines;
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
  readonly warnings: string[];
}

export function checkStg(stg: Stg, { engine = 'explicit', ...budget }: CheckOptions = {}): CheckResult {
  const findings = engines[engine](stg, budget);
  const results = { 'not empty': checkNotEmpty(stg), ...findings.results };
  const properties = (Object.keys(CAUSES) as Property[]).map((property) => ({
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
    warnings: hasValues ? initialValueWarnings(stg, findings.initialValues ?? initialValues(stg)) : [],
  };
}

function checkNotEmpty(stg: Stg): Verdict<Cause> {
  const method = 'structure';
  if (stg.transitions.length > 0) return { verdict: 'proved', method };
  const message = 'the specification has no transitions';
  return { verdict: 'refuted', method, cause: 'empty', message, trace: [] };
}
