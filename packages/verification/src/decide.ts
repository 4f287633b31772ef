// From a model to a verdict. States start as narrow as a safe, deterministic net needs, and widen on demand.
import type { Refuted, Verdict } from '@stgkit/net';
import { Budget, LimitReached } from './budget';
import { Guards } from './guards';
import type { Cause, Finding, Model, VerifyOptions } from './model';
import { Search } from './search';
import { shorten } from './shorten';
import { Overflow } from './state-vector';
import type { Goal } from './stubborn';
import { System, type Widths } from './system';

const WIDEST: Widths = { tokens: 16, sets: 24 };
const TRIAL_GROWTH = 1.5;

export interface Decision {
  readonly result: Verdict<Cause>;
  /** Per wire: its initial value, where that was given or an edge showed it. */
  readonly initial: readonly (boolean | undefined)[];
  /** It comes from a search without reduction. */
  readonly full: boolean;
  readonly states: number;
}

/** Where guards are of use, a first search establishes them, and a second looks for outputs that come late. */
export function decide(model: Model, options: VerifyOptions): Decision {
  const budget = new Budget(model.wires.length, options);
  const { reduce = true, conformance = false } = options;
  const hasInternals = model.wires.some(({ kind }) => kind === 'internal');
  const guards = reduce && !conformance && hasInternals ? Guards.for(model.parties[0]) : undefined;
  const first = searchWithin(budget, model, options, { prompt: !conformance && !guards, guards });
  if (!guards || isFinal(first)) return first;
  const better = guards.withLateGuesses();
  if (better) {
    // Most systems need no better guards, which shows in a search that stays near the size of the first.
    const maxStates = Math.min(options.maxStates ?? Infinity, Math.ceil(TRIAL_GROWTH * first.states));
    const trial = searchWithin(new Budget(model.wires.length, { maxStates }), model, options, {
      prompt: true,
      guards,
    });
    if (trial.result.verdict !== 'undecided') return trial;
    const again = searchWithin(budget, model, options, { prompt: false, guards: better });
    if (isFinal(again)) return again;
  }
  return searchWithin(budget, model, options, { prompt: true, guards: better ?? guards });
}

/** Whether a search for late outputs would add nothing. */
function isFinal({ result, full }: Decision): boolean {
  return result.verdict !== 'proved' || full;
}

function searchWithin(budget: Budget, model: Model, options: VerifyOptions, goal: Goal): Decision {
  const method = methodOf(options, goal);
  for (let widths: Widths = { tokens: 1, sets: 0 }; ;) {
    budget.freeAll();
    const system = new System(model, widths, budget);
    const search = new Search(system, options, goal);
    const conclude = (result: Verdict<Cause>): Decision => ({
      result,
      initial: system.initial,
      full: options.reduce === false,
      states: search.graph.size,
    });
    try {
      const finding = search.run();
      if (finding?.tentative) break;
      if (finding) return conclude(refutation(system, shorten(system, finding, options), method));
      return conclude({ verdict: 'proved', method: `${method}, ${search.graph.size} states` });
    } catch (error) {
      if (error instanceof LimitReached)
        return conclude({ verdict: 'undecided', method, limit: error.message });
      if (!(error instanceof Overflow)) throw error;
      const finding = model.subject === 'specification' ? search.unboundedness() : undefined;
      if (finding) return conclude(refutation(system, finding, method));
      const wider = widen(widths, system, error.slot);
      if (typeof wider === 'string') return conclude({ verdict: 'undecided', method, limit: wider });
      widths = wider;
    }
  }
  return searchWithin(budget, model, { ...options, reduce: false }, { prompt: true });
}

function methodOf({ reduce = true, conformance }: VerifyOptions, { prompt, guards }: Goal): string {
  const basis = `independent moves in one order${prompt && guards ? ', invariants of joins' : ''}`;
  const search = reduce ? `stubborn-set search (${basis})` : 'full search (moves in every order)';
  return conformance ? `${search} for I/O compatibility` : search;
}

/** Wider slots, or the limit that forbids them. */
function widen(widths: Widths, system: System, slot: number): Widths | string {
  const { party, net, firstSlot, setSlot } = system.players.find((player) => slot <= player.setSlot)!;
  if (slot === setSlot) {
    if (widths.sets < WIDEST.sets) return { ...widths, sets: WIDEST.sets };
    return `more than ${2 ** WIDEST.sets - 1} sets of markings of ${party.title}`;
  }
  if (widths.tokens < WIDEST.tokens) return { ...widths, tokens: 2 * widths.tokens };
  return `more than ${2 ** WIDEST.tokens - 1} tokens on ${net.stg.places[slot - firstSlot].name} of ${party.title}`;
}

function refutation(system: System, { cause, message, moves }: Finding, method: string): Refuted<Cause> {
  const flipped = new Uint8Array(system.wires.length);
  const trace = moves.map((wire) => {
    flipped[wire] ^= 1;
    return system.edgeOf(wire, flipped[wire] === 0);
  });
  return { verdict: 'refuted', method, cause, message, trace };
}
