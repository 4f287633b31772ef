// Supports and next-state functions of an STG from its unfolding prefix, without listing states.
// Needs a safe, consistent STG whose dummies cannot fire for ever; any other gets a limit that says why.
import type { IndexedNet, Stg } from '@stgkit/net';
import type { Formula, FormulaOptions } from '@stgkit/solvers';
import type { Prefix } from '../unfolding/prefix';
import { unfold } from '../unfolding/unfold';
import { Learner } from './learner';
import { signalsNear, triggersOf } from './neighbours';
import { BudgetSpent } from './questions';
import { type PrefixConflict, SupportFinder } from './supports';

export interface PrefixBudget {
  /** The most events of the prefix. */
  readonly maxEvents?: number;
  /** The most conflicts of the SAT solver over one question. */
  readonly maxConflicts?: number;
}

export type PrefixFailure = { readonly conflict: PrefixConflict } | { readonly limit: string };

const MAX_EVENTS = 20_000;
const MAX_CONFLICTS = 50_000;
/** How many signals beyond a support are offered to the search for a smaller formula. */
const OTHER_SIGNALS = 24;

/** A minimal support of each of the signals. It does without other signals before it does without those to `prefer`. */
export function findSupports(
  stg: Stg,
  signals: readonly string[],
  options: PrefixBudget & { readonly prefer?: readonly string[] } = {},
): { supports: Map<string, string[]> } | PrefixFailure {
  const names = stg.signals.map((signal) => signal.name);
  const indexOf = (name: string): number => {
    if (!names.includes(name)) throw new RangeError(`there is no signal ${name}`);
    return names.indexOf(name);
  };
  const wanted = signals.map(indexOf);
  const prefer = (options.prefer ?? []).map(indexOf);
  return onPrefix(stg, options, (prefix, maxConflicts) => {
    const found = supportsOf(prefix, wanted, prefer, maxConflicts);
    if (!Array.isArray(found)) return found;
    return { supports: new Map(signals.map((name, i) => [name, found[i].map((signal) => names[signal])])) };
  });
}

/** A formula for the next value of each output and internal signal. Its variables are the STG's signals. */
export function nextStateFormulas(
  stg: Stg,
  options: PrefixBudget & FormulaOptions = {},
): { formulas: Map<string, Formula>; initiallyHigh: string[] } | PrefixFailure {
  const { effort = 1 } = options;
  if (!Number.isFinite(effort) || effort < 0) throw new RangeError(`the effort cannot be ${effort}`);
  const names = stg.signals.map((signal) => signal.name);
  const driven = [...names.keys()].filter((signal) => stg.signals[signal].kind !== 'input');
  return onPrefix(stg, options, (prefix, maxConflicts) => {
    const supports = supportsOf(prefix, driven, [], maxConflicts);
    if (!Array.isArray(supports)) return supports;
    const learner = new Learner(prefix, maxConflicts);
    const formulas = new Map<string, Formula>();
    driven.forEach((signal, i) => {
      const others = signalsNear(prefix.net, signal).filter((other) => !supports[i].includes(other));
      formulas.set(names[signal], learner.learn(signal, supports[i], others.slice(0, OTHER_SIGNALS), effort));
    });
    return { formulas, initiallyHigh: names.filter((_, signal) => prefix.initialCode[signal] === 1) };
  });
}

function supportsOf(
  prefix: Prefix,
  signals: readonly number[],
  prefer: readonly number[],
  maxConflicts: number,
): number[][] | { conflict: PrefixConflict } {
  const finder = new SupportFinder(prefix, maxConflicts);
  const supports: number[][] = [];
  for (const signal of signals) {
    const start = [...prefer, signal, ...triggersOf(prefix.net, signal)];
    const found = finder.find(signal, start, [...new Set([...prefer, ...signalsNear(prefix.net, signal)])]);
    if (!Array.isArray(found)) return { conflict: found };
    supports.push(found);
  }
  return supports;
}

function onPrefix<T>(
  stg: Stg,
  { maxEvents = MAX_EVENTS, maxConflicts = MAX_CONFLICTS }: PrefixBudget,
  work: (prefix: Prefix, maxConflicts: number) => T,
): T | { limit: string } {
  const { prefix, verdict } = unfold(stg, { maxStates: maxEvents });
  if (!prefix)
    return { limit: verdict.verdict === 'refuted' ? `inconsistent: ${verdict.message}` : verdict.limit };
  const [endless] = endlessDummies(prefix.net);
  if (endless !== undefined)
    return { limit: `the dummy ${stg.transitions[endless].id} may be able to fire for ever` };
  try {
    return work(prefix, maxConflicts);
  } catch (error) {
    if (error instanceof BudgetSpent) return { limit: error.message };
    throw error;
  }
}

/** The dummies that remain when each is struck out that takes a token which no remaining one gives back. */
function endlessDummies({ signalOf, pre, post, producers, consumers }: IndexedNet): number[] {
  const remaining = new Set([...signalOf.keys()].filter((t) => signalOf[t] < 0));
  const waiting = [...remaining];
  for (const dummy of waiting) {
    const isRefilled = (place: number): boolean => producers[place].some((t) => remaining.has(t));
    if (!remaining.has(dummy) || pre[dummy].every(isRefilled)) continue;
    remaining.delete(dummy);
    for (const place of post[dummy]) waiting.push(...consumers[place]);
  }
  return [...remaining];
}
