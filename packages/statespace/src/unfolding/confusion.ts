// Irreducible CSC conflicts, on the prefix of a net without a `sourceOfNondeterminism`.
//
// Each such conflict begins with a confusion: two input sequences from one state, or two edges in either order,
// reach one code but different markings. The arcs rule that out for most nets. Where they do not, the suspect part
// of the net is played from each of its reachable markings. docs/checks.md gives the argument.
import { confusionMessage, INPUT_ORDER, RACE, type Witness } from '../faults';
import { ConflictPairs } from './conflict-pairs';
import type { State } from './state';
import type { Outcome, Query, StateSearch } from './state-search';
import { cluster, disablings, occurring, successors } from './structure';

/** Each step copies a marking, so in a large net it counts as several. */
const PLACES_PER_STEP = 256;

/** `inputs` are the signals that nothing may delay: the inputs and the grants. */
export function findIrreducibleConflict(search: StateSearch, inputs: ReadonlySet<number>): Outcome {
  return new ConfusionSearch(search, inputs).run();
}

class ConfusionSearch {
  private readonly outputs: number[];
  private steps = 0;
  /** Why the absence of a witness is no proof. */
  private doubt?: string;

  constructor(
    private readonly search: StateSearch,
    private readonly inputs: ReadonlySet<number>,
  ) {
    this.outputs = [...search.prefix.net.transitionsOf.keys()].filter((signal) => !inputs.has(signal));
  }

  run(): Outcome {
    const { search } = this;
    const outcome = search.find([...this.inputQueries(), ...this.raceQueries()]);
    const limit = outcome.limit ?? this.doubt;
    if (outcome.witness || !limit) return outcome;
    return new ConflictPairs(search, this.outputs).solve() === 'unsat' ? {} : { limit };
  }

  /** One for each cluster of inputs and dummies in which a signal may repeat, or return after it lost a choice. */
  private inputQueries(): Query[] {
    const { prefix } = this.search;
    const { signalOf } = prefix.net;
    const isInput = (t: number): boolean => this.inputs.has(signalOf[t]);
    const isFree = (t: number): boolean => signalOf[t] < 0 || isInput(t);
    const leadsTo = (t: number, u: number): boolean =>
      successors(prefix, t, isFree).some((next) => signalOf[next] === signalOf[u]);
    const suspects = new Set([
      ...occurring(prefix).filter((t) => isInput(t) && leadsTo(t, t)),
      ...disablings(prefix)
        .filter(([t, u]) => isInput(t) && isInput(u) && (leadsTo(t, u) || leadsTo(u, t)))
        .flat(),
    ]);
    const queries: Query[] = [];
    for (const suspect of suspects) {
      const scope = cluster(prefix.net, [suspect], isFree);
      for (const t of scope) suspects.delete(t);
      const moves = scope.filter(isInput);
      queries.push({ assumptions: [this.search.stable], scope, test: (state) => this.spread(state, moves) });
    }
    return queries;
  }

  /** One for each transition that disables another, and may then enable that one's signal again. */
  private raceQueries(): Query[] {
    const { search } = this;
    const { net } = search.prefix;
    const isDummy = (t: number): boolean => net.signalOf[t] < 0;
    return disablings(search.prefix)
      .filter(([t, u]) =>
        successors(search.prefix, t, isDummy).some((v) => net.signalOf[v] === net.signalOf[u]),
      )
      .map(([t, u]) => ({
        assumptions: [search.stable, search.states.transitionEnabled(t), search.states.transitionEnabled(u)],
        scope: cluster(
          net,
          [t, u].flatMap((v) => net.transitionsOf[net.signalOf[v]]),
          isDummy,
        ),
        test: (state) => {
          const first = state.step(t).follow(net.signalOf[u]);
          const second = state.step(u).follow(net.signalOf[t]);
          return first && second && this.compare(first, second, RACE);
        },
      }));
  }

  /** Fires the moves in all orders, and compares the states that have one code. */
  private spread(origin: State, moves: readonly number[]): Witness | undefined {
    const { signalOf } = this.search.prefix.net;
    const keyOf = ({ code }: State): string => moves.map((t) => code[signalOf[t]]).join('');
    const byCode = new Map([[keyOf(origin), origin]]);
    const maxSteps = this.search.maxStates;
    for (const state of byCode.values()) {
      for (const move of moves.filter((t) => state.enables(t))) {
        this.steps += Math.ceil(origin.marking.length / PLACES_PER_STEP);
        if (this.steps > maxSteps) {
          this.doubt ??= `more than ${maxSteps} steps along inputs`;
          return undefined;
        }
        const next = state.step(move);
        const twin = byCode.get(keyOf(next));
        if (!twin) byCode.set(keyOf(next), next);
        const witness = twin && this.compare(twin, next, INPUT_ORDER);
        if (witness) return witness;
      }
    }
    return undefined;
  }

  private compare(first: State, second: State, reason: string): Witness | undefined {
    if (first.hasMarkingOf(second)) return undefined;
    const routes = [first.route().join(' '), second.route().join(' ')] as const;
    this.doubt ??= `the signals do not show that ${routes[1]} has fired, which may matter later`;
    const signal = this.outputs.find((output) => first.offers(output) !== second.offers(output));
    if (signal === undefined) return undefined;
    const message = confusionMessage(first.edge(signal), second.offers(signal), routes, reason);
    return { message, trace: second.trace() };
  }
}
