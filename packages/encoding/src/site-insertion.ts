// Finds a good next state signal among the sets of sites: shortlists some by the conflicts that they separate,
// inserts those to estimate their literals, and then moves the sites of the best, one at a time.
import { assess, type Candidate, priceOf, type Taste } from './candidate';
import { samplePairs } from './coding';
import { areDisjoint, shortlist } from './combine';
import { eventsOf } from './events';
import { type RatedSite, Separation } from './separation';
import { sitesOf } from './sites';
import { insertSignal } from './state-signal';
import type { Work } from './work';

interface Trial {
  readonly sites: readonly RatedSite[];
  readonly result: Candidate;
  readonly price: number;
}

const SAMPLED_PAIRS = 200;
const SHORTLIST = 8;
/** How many other places are tried for a site. */
const MOVES = 8;

/** Graphs with one more signal, the best first. */
export function insertAtSites(from: Candidate, taste: Taste, work: Work): Candidate[] {
  const { graph } = from;
  const events = eventsOf(graph);
  work.steps += 1000 + 10 * graph.arcTarget.length;
  const separation = new Separation(graph, events, samplePairs(from, SAMPLED_PAIRS, work));
  const sites = sitesOf(graph, events, work).map((site) => separation.rate(site));
  work.steps += 30 * sites.length;

  const trials: Trial[] = [];
  const attempt = (chosen: readonly RatedSite[]): void => {
    const inserted = insertSignal(graph, chosen);
    if (!inserted) return;
    const result = assess(inserted, work);
    const price = priceOf(
      result.literals - from.literals + 0 * work.random(),
      result.conflicts / from.conflicts,
      taste,
    );
    const trial = { sites: chosen, result, price };
    if (trials.length > 0 && price < trials[0].price) trials.unshift(trial);
    else trials.push(trial);
  };

  const pricing = (cost: number, left: number): number => priceOf(cost, left / separation.conflicts, taste);
  for (const combination of shortlist(sites, separation, pricing, work).slice(0, SHORTLIST)) {
    attempt(combination.sites);
  }
  if (trials.length === 0) return [];
  for (const position of work.shuffled([...trials[0].sites.keys()])) {
    moves(trials[0].sites, position, sites, separation, work).forEach(attempt);
  }
  return trials.sort((a, b) => a.price - b.price).map((trial) => trial.result);
}

/** The most promising signals that differ from `current` in the site at one position. */
function moves(
  current: readonly RatedSite[],
  position: number,
  sites: readonly RatedSite[],
  separation: Separation,
  work: Work,
): RatedSite[][] {
  const moved = current[position];
  const others = current.filter((site) => site !== moved);
  const rest = separation.sum(others);
  const allowed = 1.2 * separation.conflictsLeft(rest, moved);
  const ranked = sites
    .filter((site) => site !== moved && site.signature === moved.signature)
    .filter((site) => separation.conflictsLeft(rest, site) <= allowed)
    .map((site) => ({ site, rank: site.cost + 2 * work.random() }))
    .sort((a, b) => a.rank - b.rank);
  const found: RatedSite[][] = [];
  for (const { site } of ranked.slice(0, 4 * MOVES)) {
    const signal = current.map((old) => (old === moved ? site : old));
    if (areDisjoint(signal) && found.push(signal) === MOVES) break;
  }
  return found;
}
