// Deadlocks, and edges that disable or enable a signal when they must not.
//
// The second kind of fault is one of words, not of states. Each suspect state is therefore checked against all
// states of a shortest word that leads to it. If the nearest suspect is innocent, that search has no answer.
import { Bdd } from '@stgkit/solvers';
import type { Witness } from '../faults';
import type { Behaviour } from './behaviour';
import { shortestPath, traceOf } from './paths';

/** A fault, the reason why the question stays open, or nothing where the property holds. */
export type Outcome = Witness | { readonly limit: string } | undefined;

export const AMBIGUOUS = { limit: 'the same signal edges lead to states that enable different signals' };

/**
 * A search by states is fast, but misses no fault only if the STG is output-determinate.
 * A search by words is always exact, but lists the sets of states that words lead to.
 */
export type Search = 'states' | 'words';

interface Suspicion {
  readonly signal: number;
  readonly effect: 'enables' | 'disables';
  readonly other: number;
}

export function findDeadlock(behaviour: Behaviour): Witness | undefined {
  const { bdd, symbolic, space, signals } = behaviour;
  const dead = signals.reduce(
    (rest, signal) => bdd.without(rest, behaviour.offering(signal)),
    space.reachable,
  );
  if (dead === Bdd.FALSE) return undefined;
  const { moves, end } = shortestPath({ symbolic, silent: [] }, space.initial, space.moves, dead);
  const isStuck = space.moves.every((_, t) => !behaviour.meet(end, symbolic.enabling(t)));
  const message = isStuck ? 'no transition is enabled' : 'only dummies can fire from here on';
  return { message, trace: traceOf(symbolic, moves) };
}

/** A grant may disable its rival. */
export function findWithdrawnOutput(
  behaviour: Behaviour,
  rivals: ReadonlyMap<number, number>,
  search: Search,
): Outcome {
  const { signals } = behaviour.net.stg;
  const isForbidden = (signal: number, other: number): boolean =>
    rivals.get(signal) !== other && (signals[signal].kind === 'output' || signals[other].kind !== 'input');
  return findEffect(
    behaviour,
    search,
    suspicions(behaviour, search, 'disables', isForbidden),
    ({ other }, edge, otherEdge) => `${edge} disables the ${signals[other].kind} edge ${otherEdge}`,
  );
}

export function findImproperInput(behaviour: Behaviour, search: Search): Outcome {
  const { signals } = behaviour.net.stg;
  const isForbidden = (signal: number, other: number): boolean =>
    signals[signal].kind === 'internal' && signals[other].kind === 'input';
  return findEffect(
    behaviour,
    search,
    [
      ...suspicions(behaviour, search, 'enables', isForbidden),
      ...suspicions(behaviour, search, 'disables', isForbidden),
    ],
    ({ effect }, edge, input) =>
      `the internal edge ${edge}, which the environment cannot see, ${effect} the input ${input}`,
  );
}

function suspicions(
  behaviour: Behaviour,
  search: Search,
  effect: Suspicion['effect'],
  isForbidden: (signal: number, other: number) => boolean,
): Suspicion[] {
  // Without determinacy, a word may offer two signals in different states, so that each disables the other.
  const isPossible = (signal: number, other: number): boolean =>
    effect === 'enables'
      ? behaviour.mayEnable(signal, other)
      : search === 'words' || behaviour.mayDisable(signal, other);
  return behaviour.signals.flatMap((signal) =>
    behaviour.signals
      .filter((other) => other !== signal && isForbidden(signal, other) && isPossible(signal, other))
      .map((other) => ({ signal, effect, other })),
  );
}

function findEffect(
  behaviour: Behaviour,
  search: Search,
  all: readonly Suspicion[],
  describe: (suspicion: Suspicion, edge: string, otherEdge: string) => string,
): Outcome {
  const words = search === 'words' && all.length > 0 ? behaviour.words() : suspectWords(behaviour, all);
  let outcome: Outcome;
  for (const word of words) {
    const states = behaviour.after(word);
    const guilty = all.find((suspicion) => isGuilty(behaviour, states, suspicion));
    if (guilty) {
      const [edge, otherEdge] = [guilty.signal, guilty.other].map((signal) =>
        behaviour.edgeName(states, signal),
      );
      return {
        message: describe(guilty, edge, otherEdge),
        trace: behaviour.traceAlong([...word, guilty.signal]),
      };
    }
    if (search === 'states') outcome = AMBIGUOUS;
  }
  return outcome;
}

function isGuilty(behaviour: Behaviour, states: number, { signal, effect, other }: Suspicion): boolean {
  const offers = (set: number, wanted: number): boolean => behaviour.meet(set, behaviour.offering(wanted));
  const was = offers(states, other);
  if (was === (effect === 'enables') || !offers(states, signal)) return false;
  return offers(behaviour.after([signal], states), other) !== was;
}

/** A shortest word to a suspect state, if there is one. */
function suspectWords(behaviour: Behaviour, all: readonly Suspicion[]): number[][] {
  const { bdd } = behaviour;
  const suspects = all.reduce(
    (any, suspicion) => bdd.or(any, suspectStates(behaviour, suspicion)),
    Bdd.FALSE,
  );
  return suspects === Bdd.FALSE ? [] : [behaviour.wordTo(suspects)];
}

function suspectStates(behaviour: Behaviour, { signal, effect, other }: Suspicion): number {
  const { bdd } = behaviour;
  const now = behaviour.offering(other);
  const afterwards = behaviour.before(signal, now);
  const states =
    effect === 'enables'
      ? bdd.without(afterwards, now)
      : bdd.without(bdd.and(now, behaviour.offering(signal)), afterwards);
  return bdd.and(behaviour.entries, states);
}
