// Lists the sites of a deterministic state graph: the places where one edge of a new signal can go.
//
// A site begins after an event, or where several events join or merge, and ends before later non-input events,
// at once or concurrently with what lies between. No site delays an input, or an event that is already enabled
// when the site is entered. So sites with disjoint regions keep a graph speed-independent and bisimilar.
import type { StateGraph } from '@stgkit/statespace';
import { arcOf, type Events } from './events';
import type { Switching } from './state-signal';
import type { Work } from './work';

export interface Site extends Switching {
  /** A guess at the literals that it adds: one for each signal that triggers it or waits for it. */
  readonly cost: number;
}

/** A concurrent site may span about as many states as this number of events does. */
const SPAN = 16;
const ANY_OUTPUT = -1;

export function sitesOf(graph: StateGraph, events: Events, work: Work): Site[] {
  const finder = new SiteFinder(graph, events, work);
  const starts = [...events.list.map((event) => event.arcs), ...joinsOf(events)];
  return starts.flatMap((triggers) => finder.sitesAfter(triggers));
}

/** The distinct sets of arcs that enable an event and are not just another event's arcs. */
function joinsOf({ list, ofArc }: Events): number[][] {
  const joins = new Map<string, number[]>();
  for (const { enabling } of list) {
    if (enabling.length === 0) continue;
    const first = ofArc[enabling[0]];
    const isEvent =
      list[first].arcs.length === enabling.length && enabling.every((arc) => ofArc[arc] === first);
    if (!isEvent) joins.set(enabling.join(), enabling);
  }
  return [...joins.values()];
}

/** Each set is an array of marks, and holds the items that bear the current one. */
class SiteFinder {
  private readonly inRegion: Int32Array;
  private regionMark = 0;
  /** Room for the site at hand, since most attempts fail. */
  private readonly region: number[] = [];
  private readonly delayed: number[] = [];
  private readonly isTrigger: Int32Array;
  /** The events that must not wait: inputs, and those that stay enabled while a trigger fires. */
  private readonly isFree: Int32Array;
  private startMark = 0;
  private readonly outputs: number[];

  constructor(
    private readonly graph: StateGraph,
    private readonly events: Events,
    private readonly work: Work,
  ) {
    this.inRegion = new Int32Array(graph.size);
    this.isTrigger = new Int32Array(graph.arcTarget.length);
    this.isFree = Int32Array.from(events.list, (event) => (event.isInput ? 2 ** 31 - 1 : 0));
    this.outputs = [...graph.signals.keys()].filter((signal) => graph.signals[signal].kind !== 'input');
  }

  /** The site that delays whichever outputs come next, and those that delay the next edge of just one. */
  sitesAfter(triggers: readonly number[]): Site[] {
    this.start(triggers);
    const cost = this.countSignals(triggers);
    const tightest = this.grow(triggers, cost, ANY_OUTPUT, this.graph.size);
    if (!tightest) return [];
    const sites = [tightest];
    const limit = 2 * tightest.region.length + (SPAN * this.graph.size) / this.events.list.length;
    for (const output of this.outputs) {
      const site = this.grow(triggers, cost, output, limit);
      if (site && site.region.length > tightest.region.length) sites.push(site);
    }
    return sites;
  }

  private start(triggers: readonly number[]): void {
    const { graph, isFree } = this;
    const { ofArc, arcSource } = this.events;
    const mark = ++this.startMark;
    for (const arc of triggers) {
      this.isTrigger[arc] = mark;
      const target = graph.arcTarget[arc];
      for (let next = graph.firstArc[target]; next < graph.firstArc[target + 1]; next++) {
        const signal = graph.arcSignal[next];
        if (isFree[ofArc[next]] >= mark || signal === graph.arcSignal[arc]) continue;
        if (arcOf(graph, arcSource[arc], signal) >= 0) isFree[ofArc[next]] = mark;
      }
    }
  }

  /** Follows the triggers up to the events that wait. Fails on passing a trigger, or more than `limit` states. */
  private grow(triggers: readonly number[], cost: number, output: number, limit: number): Site | undefined {
    const { firstArc, arcTarget, arcSignal } = this.graph;
    const { ofArc } = this.events;
    const { inRegion, isFree, isTrigger, startMark } = this;
    const mark = ++this.regionMark;
    const { region, delayed } = this;
    let states = 0;
    let arcs = 0;
    for (const arc of triggers) {
      if (inRegion[arcTarget[arc]] !== mark) region[states++] = arcTarget[arc];
      inRegion[arcTarget[arc]] = mark;
    }
    for (let i = 0; i < states; i++) {
      if (states > limit) return undefined;
      this.work.steps += firstArc[region[i] + 1] - firstArc[region[i]];
      for (let arc = firstArc[region[i]]; arc < firstArc[region[i] + 1]; arc++) {
        if ((output === ANY_OUTPUT || arcSignal[arc] === output) && isFree[ofArc[arc]] < startMark) {
          delayed[arcs++] = arc;
        } else if (isTrigger[arc] === startMark) {
          return undefined;
        } else if (inRegion[arcTarget[arc]] !== mark) {
          inRegion[arcTarget[arc]] = mark;
          region[states++] = arcTarget[arc];
        }
      }
    }
    if (arcs === 0) return undefined;
    const waiting = delayed.slice(0, arcs);
    const readers = output === ANY_OUTPUT ? this.countSignals(waiting) : 1;
    return { triggers, delayed: waiting, region: region.slice(0, states), cost: cost + readers };
  }

  private countSignals(arcs: readonly number[]): number {
    const signals: number[] = [];
    for (const arc of arcs) {
      if (!signals.includes(this.graph.arcSignal[arc])) signals.push(this.graph.arcSignal[arc]);
    }
    return signals.length;
  }
}
