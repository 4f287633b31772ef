// Asks one engine after another, the cheapest first, until the verdict and the most basic fault are known.
// Each engine is sound, so for each property the first answer stands. docs/checks.md explains the order.
import type { Stg } from '@stgkit/net';
import { BEHAVIOURAL_PROPERTIES, type EngineOptions, type Findings } from './engine';
import { explicitEngine } from './explicit-engine';
import { unfoldingEngine } from './unfolding/unfolding-engine';

/** The first tries stop here. A state of a large net costs more, so fewer of them are tried. */
const QUICK_STATES = 4000;
const QUICK_STATES_TIMES_NODES = 1_000_000;
const QUICK_EVENTS = 20_000;
const QUICK_EVENTS_PER_TRANSITION = 4;

export function autoEngine(stg: Stg, options: EngineOptions): Findings {
  let findings: Findings | undefined;
  for (const next of attempts(stg, options)) {
    findings = findings ? combine(findings, next) : next;
    if (isSettled(findings, options)) break;
  }
  return findings!;
}

function* attempts(stg: Stg, options: EngineOptions): Generator<Findings> {
  const { maxStates = Infinity } = options;
  const nodes = stg.places.length + stg.transitions.length;
  const quickStates = Math.min(QUICK_STATES, Math.ceil(QUICK_STATES_TIMES_NODES / nodes));
  const quickEvents = QUICK_EVENTS + QUICK_EVENTS_PER_TRANSITION * stg.transitions.length;
  yield explicitEngine(stg, { ...options, maxStates: Math.min(maxStates, quickStates) });
  yield unfoldingEngine(stg, { ...options, maxStates: Math.min(maxStates, quickEvents) });
  if (maxStates > quickStates) yield explicitEngine(stg, options);
  if (maxStates > quickEvents) yield unfoldingEngine(stg, options);
}

/** No undecided property is more basic than the first fault. Without a fault, the groups are there if wanted. */
function isSettled({ results, conflictGroups }: Findings, { groupConflicts }: EngineOptions): boolean {
  if (results.consistent.verdict === 'refuted') return true;
  const first = BEHAVIOURAL_PROPERTIES.map((p) => results[p].verdict).find((verdict) => verdict !== 'proved');
  return first ? first === 'refuted' : !groupConflicts || conflictGroups !== undefined;
}

function combine(earlier: Findings, later: Findings): Findings {
  const results = { ...earlier.results };
  for (const property of BEHAVIOURAL_PROPERTIES) {
    if (results[property].verdict === 'undecided') results[property] = later.results[property];
  }
  const { mutexes, hasAllMutexes } = earlier.hasAllMutexes || !later.mutexes ? earlier : later;
  return {
    results,
    mutexes,
    hasAllMutexes,
    states: earlier.states ?? later.states,
    cscConflicts: earlier.cscConflicts ?? later.cscConflicts,
    conflictGroups: earlier.conflictGroups ?? later.conflictGroups,
    initialValues: earlier.initialValues ?? later.initialValues,
  };
}
