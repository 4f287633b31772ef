// Finds a next state signal among the sets of sites: shortlists some by the conflicts that they separate,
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
/** A graph with more arcs gets fewer sites and fewer tries, since each costs in proportion to its size. */
const FULL_BREADTH_ARCS = 1500;
/** How many signals of the shortlist are tried, and how many other places for a site. */
const MAX_TRIES = 8;
const MIN_TRIES = 3;
/** A move may leave this many times as many conflicts. */
const MOVE_TOLERANCE = 1.2;
/** A gamble takes prices to be up to this many times higher than they are. */
const GAMBLE_NOISE = 3;

export class SiteInsertion {
  private readonly separation: Separation;
  private readonly sites: readonly RatedSite[];
  private readonly tries: number;
  /** The best comes first. */
  private readonly trials: Trial[] = [];

  constructor(
    private readonly from: Candidate,
    private readonly taste: Taste,
    private readonly work: Work,
  ) {
    const { graph } = from;
    const events = eventsOf(graph);
    const breadth = Math.min(1, FULL_BREADTH_ARCS / graph.arcTarget.length);
    this.tries = Math.max(MIN_TRIES, Math.round(MAX_TRIES * breadth));
    this.separation = new Separation(graph, events, samplePairs(from, SAMPLED_PAIRS, work));
    this.sites = sitesOf(graph, events, work, breadth ** 2).map((site) => this.separation.rate(site));
    work.steps += 1000 + 10 * graph.arcTarget.length + 30 * this.sites.length;
  }

  /** Graphs with one more signal, the best first. */
  best(): Candidate[] {
    for (const sites of this.shortlist(0).slice(0, this.tries)) this.attempt(sites);
    for (const position of this.work.shuffled([...(this.trials[0]?.sites.keys() ?? [])])) {
      for (const sites of this.moves(this.trials[0].sites, position)) this.attempt(sites);
    }
    return this.trials.sort((a, b) => a.price - b.price).map((trial) => trial.result);
  }

  /** A graph with a signal that is only plausible. It leads the search away from what greed always finds. */
  gamble(): Candidate | undefined {
    const [sites] = this.shortlist(GAMBLE_NOISE);
    const graph = sites && insertSignal(this.from.graph, sites);
    return graph && assess(graph, this.work);
  }

  private shortlist(noise: number): (readonly RatedSite[])[] {
    const { separation, taste, work } = this;
    const pricing = (cost: number, left: number): number =>
      priceOf(cost, left / separation.conflicts, taste) * (1 + noise * work.random());
    return shortlist(this.sites, separation, pricing, work).map((combination) => combination.sites);
  }

  private attempt(sites: readonly RatedSite[]): void {
    const { from, trials } = this;
    const isSame = (trial: Trial): boolean =>
      trial.sites.length === sites.length && trial.sites.every((site) => sites.includes(site));
    const graph = trials.some(isSame) ? undefined : insertSignal(from.graph, sites);
    if (!graph) return;
    const result = assess(graph, this.work);
    const price = priceOf(result.literals - from.literals, result.conflicts / from.conflicts, this.taste);
    if (trials.length > 0 && price < trials[0].price) trials.unshift({ sites, result, price });
    else trials.push({ sites, result, price });
  }

  /** The most promising signals that differ from `current` in the site at one position. */
  private moves(current: readonly RatedSite[], position: number): RatedSite[][] {
    const { separation, work } = this;
    const moved = current[position];
    const rest = separation.sum(current.filter((site) => site !== moved));
    const allowed = MOVE_TOLERANCE * separation.conflictsLeft(rest, moved);
    const ranked = this.sites
      .filter((site) => site !== moved && site.signature === moved.signature)
      .filter((site) => separation.conflictsLeft(rest, site) <= allowed)
      .map((site) => ({ site, rank: site.cost + 2 * work.random() }))
      .sort((a, b) => a.rank - b.rank);
    const found: RatedSite[][] = [];
    for (const { site } of ranked.slice(0, 4 * this.tries)) {
      const signal = current.map((old) => (old === moved ? site : old));
      if (areDisjoint(signal) && found.push(signal) === this.tries) break;
    }
    return found;
  }
}
