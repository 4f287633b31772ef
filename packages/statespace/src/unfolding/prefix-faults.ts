// Deadlocks, withdrawn edges and improper inputs, on a prefix. docs/checks.md gives the arguments.
//
// All but `findDeadlock` need a net without a `sourceOfNondeterminism`. Its visible behaviour is then that of its
// stable states, in which no dummy is enabled. The step from a state is taken on the net, so it may pass a cut-off.
import type { Mutex } from '@stgkit/net';
import type { State } from './state';
import type { Outcome, Query, StateSearch } from './state-search';
import { cone, disablings, dummiesEnd, occurring, successors } from './structure';

export function findDeadlock(search: StateSearch): Outcome {
  const { prefix } = search;
  const limit = dummiesEnd(prefix) ? undefined : 'dummies may fire for ever';
  if (prefix.rivals.length === 0 && prefix.cutoffs > 0) return { limit };
  const { states } = search;
  const dead = states.solver.newVariable();
  // Clauses on events propagate far better than those on the marking.
  for (let event = 0; event < prefix.events; event++) {
    const preset = [...prefix.preset.of(event)];
    const causes = preset.map((condition) => prefix.producerOf[condition]).filter((cause) => cause >= 0);
    const takers = preset.map((condition) => states.consumed(condition));
    states.solver.addClause([-dead, ...causes.map((cause) => -states.fired(cause)), ...takers]);
  }
  const test: Query['test'] = (state) => ({ message: 'no transition is enabled', trace: state.trace() });
  const outcome = search.find([{ assumptions: [dead], scope: [], test }]);
  states.solver.addClause([-dead]);
  return { ...outcome, limit: outcome.limit ?? limit };
}

/** An edge that disables a non-input, or an output that disables an input. A grant may disable its rival. */
export function findWithdrawnOutput(search: StateSearch, rivals: ReadonlyMap<number, number>): Outcome {
  const { signalOf, stg } = search.prefix.net;
  const queries = disablings(search.prefix)
    .map(([t, u]) => ({ t, own: signalOf[t], lost: signalOf[u] }))
    .filter(({ own, lost }) => stg.signals[lost].kind !== 'input' || stg.signals[own].kind === 'output')
    .filter(({ own, lost }) => rivals.get(own) !== lost)
    .map(({ t, own, lost }) =>
      change(
        search,
        t,
        lost,
        'disables',
        (state) => `${state.edge(own)} disables the ${stg.signals[lost].kind} edge ${state.edge(lost)}`,
      ),
    );
  return search.find(queries);
}

/** An internal edge that enables or disables an input. */
export function findImproperInput(search: StateSearch): Outcome {
  const { prefix } = search;
  const { signalOf, stg } = prefix.net;
  const isInternal = (t: number): boolean => stg.signals[signalOf[t]]?.kind === 'internal';
  const isInput = (t: number): boolean => stg.signals[signalOf[t]]?.kind === 'input';
  const query = (t: number, u: number, effect: Effect): Query =>
    change(
      search,
      t,
      signalOf[u],
      effect,
      (state) =>
        `the internal edge ${state.edge(signalOf[t])}, which the environment cannot see, ${effect} the input ${state.edge(signalOf[u])}`,
    );
  const gains = occurring(prefix)
    .filter(isInternal)
    .flatMap((t) =>
      successors(prefix, t, (u) => signalOf[u] < 0)
        .filter(isInput)
        .map((u) => query(t, u, 'enables')),
    );
  const losses = disablings(prefix)
    .filter(([t, u]) => isInternal(t) && isInput(u))
    .map(([t, u]) => query(t, u, 'disables'));
  return search.find([...gains, ...losses]);
}

/** The candidates whose grants compete somewhere, and keep the protocol everywhere. Undefined past the budget. */
export function confirmMutexes(search: StateSearch, candidates: readonly Mutex[]): Mutex[] | undefined {
  const confirmed: Mutex[] = [];
  for (const mutex of candidates) {
    if (confirmed.some(({ grants }) => grants.some((grant) => mutex.grants.includes(grant)))) continue;
    const isMutex = arbitrates(search, mutex);
    if (isMutex === undefined) return undefined;
    if (isMutex) confirmed.push(mutex);
  }
  return confirmed;
}

function arbitrates(search: StateSearch, { requests, grants }: Mutex): boolean | undefined {
  const { signals } = search.prefix.net.stg;
  const [r1, r2, g1, g2] = [...requests, ...grants].map((name) => signals.findIndex((s) => s.name === name));
  const { states, stable } = search;
  const compete = search.exists([stable, states.signalEnabled(g1), states.signalEnabled(g2)]);
  if (!compete) return compete;
  const breaches = (request: number, grant: number, rival: number): number[] => {
    const [asked, granted, taken] = [request, grant, rival].map((signal) => states.value(signal));
    return [
      states.and([granted, taken]),
      states.and([states.xor(asked, granted), states.signalEnabled(request)]),
      states.xor(states.signalEnabled(grant), states.xor(states.and([asked, -taken]), granted)),
    ];
  };
  const isBroken = search.exists([stable, states.or([...breaches(r1, g1, g2), ...breaches(r2, g2, g1)])]);
  return isBroken === undefined ? undefined : !isBroken;
}

type Effect = 'enables' | 'disables';

/** Asks for a stable state in which the transition, with the dummies after it, has the effect on the signal. */
function change(
  search: StateSearch,
  transition: number,
  signal: number,
  effect: Effect,
  describe: (state: State) => string,
): Query {
  const { states, stable } = search;
  const { net } = search.prefix;
  const markedAfter = (place: number): number => {
    if (net.post[transition].includes(place)) return states.truth;
    return net.pre[transition].includes(place) ? -states.truth : states.marked(place);
  };
  const enabledAfter = (t: number): number =>
    net.preWeights[t].some((weight) => weight > 1) ? -states.truth : states.and(net.pre[t].map(markedAfter));
  const scope = cone(net, signal);
  const conditions =
    effect === 'enables'
      ? [-states.signalEnabled(signal), states.or(scope.map(enabledAfter))]
      : [states.signalEnabled(signal), -states.or(net.transitionsOf[signal].map(enabledAfter))];
  return {
    assumptions: [stable, states.transitionEnabled(transition), ...conditions],
    scope,
    test: (state) =>
      state.step(transition).offers(signal) === (effect === 'enables')
        ? { message: describe(state), trace: [...state.trace(), net.stg.transitions[transition].id] }
        : undefined,
  };
}
