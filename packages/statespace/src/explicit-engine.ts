// Decides the properties of a specification on its state graph. Past the budget, a fault in the explored part
// is still a fault, and all else is undecided.
import { findMutexes, type Mutex, type Refuted, type Stg, type Verdict } from '@stgkit/net';
import { confirmMutexes, rivalsOf, withGrantsAsInputs, withSignals } from './arbitration';
import { groupOnGraph } from './conflict-groups';
import { findCscConflicts } from './csc';
import { visibleBehaviour } from './determinise';
import { type Cause, type EngineOptions, type Findings, undecidedResults } from './engine';
import { explore } from './explore';
import {
  describeConflict,
  describeRace,
  findDeadlock,
  findImproperInput,
  findWithdrawnOutput,
  type Witness,
} from './faults';
import { searchIrreducible } from './irreducible';
import { searchRace } from './race';
import { type Budget, type Explored, valueAt } from './state-graph';

const METHOD = 'state graph';

export function explicitEngine(stg: Stg, { groupConflicts, ...budget }: EngineOptions): Findings {
  const explored = explore(stg, budget);
  if ('verdict' in explored) return withoutGraph(explored);
  const { graph } = explored;
  const { mutexes, rest } = separateMutexes(explored, findMutexes(stg), budget);
  const visible = { ...rest, ...withSignals(rest, stg.signals) };
  const irreducible = searchIrreducible(rest);
  const [conflict] = irreducible.conflicts;
  const { race, limit: raceLimit } = conflict || visible.limit ? {} : searchRace(rest);

  const judge = (cause: Cause, witness: Witness | undefined, limit: string | undefined): Verdict<Cause> => {
    if (witness) return { verdict: 'refuted', method: METHOD, cause, ...witness };
    if (limit) return { verdict: 'undecided', method: METHOD, limit };
    return { verdict: 'proved', method: `${METHOD}, ${graph.size} ${graph.size === 1 ? 'state' : 'states'}` };
  };
  const results = {
    bounded: judge('unbounded', undefined, explored.limit),
    consistent: judge('inconsistent', undefined, explored.limit),
    'deadlock-free': judge('deadlock', findDeadlock(explored), explored.limit),
    'output-persistent': judge(
      'not output-persistent',
      findWithdrawnOutput(explored, visible, rivalsOf(stg.signals, mutexes)),
      visible.limit,
    ),
    'input-proper': judge('not input-proper', findImproperInput(explored, visible), visible.limit),
    'output-determinate': judge('not output-determinate', visible.fault, visible.limit),
    'free of irreducible CSC conflicts': judge(
      'irreducible CSC conflict',
      conflict ? describeConflict(explored, rest, conflict) : race && describeRace(explored, rest, race),
      visible.limit ?? irreducible.limit ?? raceLimit,
    ),
  };
  if (explored.limit) return { results, mutexes };
  const conflicts = visible.limit ? undefined : findCscConflicts(visible.graph);
  return {
    results,
    mutexes,
    states: graph.size,
    hasAllMutexes: !visible.limit,
    cscConflicts: conflicts?.length,
    conflictGroups:
      groupConflicts && conflicts ? groupOnGraph(explored, visible.graph, conflicts) : undefined,
    initialValues: new Map(stg.signals.map(({ name }, signal) => [name, valueAt(graph, 0, signal) === 1])),
  };
}

/** The true mutexes among the candidates, and the visible behaviour with their grants as inputs. */
function separateMutexes(
  explored: Explored,
  candidates: readonly Mutex[],
  budget: Budget,
): { mutexes: Mutex[]; rest: ReturnType<typeof visibleBehaviour> } {
  const beside = (mutexes: readonly Mutex[]): ReturnType<typeof visibleBehaviour> =>
    visibleBehaviour(withGrantsAsInputs(explored, mutexes), budget);
  const supposed = beside(candidates);
  const mutexes = confirmMutexes(supposed, candidates);
  return { mutexes, rest: mutexes.length === candidates.length ? supposed : beside(mutexes) };
}

function withoutGraph(fault: Refuted<'inconsistent' | 'unbounded'>): Findings {
  const results = undecidedResults(METHOD, `an ${fault.cause} STG has no state graph`);
  return { results: { ...results, [fault.cause === 'unbounded' ? 'bounded' : 'consistent']: fault } };
}
