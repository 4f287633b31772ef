// A query is a four-phase handshake with a choice of answers, such as the guard of a branch. One that is asked in
// several places ties those together, as a channel does. Each place gets signals of its own, and a mixer serves all.
import { type IndexedNet, indexNet, type Label, type Stg } from '@stgkit/net';
import { event, type Fragment, rewrite } from './fragment';
import type { Pieces } from './pieces';

interface Site {
  /** The request, and then the answers. */
  readonly signals: readonly string[];
  readonly transitions: readonly number[];
}

export function separateQueries(stg: Stg, fragments: readonly Fragment[], pieces: Pieces): Fragment[] {
  const net = indexNet(stg);
  const groups = new Map<string, Site[]>();
  for (const site of stg.places.flatMap((_, place) => siteAt(net, place) ?? [])) {
    const key = JSON.stringify(site.signals);
    if (!groups.get(key)?.push(site)) groups.set(key, [site]);
  }
  const renamed = new Map<string | undefined, Fragment>();
  for (const sites of groups.values()) {
    const inside = new Set(sites.flatMap((site) => site.transitions));
    const isComplete = [...inside].every((t) =>
      net.transitionsOf[net.signalOf[t]].every((other) => inside.has(other)),
    );
    if (sites.length < 2 || !isComplete) continue;
    const { signals } = sites[0];
    const own = sites.map(({ transitions }) => transitions.map((t) => stg.transitions[t]));
    const counts = own.map((site) =>
      signals.map((signal) => site.filter(({ label }) => label!.signal === signal).length),
    );
    pieces.mixQueries(signals, counts).forEach((fresh, i) => {
      for (const { id, label } of own[i]) {
        const role = signals.indexOf(label!.signal);
        renamed.set(
          id,
          event({ label: { signal: fresh[role], edge: label!.edge } }, role === 0 ? 'output' : 'input'),
        );
      }
    });
  }
  return fragments.map((root) =>
    rewrite(root, (node) => (node.kind === 'event' && renamed.get(node.id)) || node),
  );
}

/** The query whose answers compete for the place, if the circuit alone moves after it. */
function siteAt(net: IndexedNet, place: number): Site | undefined {
  const { stg, pre, post, producers, consumers, signalOf, initialMarking } = net;
  const labelOf = (t: number): Label => stg.transitions[t].label!;
  const is = (t: number, kind: string, edge: string): boolean =>
    stg.signals[signalOf[t]]?.kind === kind && labelOf(t).edge === edge;
  const only = (places: readonly number[]): number =>
    places.length === 1 && initialMarking[places[0]] === 0 ? places[0] : -1;
  const next = (t: number): number => {
    const link = only(post[t]);
    const isPlain = link >= 0 && producers[link].length === 1 && consumers[link].length === 1;
    return isPlain && only(pre[consumers[link][0]]) === link ? consumers[link][0] : -1;
  };
  const movesLocally = (t: number): boolean =>
    post[t].every((p) =>
      consumers[p].every((u) => signalOf[u] >= 0 && stg.signals[signalOf[u]].kind !== 'input'),
    );

  const requests = producers[place];
  const isRequest = (t: number, edge: string): boolean =>
    is(t, 'output', edge) && signalOf[t] === signalOf[requests[0]];
  if (consumers[place].length < 2 || requests.length === 0) return undefined;
  if (!requests.every((t) => isRequest(t, '+') && only(post[t]) === place)) return undefined;
  const arms: number[][] = [];
  for (const answer of consumers[place].toSorted((a, b) => signalOf[a] - signalOf[b])) {
    const withdrawal = is(answer, 'input', '+') && only(pre[answer]) === place ? next(answer) : -1;
    const end = isRequest(withdrawal, '-') ? next(withdrawal) : -1;
    if (!is(end, 'input', '-') || signalOf[end] !== signalOf[answer] || !movesLocally(end)) return undefined;
    arms.push([answer, withdrawal, end]);
  }
  if (new Set(arms.map(([answer]) => signalOf[answer])).size < arms.length) return undefined;
  return {
    signals: [requests[0], ...arms.map(([answer]) => answer)].map((t) => labelOf(t).signal),
    transitions: [...requests, ...arms.flat()],
  };
}
