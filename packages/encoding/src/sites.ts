// Lists the sites of a deterministic state graph: the places where one edge of a new signal can go.
//
// A site lies before a non-input event, or after any event and before later non-input ones, in sequence or
// concurrently with what happens in between. No site delays an input, or an event that is already enabled
// when the site is entered. So sites with disjoint regions keep a graph speed-independent and bisimilar.
import type { StateGraph } from '@stgkit/statespace';
import type { Event, Events } from './events';
import type { Switching } from './state-signal';
import type { Work } from './work';

export interface Site extends Switching {
  /** A guess at the literals that it adds: one for each signal that triggers it or waits for it. */
  readonly cost: number;
}

/** A concurrent site may span about as many states as this number of events does. */
const SPAN = 16;

export function sitesOf(graph: StateGraph, events: Events, work: Work): Site[] {
  const finder = new SiteFinder(graph, events, work);
  const outputs = graph.signals.flatMap((signal, index) => (signal.kind === 'input' ? [] : [index]));
  const sites: Site[] = [];
  for (const event of events.list) {
    const before = finder.before(event);
    if (before) sites.push(before);
    const tightest = finder.after(event, undefined, graph.size);
    if (!tightest) continue;
    sites.push(tightest);
    const limit = 2 * tightest.region.length + (SPAN * graph.size) / events.list.length;
    for (const output of outputs) {
      const site = finder.after(event, output, limit);
      if (site && site.region.length > tightest.region.length) sites.push(site);
    }
  }
  return sites;
}

class SiteFinder {
  /** A state is in the region at hand where its mark is the current one. */
  private readonly marks: Int32Array;
  private mark = 0;

  constructor(
    private readonly graph: StateGraph,
    private readonly events: Events,
    private readonly work: Work,
  ) {
    this.marks = new Int32Array(graph.size);
  }

  /** The site that takes over all triggers of an event. A single trigger is left to `after`. */
  before(event: Event): Site | undefined {
    const { ofArc } = this.events;
    const triggers = new Set(event.enabling.map((arc) => ofArc[arc]));
    if (event.isInput || triggers.size === 0) return undefined;
    const [first] = triggers;
    if (triggers.size === 1 && this.events.list[first].arcs.length === event.enabling.length)
      return undefined;
    const site = this.grow(event.enabling, (other) => other === event, event.arcs.length);
    const isInside = (arc: number): boolean => this.marks[this.events.arcSource[arc]] === this.mark;
    const reentered = event.enabling.some((arc) => isInside(arc) && this.events.list[ofArc[arc]] !== event);
    return reentered ? undefined : site;
  }

  /** The site from an event to the next edge of an output, or, without one, to whichever outputs come next. */
  after(event: Event, output: number | undefined, limit: number): Site | undefined {
    const waits = (other: Event, index: number): boolean =>
      (output === undefined ? !other.isInput : other.signal === output) && !event.concurrent.has(index);
    return this.grow(event.arcs, waits, limit, event);
  }

  /** Follows the triggers up to the events that wait. Fails on passing `barred`, or more than `limit` states. */
  private grow(
    triggers: readonly number[],
    waits: (event: Event, index: number) => boolean,
    limit: number,
    barred?: Event,
  ): Site | undefined {
    const { firstArc, arcTarget } = this.graph;
    const { list, ofArc } = this.events;
    const { marks } = this;
    const mark = ++this.mark;
    const region: number[] = [];
    const delayed: number[] = [];
    const enter = (arc: number): void => {
      if (marks[arcTarget[arc]] !== mark) region.push(arcTarget[arc]);
      marks[arcTarget[arc]] = mark;
    };
    triggers.forEach(enter);
    for (let i = 0; i < region.length; i++) {
      if (region.length > limit) return undefined;
      for (let arc = firstArc[region[i]]; arc < firstArc[region[i] + 1]; arc++) {
        this.work.steps++;
        const event = list[ofArc[arc]];
        if (waits(event, ofArc[arc])) delayed.push(arc);
        else if (event === barred) return undefined;
        else enter(arc);
      }
    }
    if (delayed.length === 0) return undefined;
    return { triggers, delayed, region, cost: this.countSignals(triggers) + this.countSignals(delayed) };
  }

  private countSignals(arcs: readonly number[]): number {
    const signals: number[] = [];
    for (const arc of arcs) {
      if (!signals.includes(this.graph.arcSignal[arc])) signals.push(this.graph.arcSignal[arc]);
    }
    return signals.length;
  }
}
