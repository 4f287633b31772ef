// Finds an implicit place from an entry transition to a delay candidate.
// The place is the sum of a set of places of the net, so it never restricts firing. The set starts as the
// path to the candidate and grows until only transitions that the critical component sees put tokens on the
// sum, and only local transitions take them: a signal inserted there delays no input.
// Follows INSERTIMPLICIT and CHECKTRANSITION of Wist, Schaefer, Vogler and Wollowski, "STG Decomposition:
// Internal Communication for SI Implementability", section 4.2, as a search with a stack of its own.
import type { IndexedNet } from '@stgkit/net';
import type { DelayCandidate } from './delay';
import { isLocal, type IsVisible } from './paths';

export interface ImplicitPlace {
  /** Transition ids, in the order of the net. All arcs have weight 1. */
  readonly producers: readonly string[];
  readonly consumers: readonly string[];
  readonly marked: boolean;
}

const STEPS_PER_PLACE = 20;

export function findImplicitPlace(
  net: IndexedNet,
  candidate: DelayCandidate,
  isVisible: IsVisible,
): ImplicitPlace | undefined {
  const sum = new PlaceSum(net);
  for (const place of candidate.path) sum.add(place);
  // One frame for each decision: the places not yet tried, and the one that is in the sum now.
  const stack: { untried: number[]; chosen?: number }[] = [];
  for (let steps = STEPS_PER_PLACE * net.stg.places.length; steps > 0; steps--) {
    const repairs = repairsOf(sum, candidate, isVisible);
    if (!repairs) return sum.toPlace();
    stack.push({ untried: repairs.filter((place) => !sum.places.has(place)).reverse() });
    while (stack.length > 0) {
      const frame = stack[stack.length - 1];
      if (frame.chosen !== undefined) sum.remove(frame.chosen);
      frame.chosen = frame.untried.pop();
      if (frame.chosen !== undefined) {
        sum.add(frame.chosen);
        break;
      }
      stack.pop();
    }
    if (stack.length === 0) break;
  }
  return undefined;
}

/** The places that could mend the first flaw of the sum: none at a dead end, undefined without a flaw. */
function repairsOf(
  sum: PlaceSum,
  { entry, exit, delay }: DelayCandidate,
  isVisible: IsVisible,
): readonly number[] | undefined {
  const { net } = sum;
  if (sum.tokens > 1 || sum.effectOf(entry) <= 0 || sum.effectOf(delay) >= 0) return [];
  if (sum.effectOf(exit) > 0 || (sum.effectOf(exit) < 0 && !isLocal(net, exit))) return [];
  for (const [transition, effect] of sum.effects) {
    if (effect < -1 || (effect < 0 && !isLocal(net, transition))) return net.post[transition];
    if (effect > 1 || (effect > 0 && !isVisible(transition))) return net.pre[transition];
  }
  return undefined;
}

class PlaceSum {
  readonly places = new Set<number>();
  /** What each transition adds to the sum, where that is not zero. */
  readonly effects = new Map<number, number>();
  tokens = 0;

  constructor(readonly net: IndexedNet) {}

  add(place: number): void {
    this.places.add(place);
    this.count(place, 1);
  }

  remove(place: number): void {
    this.places.delete(place);
    this.count(place, -1);
  }

  effectOf(transition: number): number {
    return this.effects.get(transition) ?? 0;
  }

  toPlace(): ImplicitPlace {
    const idsWith = (effect: number): string[] =>
      this.net.stg.transitions.filter((_, t) => this.effectOf(t) === effect).map((t) => t.id);
    return { producers: idsWith(1), consumers: idsWith(-1), marked: this.tokens > 0 };
  }

  private count(place: number, sign: number): void {
    const { initialMarking, producers, consumers, pre, preWeights, post, postWeights } = this.net;
    this.tokens += sign * initialMarking[place];
    for (const t of producers[place]) this.shift(t, sign * postWeights[t][post[t].indexOf(place)]);
    for (const t of consumers[place]) this.shift(t, -sign * preWeights[t][pre[t].indexOf(place)]);
  }

  private shift(transition: number, amount: number): void {
    const effect = this.effectOf(transition) + amount;
    if (effect === 0) this.effects.delete(transition);
    else this.effects.set(transition, effect);
  }
}
