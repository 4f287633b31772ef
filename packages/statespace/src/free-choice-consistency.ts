// Decides in polynomial time whether a live, bounded and cyclic free-choice STG is consistent, and establishes
// first that the STG is one. Follows Esparza, "A polynomial-time algorithm for checking consistency of free-choice
// Signal Transition Graphs". No state is visited, so a refutation names transitions and has no trace.
import { type IndexedNet, indexNet, type Proved, type Stg } from '@stgkit/net';
import { product, type Vector, vectorOf } from './free-choice-consistency-algebra';
import {
  behaviouralObstacle,
  structuralObstacle,
  transitionInvariants,
} from './free-choice-consistency-class';
import { findAutoconcurrency } from './free-choice-consistency-concurrency';
import { findRepeatedEdge } from './free-choice-consistency-reduction';

export interface StructuralInconsistency {
  readonly verdict: 'refuted';
  readonly method: string;
  readonly cause: 'inconsistent';
  readonly message: string;
  /** Two concurrent edges, the support of an unbalanced T-invariant, or two edges that do not alternate. */
  readonly witness: {
    readonly kind: 'autoconcurrent' | 'unbalanced' | 'not alternating';
    readonly transitions: readonly string[];
  };
}

/** Either of the first two answers also says that the net is live and bounded. */
export type FreeChoiceConsistency =
  Proved | StructuralInconsistency | { readonly verdict: 'not applicable'; readonly reason: string };

const METHOD = 'free-choice structure';
/** The concurrency relation takes a byte for each pair of places. */
const MOST_PLACES = 8000;

export function checkFreeChoiceConsistency(stg: Stg): FreeChoiceConsistency {
  const net = indexNet(stg);
  const obstacle = structuralObstacle(net) ?? otherObstacle(net);
  if (obstacle) return { verdict: 'not applicable', reason: obstacle };
  const invariants = transitionInvariants(net);
  const reason = behaviouralObstacle(net, invariants);
  if (reason) return { verdict: 'not applicable', reason };
  return findInconsistency(net, invariants) ?? { verdict: 'proved', method: METHOD };
}

function otherObstacle({ stg, transitionsOf, initialMarking }: IndexedNet): string | undefined {
  if (stg.places.length > MOST_PLACES) return `the net has more than ${MOST_PLACES} places`;
  const tokens = stg.places.reduce((sum, place) => sum + place.tokens, 0);
  if (tokens * initialMarking.length >= 2 ** 31) return 'the net has too many tokens';
  const isToggle = (t: number): boolean => stg.transitions[t].label?.edge === '~';
  const mixed = transitionsOf.findIndex((own) => own.some(isToggle) && !own.every(isToggle));
  return mixed < 0 ? undefined : `${stg.signals[mixed].name} has both toggles and rising or falling edges`;
}

/** A signal that only toggles is always consistent, so its transitions count as dummies. */
function findInconsistency(
  net: IndexedNet,
  invariants: readonly Vector[],
): StructuralInconsistency | undefined {
  const { transitions, signals } = net.stg;
  const signalOf = transitions.map(({ label }, t) => (label?.edge === '~' ? -1 : net.signalOf[t]));
  const edgesOf = net.transitionsOf.map((own) => own.filter((t) => signalOf[t] >= 0));
  const idsOf = (indices: Iterable<number>): string[] => [...indices].map((t) => transitions[t].id);

  const concurrent = idsOf(findAutoconcurrency(net, edgesOf) ?? []);
  if (concurrent.length > 0) {
    const other = concurrent[0] === concurrent[1] ? 'itself' : concurrent[1];
    return refutation(
      'autoconcurrent',
      concurrent,
      `${concurrent[0]} can be enabled concurrently with ${other}`,
    );
  }
  for (const [signal, edges] of edgesOf.entries()) {
    const balance = vectorOf(edges.map((t) => [t, transitions[t].label!.edge === '+' ? 1n : -1n]));
    const invariant = invariants.find((candidate) => product(balance, candidate) !== 0n);
    if (!invariant) continue;
    const message = `${signals[signal].name} does not rise as often as it falls on some cycle`;
    return refutation('unbalanced', idsOf(invariant.keys()), message);
  }
  const repeated = idsOf(findRepeatedEdge(net, signalOf) ?? []);
  if (repeated.length === 0) return undefined;
  return refutation(
    'not alternating',
    repeated,
    `${repeated.join(' and ')} do not alternate with the opposite edge`,
  );
}

function refutation(
  kind: StructuralInconsistency['witness']['kind'],
  transitions: readonly string[],
  message: string,
): StructuralInconsistency {
  return {
    verdict: 'refuted',
    method: METHOD,
    cause: 'inconsistent',
    message,
    witness: { kind, transitions },
  };
}
