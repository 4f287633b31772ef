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
  /** A guess at the literals that it adds: its triggers and readers, less what the readers no longer need. */
  readonly cost: number;
}

/** A concurrent site may span about as many states as this number of events does. */
const SPAN = 16;
/** The chance that an output no longer reads a signal once the new one stands between them. */
const RELIEF = 0.8;

/** Of the sites that reach past the next outputs, only a random share is listed if `breadth` is below 1. */
export function sitesOf(graph: StateGraph, events: Events, work: Work, breadth = 1): Site[] {
  const finder = new SiteFinder(graph, events, work, breadth);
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

function isSame(a: Switching, b: Switching): boolean {
  return a.delayed.length === b.delayed.length && a.delayed.every((arc, i) => arc === b.delayed[i]);
}

/** Each set is an array of marks, and holds the items that bear the current one. */
class SiteFinder {
  private readonly inRegion: Int32Array;
  private readonly waits: Int32Array;
  private regionMark = 0;
  /** Per signal, whether the latest attempt went past an edge of it that could have waited. */
  private readonly passed: Uint8Array;
  /** Room for the site at hand, since most attempts fail. */
  private readonly region: number[] = [];
  private readonly delayed: number[] = [];
  private readonly isTrigger: Int32Array;
  /** The events that must not wait, since they stay enabled while a trigger fires. */
  private readonly isFree: Int32Array;
  /** The signals that a trigger enables, and which may no longer have to read it. */
  private readonly triggered: Int32Array;
  private startMark = 0;
  private readonly outputs: number[];

  constructor(
    private readonly graph: StateGraph,
    private readonly events: Events,
    private readonly work: Work,
    private readonly breadth: number,
  ) {
    this.inRegion = new Int32Array(graph.size);
    this.waits = new Int32Array(graph.signals.length);
    this.passed = new Uint8Array(graph.signals.length);
    this.triggered = new Int32Array(graph.signals.length);
    this.isTrigger = new Int32Array(graph.arcTarget.length);
    this.isFree = new Int32Array(events.list.length);
    this.outputs = [...graph.signals.keys()].filter((signal) => graph.signals[signal].kind !== 'input');
  }

  /**
   * The sites that delay whichever outputs come next, or the next edge of any one output. At a fork, also those
   * that delay all branches but one, or one branch and a later output.
   */
  sitesAfter(triggers: readonly number[]): Site[] {
    this.start(triggers);
    const tightest = this.grow(triggers, this.outputs, this.graph.size);
    if (!tightest) return [];
    const next = this.signalsOf(tightest.delayed);
    const choices = this.outputs.map((output) => [output]);
    if (next.length > 2) choices.push(...next.map((spared) => next.filter((output) => output !== spared)));
    const later = this.outputs.filter((output) => !next.includes(output));
    if (next.length > 1) choices.push(...next.flatMap((first) => later.map((second) => [first, second])));
    const limit = 2 * tightest.region.length + (SPAN * this.graph.size) / this.events.list.length;
    const sites: Switching[] = [tightest];
    // Outputs that a failed attempt never passed would not have stopped it, so they need no attempt of their own.
    const failures: Uint8Array[] = [];
    for (const outputs of [[], ...choices]) {
      if (outputs.some((output) => !next.includes(output)) && this.skips()) continue;
      if (failures.some((passed) => outputs.every((output) => passed[output] === 0))) continue;
      const site = this.grow(triggers, outputs, limit);
      if (!site) failures.push(this.passed.slice());
      else if (site.region.length > tightest.region.length && !sites.some((old) => isSame(old, site))) {
        sites.push(site);
      }
    }
    const causes = this.signalsOf(triggers).length;
    return sites.map(({ delayed, region }) => {
      const readers = this.signalsOf(delayed);
      const relieved = readers.filter((signal) => this.triggered[signal] === this.startMark).length;
      return {
        triggers,
        delayed,
        region,
        cost: Math.max(1, causes + readers.length - RELIEF * causes * relieved),
      };
    });
  }

  private skips(): boolean {
    return this.breadth < 1 && this.work.random() > this.breadth;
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
        if (isFree[ofArc[next]] === mark || signal === graph.arcSignal[arc]) continue;
        if (arcOf(graph, arcSource[arc], signal) >= 0) isFree[ofArc[next]] = mark;
        else this.triggered[signal] = mark;
      }
    }
  }

  /** Follows the triggers up to the outputs. Fails on passing a trigger, or more than `limit` states. */
  private grow(
    triggers: readonly number[],
    outputs: readonly number[],
    limit: number,
  ): Switching | undefined {
    const { firstArc, arcTarget, arcSignal } = this.graph;
    const { ofArc } = this.events;
    const { inRegion, waits, isFree, isTrigger, startMark } = this;
    const passed = this.passed.fill(0);
    const mark = ++this.regionMark;
    for (const output of outputs) waits[output] = mark;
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
        if (isFree[ofArc[arc]] !== startMark) {
          if (waits[arcSignal[arc]] === mark) {
            delayed[arcs++] = arc;
            continue;
          }
          passed[arcSignal[arc]] = 1;
        }
        if (isTrigger[arc] === startMark) return undefined;
        if (inRegion[arcTarget[arc]] !== mark) {
          inRegion[arcTarget[arc]] = mark;
          region[states++] = arcTarget[arc];
        }
      }
    }
    if (arcs === 0) return undefined;
    return { triggers, delayed: delayed.slice(0, arcs), region: region.slice(0, states) };
  }

  private signalsOf(arcs: readonly number[]): number[] {
    const signals: number[] = [];
    for (const arc of arcs) {
      if (!signals.includes(this.graph.arcSignal[arc])) signals.push(this.graph.arcSignal[arc]);
    }
    return signals;
  }
}
