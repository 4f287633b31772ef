// Covers a net with safe SCSMs: strongly connected state machines with one token, each with all transitions of
// its places. Takes any net. A cover proves the net safe, but not live; its SCSMs may be redundant.
// Follows sections 5.3 and 5.4 of Kangsah, "Structural Decomposition of STGs".
import { type IndexedNet, indexNet, type Stg } from '@stgkit/net';
import { levelCircles, regulationCircles, release } from './free-choice';
import { ScsmSearch } from './scsm-search';
import { structureGraphOf } from './structure-graph';

export interface Scsm {
  /** A `released` one passes a choice that is not free, and a `plain` one does not. */
  readonly kind: 'plain' | 'regulation' | 'level' | 'released';
  readonly places: readonly string[];
  readonly transitions: readonly string[];
}

export interface ScsmCover {
  /** Without a cover, the SCSMs that were found all the same. */
  readonly scsms: readonly Scsm[];
  /** The places in none of them. */
  readonly uncovered: readonly string[];
  /** Why there is no cover. Absent if there is one. */
  readonly reason?: string;
}

const MAX_STEPS = 30_000_000;
/** No place may take more than this share of the steps, so that a hard one leaves some for the others. */
const SHARE_OF_ONE_SEARCH = 1 / 100;

export function coverOf(stg: Stg, options: { maxSteps?: number } = {}): ScsmCover {
  const { maxSteps = MAX_STEPS } = options;
  const arcs = stg.transitions.flatMap((t) => [...t.pre, ...t.post]);
  const weighted = new Set(arcs.filter((arc) => arc.weight > 1).map((arc) => arc.place));
  const net = indexNet(withoutPlaces(stg, weighted));
  const circles = [
    ...regulationCircles(net).map((places) => scsmOn(net, places, 'regulation')),
    ...levelCircles(net).map((places) => scsmOn(net, places, 'level')),
  ];
  const { found, isExhaustive } = searchReleased(net, placesIn(circles), maxSteps);
  const scsms = [...circles, ...found];

  const covered = placesIn(scsms);
  const uncovered = stg.places.map((place) => place.name).filter((name) => !covered.has(name));
  const isolated = stg.transitions.find((t) => t.pre.length + t.post.length === 0);
  const without = (reason: string): ScsmCover => ({ scsms, uncovered, reason });
  if (weighted.size > 0) return without(`an arc at ${[...weighted][0]} has a weight above 1`);
  if (!isExhaustive) return without('the search for state machines ran out of steps');
  if (uncovered.length > 0) return without(`no state machine with one token passes ${uncovered[0]}`);
  return isolated ? without(`${isolated.id} has no place`) : { scsms, uncovered };
}

/** Searches from each place that is not yet covered, the marked ones first. */
function searchReleased(
  net: IndexedNet,
  covered: ReadonlySet<string>,
  maxSteps: number,
): { found: Scsm[]; isExhaustive: boolean } {
  const graph = structureGraphOf(release(net.stg));
  const indices = new Map(net.stg.places.map(({ name }, place) => [name, place]));
  const nodes = graph.mapNodes((key, { sequence, tokens }) => {
    const names = sequence.filter(({ kind }) => kind === 'place').map(({ name }) => name);
    const isSeed = names.some((name) => indices.has(name) && !covered.has(name));
    const places = names.flatMap((name) => indices.get(name) ?? []);
    return { key: Number(key), tokens, places, isSeed, isReleased: places.length < names.length };
  });
  const search = new ScsmSearch(graph);
  const found: Scsm[] = [];
  const undecided: number[] = [];
  for (const { key, isSeed } of nodes.toSorted((a, b) => b.tokens - a.tokens)) {
    if (!isSeed || search.uses[key] > 0) continue;
    const result = search.find(key, Math.min(maxSteps, search.steps + maxSteps * SHARE_OF_ONE_SEARCH));
    if (result === 'budget') undecided.push(key);
    if (typeof result === 'string') continue;
    const places = result.flatMap((node) => nodes[node].places);
    found.push(scsmOn(net, places, result.some((node) => nodes[node].isReleased) ? 'released' : 'plain'));
  }
  return { found, isExhaustive: undecided.every((key) => search.uses[key] > 0) };
}

function scsmOn({ stg, consumers }: IndexedNet, places: readonly number[], kind: Scsm['kind']): Scsm {
  const ascending = (a: number, b: number): number => a - b;
  const transitions = places.flatMap((place) => consumers[place]);
  return {
    kind,
    places: places.toSorted(ascending).map((place) => stg.places[place].name),
    transitions: transitions.sort(ascending).map((t) => stg.transitions[t].id),
  };
}

function placesIn(scsms: readonly Scsm[]): Set<string> {
  return new Set(scsms.flatMap((scsm) => scsm.places));
}

function withoutPlaces(stg: Stg, names: ReadonlySet<string>): Stg {
  const stays = ({ place }: { place: string }): boolean => !names.has(place);
  return {
    ...stg,
    places: stg.places.filter(({ name }) => !names.has(name)),
    transitions: stg.transitions.map((t) => ({ ...t, pre: t.pre.filter(stays), post: t.post.filter(stays) })),
  };
}
