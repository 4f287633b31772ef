// Decides the properties of a safe specification on its prefix, with the meaning that they have on the state graph.
// What the prefix cannot decide exactly is `undecided`. docs/checks.md gives the arguments.
import { findMutexes, type Stg, type Verdict } from '@stgkit/net';
import { rivalsOf } from '../arbitration';
import { type Cause, type EngineOptions, type Findings, undecidedResults } from '../engine';
import { ConflictPairs } from './conflict-pairs';
import { findIrreducibleConflict } from './confusion';
import { confirmMutexes, findDeadlock, findImproperInput, findWithdrawnOutput } from './prefix-faults';
import { type Outcome, StateSearch } from './state-search';
import { sourceOfNondeterminism } from './structure';
import { DEFAULT_EVENTS, unfold } from './unfold';

const METHOD = 'unfolding';

export function unfoldingEngine(
  stg: Stg,
  { maxStates = DEFAULT_EVENTS, groupConflicts }: EngineOptions,
): Findings {
  const { prefix, verdict } = unfold(stg, { maxStates });
  if (verdict?.verdict === 'undecided') return { results: undecidedResults(METHOD, verdict.limit) };
  if (!prefix) {
    return {
      results: { ...undecidedResults(METHOD, 'an inconsistent STG has no state graph'), consistent: verdict },
    };
  }
  const search = new StateSearch(prefix, maxStates);
  const proved = {
    verdict: 'proved',
    method: `${METHOD}, ${prefix.events} ${prefix.events === 1 ? 'event' : 'events'}`,
  } as const;
  const judge = (cause: Cause, { witness, limit }: Outcome): Verdict<Cause> => {
    const method = limit ? `${METHOD}, with a trace that may not be the shortest` : METHOD;
    if (witness) return { verdict: 'refuted', method, cause, ...witness };
    return limit ? { verdict: 'undecided', method: METHOD, limit } : proved;
  };
  const basics = {
    bounded: proved,
    consistent: proved,
    'deadlock-free': judge('deadlock', findDeadlock(search)),
  };
  const initialValues = new Map(
    stg.signals.map(({ name }, signal) => [name, prefix.initialCode[signal] === 1]),
  );

  const obstacle = sourceOfNondeterminism(prefix);
  const mutexes = obstacle ? undefined : confirmMutexes(search, findMutexes(stg));
  if (!mutexes) {
    return {
      results: { ...undecidedResults(METHOD, obstacle ?? search.conflictLimit), ...basics },
      initialValues,
    };
  }
  const rivals = rivalsOf(stg.signals, mutexes);
  const outputs = [...stg.signals.keys()].filter((signal) => stg.signals[signal].kind !== 'input');
  const inputs = new Set(
    [...stg.signals.keys()].filter((s) => stg.signals[s].kind === 'input' || rivals.has(s)),
  );
  return {
    results: {
      ...basics,
      'output-persistent': judge('not output-persistent', findWithdrawnOutput(search, rivals)),
      'input-proper': judge('not input-proper', findImproperInput(search)),
      'output-determinate': proved,
      'free of irreducible CSC conflicts': judge(
        'irreducible CSC conflict',
        findIrreducibleConflict(search, inputs),
      ),
    },
    mutexes,
    hasAllMutexes: true,
    initialValues,
    conflictGroups: groupConflicts ? new ConflictPairs(search, outputs).groups() : undefined,
  };
}
