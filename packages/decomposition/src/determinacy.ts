// A component with its triggers is correct if it is output-determinate: the edges seen so far decide which
// outputs are due. Refusing new auto-conflicts ensures that, unless the specification itself chooses unseen,
// by a dummy that cannot be contracted or between two edges of the same name. A hidden signal may then be
// all that tells the branches apart. Such a component is checked on its state graph, and gets signals back
// until the check succeeds. With all signals it is the specification, so this ends.
import { type IndexedNet, indexNet, type Stg } from '@stgkit/net';
import { buildStateGraph, determinise } from '@stgkit/statespace';

const BUDGET = { maxStates: 20_000 };
/** For a choice that the specifier answers for. Beyond this budget, their word is taken. */
const SPOT_CHECK = { maxStates: 1000 };

/** Whether the specifier answers for two transitions, given by id, never being enabled together. */
export type Vouching = (first: string, second: string) => boolean;

/** Vouches for the transitions that share a place in the specification. */
export function vouchingOf({ transitions }: Stg): Vouching {
  const arcs = new Map(transitions.map(({ id, pre }) => [id, pre]));
  return (first, second) =>
    arcs.get(first)?.some(({ place }) => arcs.get(second)?.some((arc) => arc.place === place)) ?? false;
}

/** `projectOn` makes the component anew, with at least the given signals. */
export function widenUntilDeterminate(
  component: Stg,
  specification: IndexedNet,
  vouches: Vouching,
  projectOn: (signals: ReadonlySet<string>) => Stg,
): { stg: Stg; wasWrong: boolean } {
  let stg = component;
  let wasWrong = false;
  while (stg.signals.length < specification.stg.signals.length) {
    const { ids, areVouched } = unseenChoices(indexNet(stg), vouches);
    if (ids.size === 0) break;
    const verdict = determinacyOf(stg, areVouched ? SPOT_CHECK : BUDGET);
    if (verdict === 'proved' || (verdict === 'undecided' && areVouched)) break;
    wasWrong ||= verdict === 'refuted';
    const kept = new Set(stg.signals.map((signal) => signal.name));
    // A graph that is too large will rarely shrink, so the steps towards the whole specification double.
    const count = verdict === 'refuted' ? 1 : Math.max(1, kept.size);
    stg = projectOn(new Set([...kept, ...nearestSignals(specification, ids, kept, count)]));
  }
  return { stg, wasWrong };
}

function determinacyOf(stg: Stg, budget: typeof BUDGET): 'proved' | 'refuted' | 'undecided' {
  const { graph } = buildStateGraph(stg, budget);
  return graph ? (determinise(graph, budget).verdict?.verdict ?? 'proved') : 'undecided';
}

/** The transitions in a choice that the next signal edge may not reveal. */
function unseenChoices(net: IndexedNet, vouches: Vouching): { ids: Set<string>; areVouched: boolean } {
  const ids = new Set<string>();
  let areVouched = true;
  for (const rivals of net.consumers) {
    rivals.forEach((t, i) => {
      for (const u of rivals.slice(0, i)) {
        const [a, b] = [net.stg.transitions[t], net.stg.transitions[u]];
        if (a.label && b.label && a.label.signal !== b.label.signal) continue;
        ids.add(a.id).add(b.id);
        areVouched &&= Boolean(a.label && b.label) && haveControlPlaces(net, t, u) && vouches(a.id, b.id);
      }
    });
  }
  return { ids, areVouched };
}

/** Whether each waits for a place of its own, as in a shared call. */
function haveControlPlaces({ pre }: IndexedNet, t: number, u: number): boolean {
  return pre[t].some((place) => !pre[u].includes(place)) && pre[u].some((place) => !pre[t].includes(place));
}

/** At least `count` signals not yet kept that lie nearest to the transitions, or else all signals. */
function nearestSignals(
  net: IndexedNet,
  ids: ReadonlySet<string>,
  kept: ReadonlySet<string>,
  count: number,
): string[] {
  const { transitions, signals } = net.stg;
  let ring = transitions.flatMap(({ id }, t) => (ids.has(id) ? [t] : []));
  const seen = new Set(ring);
  const found = new Set<string>();
  while (ring.length > 0) {
    for (const name of ring.flatMap((t) => transitions[t].label?.signal ?? [])) {
      if (!kept.has(name)) found.add(name);
    }
    if (found.size >= count) return [...found];
    const places = new Set(ring.flatMap((t) => [...net.pre[t], ...net.post[t]]));
    const neighbours = new Set([...places].flatMap((p) => [...net.producers[p], ...net.consumers[p]]));
    ring = [...neighbours].filter((t) => !seen.has(t));
    for (const t of ring) seen.add(t);
  }
  return signals.map((signal) => signal.name);
}
