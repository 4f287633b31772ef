// Combines sites into consistent signals and shortlists those that resolve the most conflicts for their cost.
//
// Sets of up to four sites whose signatures cancel are found by hashing. The best of them then grow by taking
// in further sets, which gives the signals that switch many times in a cycle.
import { countBits, mix } from './bits';
import type { Effect, RatedSite, Separation } from './separation';
import type { Work } from './work';

export interface Combination {
  readonly sites: readonly RatedSite[];
  readonly effect: Effect;
  readonly price: number;
}

/** The price of a signal with this cost that leaves this many of the conflicts. Lower is better. */
export type Pricing = (cost: number, left: number) => number;

/** About how many sets of each size are tried. */
const MAX_SETS = 300;
/** Sets of four are looked for only among this many signatures. */
const MAX_SIGNATURES = 200;
/** How many of the best sets try to grow. */
const SEEDS = 4;

export function shortlist(
  sites: readonly RatedSite[],
  separation: Separation,
  pricing: Pricing,
  work: Work,
): Combination[] {
  const groups = representatives(sites, work);
  const consistent = [...smallSets(groups, work), ...largeSets(groups, work)];
  const sets = consistent.map((members): Combination => {
    const effect = separation.sum(members);
    const left = separation.conflictsLeft(effect, separation.none);
    return { sites: members, effect, price: pricing(effect.cost + 2 * work.random(), left) };
  });
  work.steps += 10 * sets.length;
  const best = cheapest(sets, 12);
  const grown: Combination[] = [];
  for (const seed of best.slice(0, SEEDS)) {
    let current: Combination | undefined = seed;
    while ((current = grow(current, sets, separation, pricing, work))) {
      grown.push(current);
      if (current.price > 1.3 * seed.price) break;
    }
  }
  return [...best, ...grown].sort((a, b) => a.price - b.price);
}

export function areDisjoint(sites: readonly RatedSite[]): boolean {
  const seen: number[] = [];
  for (const site of sites) {
    for (const state of site.region) {
      while (seen.length <= state >> 5) seen.push(0);
      if (seen[state >> 5] & (1 << (state & 31))) return false;
      seen[state >> 5] |= 1 << (state & 31);
    }
  }
  return true;
}

function cheapest(combinations: Combination[], count: number): Combination[] {
  const found: Combination[] = [];
  for (const combination of combinations.sort((a, b) => a.price - b.price).slice(0, 20 * count)) {
    if (areDisjoint(combination.sites) && found.push(combination) === count) break;
  }
  return found;
}

/** The best union with one of the sets that leaves fewer conflicts. */
function grow(
  seed: Combination,
  sets: readonly Combination[],
  separation: Separation,
  pricing: Pricing,
  work: Work,
): Combination | undefined {
  const before = separation.conflictsLeft(seed.effect, separation.none);
  if (before === 0) return undefined;
  work.steps += sets.length;
  let best: readonly RatedSite[] | undefined;
  let lowest = Infinity;
  for (const set of sets) {
    const left = separation.conflictsLeft(seed.effect, set.effect);
    if (left >= before) continue;
    const price = pricing(seed.effect.cost + set.effect.cost + 2 * work.random(), left);
    if (price >= lowest || !areDisjoint([...set.sites, ...seed.sites])) continue;
    best = [...seed.sites, ...set.sites];
    lowest = price;
  }
  return best && { sites: best, effect: separation.sum(best), price: lowest };
}

/** Of the sites that separate the same pairs, one that is cheap and touches few. Grouped by signature. */
function representatives(sites: readonly RatedSite[], work: Work): Map<number, RatedSite[]> {
  const chosen = new Map<number, { site: RatedSite; rank: number }>();
  for (const site of sites) {
    let key = site.signature;
    let rank = site.cost + 3 * work.random() + site.region.length / site.triggers.length / 4;
    for (let i = 0; i < site.odd.length; i++) {
      key = mix(key + 1) ^ site.odd[i];
      rank += 4 * countBits(site.touched[i]);
    }
    if (rank < (chosen.get(key)?.rank ?? Infinity)) chosen.set(key, { site, rank });
  }
  const groups = new Map<number, RatedSite[]>();
  for (const { site } of chosen.values()) addTo(groups, site.signature, site);
  return groups;
}

/** The consistent sets of one or two sites. */
function smallSets(groups: ReadonlyMap<number, RatedSite[]>, work: Work): RatedSite[][] {
  const lists = [...groups.values()];
  const pairs = lists.flatMap((list) => list.flatMap((a, i) => list.slice(0, i).map((b) => [a, b])));
  const sets = pairs.length > 2 * MAX_SETS ? work.shuffled(pairs).slice(0, 2 * MAX_SETS) : pairs;
  for (const site of groups.get(0) ?? []) sets.push([site]);
  return sets;
}

/** The consistent sets of three or four sites. */
function largeSets(groups: ReadonlyMap<number, RatedSite[]>, work: Work): RatedSite[][] {
  const sets: RatedSite[][] = [];
  for (const patterns of cancellingSignatures([...groups.keys()].filter(Boolean), work)) {
    const kept = patterns.length > MAX_SETS ? work.shuffled(patterns).slice(0, MAX_SETS) : patterns;
    for (const pattern of kept) {
      const choices = pattern.map((signature) => groups.get(signature) ?? []);
      sets.push(...selections(choices, Math.ceil(MAX_SETS / kept.length), work));
    }
  }
  return sets;
}

/** The triples, and the quadruples, of distinct signatures that cancel. */
function cancellingSignatures(all: readonly number[], work: Work): number[][][] {
  const known = new Set(all);
  const signatures = all.length > MAX_SIGNATURES ? work.shuffled(all).slice(0, MAX_SIGNATURES) : [...all];
  signatures.sort((a, b) => a - b);
  work.steps += signatures.length ** 2;
  const triples: number[][] = [];
  const quadruples: number[][] = [];
  const pairsBySum = new Map<number, number[][]>();
  signatures.forEach((a, i) => {
    for (const b of signatures.slice(i + 1)) {
      if (known.has(a ^ b) && (a ^ b) > b) triples.push([a, b, a ^ b]);
      for (const pair of pairsBySum.get(a ^ b) ?? []) if (pair[1] < a) quadruples.push([...pair, a, b]);
      addTo(pairsBySum, a ^ b, [a, b]);
    }
  });
  return [triples, quadruples];
}

/** The ways to take one item from each list, or `limit` random ones where there are more. */
function selections<Item>(lists: readonly Item[][], limit: number, work: Work): Item[][] {
  if (lists.reduce((product, list) => product * list.length, 1) > limit) {
    return Array.from({ length: limit }, () => lists.map((list) => list[work.below(list.length)]));
  }
  return lists.reduce<Item[][]>(
    (ways, list) => ways.flatMap((way) => list.map((item) => [...way, item])),
    [[]],
  );
}

function addTo<Item>(groups: Map<number, Item[]>, key: number, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}
