// Builds the complete finite prefix of an STG (Esparza, Römer and Vogler, "An improvement of McMillan's unfolding
// algorithm"), and on the way decides safeness and consistency. Dummies and toggles are allowed.
//
// Events are added in the order of the sizes of their local configurations. An inconsistent STG is refuted with a
// shortest trace. A net that is not safe, or a spent budget, gives `undecided`.
import { type IndexedNet, indexNet, type Refuted, type Stg, type Undecided } from '@stgkit/net';
import { IntList } from '../int-list';
import type { Budget } from '../state-graph';
import { Alternation } from './alternation';
import { Cutoffs, type Extension } from './cutoffs';
import { OccurrenceNet } from './occurrence-net';
import type { Prefix } from './prefix';

export type PrefixResult =
  | { readonly prefix: Prefix; readonly verdict?: undefined }
  | { readonly prefix?: undefined; readonly verdict: Refuted<'inconsistent'> | Undecided };

export const DEFAULT_EVENTS = 200_000;
/** Holds whatever the caller asks for, as does `MOST_ARCS`. */
const MOST_EVENTS = 2_000_000;
const MOST_ARCS = 20_000_000;
const STEPS_PER_EVENT = 4000;

/** `maxStates` bounds the events, each of which stands for one state. */
export function unfold(stg: Stg, { maxStates = DEFAULT_EVENTS }: Budget = {}): PrefixResult {
  if (!(maxStates >= 0)) throw new RangeError(`maxStates cannot be ${maxStates}`);
  return new Unfolder(indexNet(stg), maxStates).run();
}

class Unfolder {
  private readonly process: OccurrenceNet;
  private readonly cutoffs: Cutoffs;
  private readonly alternation: Alternation;
  private readonly isCutoff = new IntList();
  /** The extensions that wait, by the size of their local configurations. */
  private readonly levels: Extension[][] = [];
  private extensions = 0;
  private arcs = 0;
  private readonly rivals = new Map<number, [number, number]>();
  /** What is concurrent with the latest event. */
  private readonly conditions = new IntList();
  private readonly events = new IntList();
  /** Per place: whether the latest event's extensions may need it, or it marks it. */
  private readonly wantedBy: Int32Array;
  private limit?: string;

  constructor(
    private readonly net: IndexedNet,
    private readonly maxStates: number,
  ) {
    this.process = new OccurrenceNet(net);
    this.cutoffs = new Cutoffs(this.process);
    this.alternation = new Alternation(this.process);
    this.wantedBy = new Int32Array(net.consumers.length).fill(-1);
  }

  run(): PrefixResult {
    const { net, alternation } = this;
    net.initialMarking.forEach((tokens, place) => tokens > 1 && this.overflow(place));
    const source = net.pre.findIndex((places) => places.length === 0);
    if (source >= 0) this.limit ??= `${net.stg.transitions[source].id} has no input place`;
    this.extend(this.process.postset(-1), new Map());
    for (let size = 1; size < this.levels.length && !this.limit; size++) {
      if (alternation.fault && alternation.fault.trace.length <= size) break;
      const level = this.levels[size] ?? [];
      const cutoffs = this.cutoffs.among(level);
      for (const extension of level) if (this.hasBudget()) this.add(extension, cutoffs.has(extension));
      this.levels[size] = [];
    }
    if (alternation.fault) return { verdict: alternation.fault };
    if (this.limit) return { verdict: { verdict: 'undecided', method: 'unfolding', limit: this.limit } };
    const isCutoff = Uint8Array.from(this.isCutoff.toArray());
    const cutoffs = isCutoff.reduce((sum, bit) => sum + bit, 0);
    const initialCode = alternation.initialCode();
    const rivals = [...this.rivals.values()];
    return { prefix: { ...this.process.freeze(), isCutoff, cutoffs, initialCode, rivals } };
  }

  private add({ transition, preset }: Extension, isCutoff: boolean): void {
    const { process, net } = this;
    process.restore();
    for (const condition of preset) process.hold(condition);
    process.sweep(this.conditions, this.events);
    this.checkSignal(transition);
    this.findConflicts(transition, preset);
    const event = process.addEvent(transition, preset);
    this.isCutoff.push(Number(isCutoff));
    const partners = this.partnersOf(event, transition);
    net.post[transition].forEach((place, i) => {
      if (partners.has(place) || net.postWeights[transition][i] > 1) this.overflow(place);
    });
    if (isCutoff) return;
    process.restore();
    this.extend(process.postset(event), partners);
  }

  private checkSignal(transition: number): void {
    const { signalOf } = this.net;
    if (signalOf[transition] < 0) return;
    this.alternation.check(transition);
    for (let i = 0; i < this.events.length; i++) {
      const other = this.process.transitionOf.get(this.events.get(i));
      if (signalOf[other] !== signalOf[transition]) continue;
      this.addRivals(other, transition);
      this.alternation.checkConcurrent(transition, this.events.get(i));
    }
  }

  /** Notes the events that share a condition with the held preset, and can be enabled together with it. */
  private findConflicts(transition: number, preset: readonly number[]): void {
    const { process } = this;
    for (const event of new Set(preset.flatMap((condition) => process.consumers(condition)))) {
      const other = process.transitionOf.get(event);
      if (this.rivals.has(this.pairKey(other, transition))) continue;
      const saved = process.save();
      if (process.preset(event).every((c) => preset.includes(c) || process.hold(c))) {
        this.addRivals(other, transition);
      }
      process.restore(saved);
    }
  }

  private addRivals(first: number, second: number): void {
    if (first !== second) this.rivals.set(this.pairKey(first, second), [first, second]);
  }

  private pairKey(first: number, second: number): number {
    return Math.min(first, second) * this.net.pre.length + Math.max(first, second);
  }

  /** By place, the concurrent conditions that matter to the event's successors, and follow no cut-off. */
  private partnersOf(event: number, transition: number): Map<number, number[]> {
    const { net, process, wantedBy } = this;
    for (const place of net.post[transition]) wantedBy[place] = event;
    for (const t of new Set(net.post[transition].flatMap((place) => net.consumers[place]))) {
      for (const place of net.pre[t]) wantedBy[place] = event;
    }
    const partners = new Map<number, number[]>();
    for (let i = 0; i < this.conditions.length; i++) {
      const condition = this.conditions.get(i);
      const place = process.placeOf.get(condition);
      if (wantedBy[place] !== event) continue;
      const producer = process.producer(condition);
      if (producer >= 0 && this.isCutoff.get(producer)) continue;
      if (!partners.get(place)?.push(condition)) partners.set(place, [condition]);
    }
    return partners;
  }

  /** Queues the extensions that use one of the new conditions. */
  private extend(fresh: readonly number[], partners: Map<number, number[]>): void {
    const { net, process } = this;
    const places = fresh.map((condition) => process.placeOf.get(condition));
    places.forEach((place, i) => partners.set(place, [fresh[i]]));
    for (const t of new Set(places.flatMap((place) => net.consumers[place]))) {
      if (!net.pre[t].every((place, i) => partners.has(place) && net.preWeights[t][i] === 1)) continue;
      const choices = net.pre[t].map((place) => partners.get(place)!).sort((a, b) => a.length - b.length);
      this.combine(t, choices);
    }
  }

  /** Queues the transition with each pairwise concurrent selection from the choices, by backtracking. */
  private combine(transition: number, choices: readonly number[][]): void {
    const { process } = this;
    const frames = [{ next: 0, saved: process.save() }];
    const preset: number[] = [];
    while (frames.length > 0 && this.hasBudget()) {
      const depth = frames.length - 1;
      const frame = frames[depth];
      process.restore(frame.saved);
      if (frame.next === choices[depth].length) frames.pop();
      else if (process.hold((preset[depth] = choices[depth][frame.next++]))) {
        if (frames.length < choices.length) frames.push({ next: 0, saved: process.save() });
        else this.queue(transition, [...preset]);
      }
    }
  }

  private queue(transition: number, preset: readonly number[]): void {
    const hash = this.cutoffs.hashAfter(transition);
    (this.levels[this.process.members.length + 1] ??= []).push({ transition, preset, hash });
    this.extensions++;
    this.arcs += preset.length + this.net.post[transition].length;
  }

  private hasBudget(): boolean {
    const maxEvents = Math.min(this.maxStates, MOST_EVENTS);
    const maxSteps = STEPS_PER_EVENT * this.maxStates;
    if (this.extensions > maxEvents) this.limit ??= `more than ${maxEvents} events`;
    if (this.arcs + this.rivals.size > MOST_ARCS) this.limit ??= `more than ${MOST_ARCS} arcs in the prefix`;
    if (this.process.steps > maxSteps) this.limit ??= `more than ${maxSteps} steps to unfold the net`;
    return this.limit === undefined;
  }

  private overflow(place: number): void {
    this.limit ??= `the net is not safe: ${this.net.stg.places[place].name} can hold two tokens`;
  }
}
