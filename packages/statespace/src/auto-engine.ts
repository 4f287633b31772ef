// Asks one engine after another, the cheapest first, until the verdict and the most basic fault are known.
// Each engine is sound, so for each property the first answer stands. docs/checks.md explains the order.
import { indexNet, type Stg, type Verdict } from '@stgkit/net';
import { bddEngine } from './bdd/engine';
import {
  askedProperties,
  BEHAVIOURAL_PROPERTIES,
  type Cause,
  type EngineOptions,
  type Findings,
} from './engine';
import { explicitEngine } from './explicit-engine';
import { checkFreeChoiceConsistency } from './free-choice-consistency';
import { unfoldingEngine } from './unfolding/unfolding-engine';

/** A state of a large net costs more, so the first try lists fewer of them. */
const QUICK_STATES = 4000;
const QUICK_STATES_TIMES_NODES = 1_000_000;
/** The second try lists this many times more. */
const SECOND_TRY = 5;
/** A prefix with more events than this grows with the combinations of choices, where BDDs tend to do better. */
const QUICK_EVENTS = 500;
const QUICK_EVENTS_PER_TRANSITION = 12;

export function autoEngine(stg: Stg, options: EngineOptions): Findings {
  const answers: Findings[] = [];
  for (const answer of attempts(stg, options)) {
    answers.push(answer);
    if (isSettled(combine(answers), options)) break;
  }
  const findings = combine(answers);
  const { bounded, consistent } = findings.results;
  const isOpen = consistent.verdict === 'undecided' && bounded.verdict !== 'refuted';
  return isOpen ? { ...findings, results: { ...findings.results, ...structuralResults(stg) } } : findings;
}

function* attempts(stg: Stg, options: EngineOptions): Generator<Findings> {
  const { maxStates = Infinity } = options;
  const within = (most: number): EngineOptions => ({ ...options, maxStates: Math.min(maxStates, most) });
  const nodes = stg.places.length + stg.transitions.length;
  const quickStates = Math.min(QUICK_STATES, Math.ceil(QUICK_STATES_TIMES_NODES / (nodes + 1)));
  yield explicitEngine(stg, within(quickStates));

  const hasChoice = indexNet(stg).consumers.some((consumers) => consumers.length > 1);
  const quickEvents = QUICK_EVENTS + QUICK_EVENTS_PER_TRANSITION * stg.transitions.length;
  yield unfoldingEngine(stg, hasChoice ? within(quickEvents) : options);
  if (maxStates > quickStates) yield explicitEngine(stg, within(SECOND_TRY * quickStates));
  yield bddEngine(stg, options);
  if (maxStates > SECOND_TRY * quickStates) yield explicitEngine(stg, options);
  if (hasChoice && maxStates > quickEvents) yield unfoldingEngine(stg, options);
}

/** What the polynomial check for free-choice nets adds when no search has ended. It has no traces. */
function structuralResults(stg: Stg): Partial<Findings['results']> {
  const answer = checkFreeChoiceConsistency(stg);
  if (answer.verdict === 'not applicable') return {};
  const { method } = answer;
  const consistent: Verdict<Cause> =
    answer.verdict === 'proved'
      ? answer
      : {
          verdict: 'refuted',
          method,
          cause: answer.cause,
          message: `${answer.message} (no trace is known)`,
          trace: [],
        };
  return { bounded: { verdict: 'proved', method }, consistent };
}

/** No undecided property is more basic than the first fault. */
function isSettled({ results }: Findings, options: EngineOptions): boolean {
  if (results.consistent.verdict === 'refuted') return true;
  const verdicts = askedProperties(options).map((property) => results[property].verdict);
  return verdicts.find((verdict) => verdict !== 'proved') !== 'undecided';
}

function combine(answers: readonly Findings[]): Findings {
  const results = { ...answers[0].results };
  for (const property of BEHAVIOURAL_PROPERTIES) {
    results[property] = firstDecided(answers.map((answer) => answer.results[property]));
  }
  const known = <Key extends keyof Findings>(key: Key): Findings[Key] | undefined =>
    answers.find((answer) => answer[key] !== undefined)?.[key];
  const complete = answers.find((answer) => answer.hasAllMutexes);
  return {
    results,
    mutexes: (complete ?? answers.filter((answer) => answer.mutexes).at(-1))?.mutexes,
    hasAllMutexes: complete !== undefined,
    states: known('states'),
    cscConflicts: known('cscConflicts'),
    conflictGroups: known('conflictGroups'),
    initialValues: known('initialValues'),
  };
}

/** If none is decided, names the limit that each method hit last. */
function firstDecided(verdicts: readonly Verdict<Cause>[]): Verdict<Cause> {
  const limits = new Map<string, string>();
  for (const verdict of verdicts) {
    if (verdict.verdict !== 'undecided') return verdict;
    limits.set(verdict.method, verdict.limit);
  }
  const limit = [...new Set(limits.values())].join('; ');
  return { verdict: 'undecided', method: [...limits.keys()].join(', '), limit };
}
