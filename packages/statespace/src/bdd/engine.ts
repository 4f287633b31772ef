// Decides the properties of a specification on binary decision diagrams, without listing its states (Kondratyev
// et al., "Checking Signal Transition Graph implementability by symbolic BDD traversal"). Any bounded net will do.
// What has been decided when the budget runs out stands, and the rest is undecided.
import type { Stg, Verdict } from '@stgkit/net';
import { BddLimit } from '@stgkit/solvers';
import { rivalsOf } from '../arbitration';
import { type BehaviouralProperty, type Cause, CAUSES, type Findings } from '../engine';
import type { Budget } from '../state-graph';
import { Behaviour } from './behaviour';
import { checkConsistency } from './consistency';
import {
  AMBIGUOUS,
  findDeadlock,
  findImproperInput,
  findWithdrawnOutput,
  type Outcome,
  type Search,
} from './faults';
import { findInputConflict, findRace } from './irreducible';
import { confirmMutexes } from './mutexes';
import { countStates, type Growth, reach, type StateSpace } from './reachability';
import { findIndeterminacy, Twins } from './twins';

const METHOD = 'BDD';

/** Filled step by step, so that a spent budget loses nothing. */
interface Progress {
  readonly outcomes: Map<BehaviouralProperty, Outcome>;
  facts: Omit<Findings, 'results'>;
}

export function bddEngine(stg: Stg, budget: Budget): Findings {
  const progress: Progress = { outcomes: new Map(), facts: {} };
  const space = reach(stg, budget);
  if (space instanceof BddLimit) return findingsOf(progress, space.message);
  if ('witness' in space) return findingsOf(progress, decideUnbounded(space, progress));
  progress.outcomes.set('bounded', undefined);
  const limit = space.symbolic.bdd.attempt(() => decide(space, progress));
  return findingsOf(progress, limit instanceof BddLimit ? limit.message : limit);
}

/** An inconsistency that shows before the growth does is the fault to report. */
function decideUnbounded({ witness, near }: Growth, { outcomes }: Progress): string {
  const clash = near.symbolic.bdd.attempt(() => checkConsistency(near));
  const isInconsistent = 'trace' in clash && clash.trace.length <= witness.trace.length;
  outcomes.set(isInconsistent ? 'consistent' : 'bounded', isInconsistent ? clash : witness);
  return `an ${isInconsistent ? 'inconsistent' : 'unbounded'} STG has no state graph`;
}

/** Returns the reason why any property that it has no outcome for stays open. */
function decide(space: StateSpace, progress: Progress): string {
  const { outcomes } = progress;
  const { signals } = space.symbolic.net.stg;
  const values = checkConsistency(space);
  outcomes.set('consistent', 'trace' in values ? values : undefined);
  if ('trace' in values) return 'an inconsistent STG has no state graph';
  const states = Number(countStates(space));
  progress.facts = {
    states: Number.isSafeInteger(states) ? states : undefined,
    initialValues: new Map(signals.map(({ name }, signal) => [name, values[signal]])),
  };

  const behaviour = new Behaviour(space, values);
  outcomes.set('deadlock-free', findDeadlock(behaviour));
  const mutexes = confirmMutexes(behaviour);
  if (mutexes) {
    progress.facts = { ...progress.facts, mutexes, hasAllMutexes: true };
    decideVisible(behaviour, rivalsOf(signals, mutexes), outcomes);
  }
  return AMBIGUOUS.limit;
}

function decideVisible(
  behaviour: Behaviour,
  rivals: Map<number, number>,
  outcomes: Progress['outcomes'],
): void {
  const { signals } = behaviour.net.stg;
  const checks = [
    {
      property: 'output-persistent',
      find: (search: Search) => findWithdrawnOutput(behaviour, rivals, search),
    },
    { property: 'input-proper', find: (search: Search) => findImproperInput(behaviour, search) },
  ] as const;
  for (const { property, find } of checks) {
    const outcome = find('states');
    if (outcome) outcomes.set(property, outcome);
  }

  const outputs = behaviour.signals.filter(
    (signal) => signals[signal].kind !== 'input' && !rivals.has(signal),
  );
  const twins = new Twins(behaviour, outputs);
  const indeterminacy = findIndeterminacy(twins);
  outcomes.set('output-determinate', indeterminacy);
  for (const { property, find } of checks) {
    const isSettled = !indeterminacy && outcomes.get(property) !== AMBIGUOUS;
    const outcome = isSettled
      ? outcomes.get(property)
      : behaviour.bdd.attempt(() => find('words'), behaviour.space.spareSteps);
    if (!(outcome instanceof BddLimit)) outcomes.set(property, outcome);
  }
  if (indeterminacy) return;
  outcomes.set('free of irreducible CSC conflicts', findInputConflict(twins) ?? findRace(twins));
}

function findingsOf({ outcomes, facts }: Progress, limit: string): Findings {
  const judge = (property: BehaviouralProperty): Verdict<Cause> => {
    const outcome = outcomes.has(property) ? outcomes.get(property) : { limit };
    if (!outcome) return { verdict: 'proved', method: METHOD };
    if ('limit' in outcome) return { verdict: 'undecided', method: METHOD, limit: outcome.limit };
    return { verdict: 'refuted', method: METHOD, cause: CAUSES[property], ...outcome };
  };
  const results = {
    bounded: judge('bounded'),
    consistent: judge('consistent'),
    'deadlock-free': judge('deadlock-free'),
    'output-persistent': judge('output-persistent'),
    'input-proper': judge('input-proper'),
    'output-determinate': judge('output-determinate'),
    'free of irreducible CSC conflicts': judge('free of irreducible CSC conflicts'),
  };
  return { results, ...facts };
}
