// An occurrence net that grows, with one configuration in it that can be extended and taken back.
//
// The concurrency relation is never stored, so memory is linear. What is concurrent with a new event is found by
// playing forwards from the cut of its causes, in time proportional to the answer.
import type { IndexedNet } from '@stgkit/net';
import { IntList } from '../int-list';
import { Lists, type Prefix } from './prefix';

const FREE = 0;
/** The condition is consumed in the configuration, or is held for the event that is being put together. */
const TAKEN = 1;

export class OccurrenceNet {
  steps = 0;
  readonly transitionOf = new IntList();
  readonly placeOf = new IntList();
  /** The events of the current configuration, in no particular order. */
  readonly members = new IntList();
  private readonly producerOf = new IntList();
  /** Per event, and one more: where its arcs and its output conditions begin. */
  private readonly firstArc = new IntList();
  private readonly firstOutput = new IntList();
  /** Per arc from a condition to an event. The arcs of a condition are a linked list. */
  private readonly arcCondition = new IntList();
  private readonly arcEvent = new IntList();
  private readonly nextArc = new IntList();
  private readonly lastArcOf = new IntList();
  private readonly isMember = new IntList();
  private readonly use = new IntList();
  /** The conditions that were taken, in order. */
  private readonly taken = new IntList();
  /** Per event: the last sweep that reached it, and the input conditions that this sweep has yet to reach. */
  private readonly sweptIn = new IntList();
  private readonly missing = new IntList();
  private sweeps = 0;

  constructor(readonly net: IndexedNet) {
    net.initialMarking.forEach((tokens, place) => tokens > 0 && this.addCondition(place, -1));
    this.firstArc.push(0);
    this.firstOutput.push(this.placeOf.length);
  }

  addEvent(transition: number, preset: readonly number[]): number {
    const event = this.transitionOf.length;
    this.transitionOf.push(transition);
    for (const list of [this.isMember, this.sweptIn, this.missing]) list.push(0);
    for (const condition of preset) {
      this.nextArc.push(this.lastArcOf.get(condition));
      this.lastArcOf.set(condition, this.arcEvent.length);
      this.arcEvent.push(event);
      this.arcCondition.push(condition);
    }
    for (const place of this.net.post[transition]) this.addCondition(place, event);
    this.firstArc.push(this.arcEvent.length);
    this.firstOutput.push(this.placeOf.length);
    return event;
  }

  /** The output conditions of an event, or for -1 the initial conditions. */
  postset(event: number): number[] {
    const first = event < 0 ? 0 : this.firstOutput.get(event);
    return Array.from({ length: this.firstOutput.get(event + 1) - first }, (_, i) => first + i);
  }

  preset(event: number): number[] {
    const first = this.firstArc.get(event);
    const length = this.firstArc.get(event + 1) - first;
    return Array.from({ length }, (_, i) => this.arcCondition.get(first + i));
  }

  consumers(condition: number): number[] {
    const events: number[] = [];
    for (let arc = this.lastArcOf.get(condition); arc >= 0; arc = this.nextArc.get(arc)) {
      events.push(this.arcEvent.get(arc));
    }
    this.steps += events.length;
    return events;
  }

  /** A point to which `restore` can return. */
  save(): readonly [number, number] {
    return [this.members.length, this.taken.length];
  }

  restore([members, taken]: readonly [number, number] = [0, 0]): void {
    while (this.members.length > members) this.isMember.set(this.members.pop(), 0);
    while (this.taken.length > taken) this.use.set(this.taken.pop(), FREE);
  }

  /** Adds the causes of the condition, and holds it. Fails, half done, unless it is concurrent with all held. */
  hold(condition: number): boolean {
    let next = this.members.length;
    if (!this.take(condition)) return false;
    for (; next < this.members.length; next++) {
      const event = this.members.get(next);
      const end = this.firstArc.get(event + 1);
      for (let arc = this.firstArc.get(event); arc < end; arc++) {
        if (!this.take(this.arcCondition.get(arc))) return false;
      }
    }
    return true;
  }

  /** Lists the conditions and events that are concurrent with all that is held. */
  sweep(conditions: IntList, events: IntList): void {
    const sweep = ++this.sweeps;
    conditions.length = events.length = 0;
    this.listFree(0, this.firstOutput.get(0), conditions);
    for (let i = 0; i < this.members.length; i++) this.listOutputs(this.members.get(i), conditions);
    for (let i = 0; i < conditions.length; i++) {
      for (let arc = this.lastArcOf.get(conditions.get(i)); arc >= 0; arc = this.nextArc.get(arc)) {
        const event = this.arcEvent.get(arc);
        const missing =
          this.sweptIn.get(event) === sweep
            ? this.missing.get(event)
            : this.firstArc.get(event + 1) - this.firstArc.get(event);
        this.sweptIn.set(event, sweep);
        this.missing.set(event, missing - 1);
        this.steps++;
        if (missing > 1) continue;
        events.push(event);
        this.listOutputs(event, conditions);
      }
    }
  }

  /** The event after which the condition holds, or -1. */
  producer(condition: number): number {
    return this.producerOf.get(condition);
  }

  freeze(): Omit<Prefix, 'cutoffs' | 'isCutoff' | 'initialCode' | 'rivals'> {
    const transitionOf = this.transitionOf.toArray();
    const placeOf = this.placeOf.toArray();
    const producerOf = this.producerOf.toArray();
    const arcCondition = this.arcCondition.toArray();
    return {
      net: this.net,
      events: transitionOf.length,
      conditions: placeOf.length,
      transitionOf,
      placeOf,
      producerOf,
      preset: new Lists(this.firstArc.toArray(), arcCondition),
      postset: Lists.grouped(transitionOf.length, producerOf),
      consumers: Lists.grouped(placeOf.length, arcCondition, this.arcEvent.toArray()),
      eventsOf: Lists.grouped(this.net.pre.length, transitionOf),
      conditionsOf: Lists.grouped(this.net.consumers.length, placeOf),
    };
  }

  private take(condition: number): boolean {
    this.steps++;
    if (this.use.get(condition) === TAKEN) return false;
    this.use.set(condition, TAKEN);
    this.taken.push(condition);
    const cause = this.producerOf.get(condition);
    if (cause >= 0 && !this.isMember.get(cause)) {
      this.isMember.set(cause, 1);
      this.members.push(cause);
    }
    return true;
  }

  private listOutputs(event: number, into: IntList): void {
    this.listFree(this.firstOutput.get(event), this.firstOutput.get(event + 1), into);
  }

  private listFree(first: number, end: number, into: IntList): void {
    this.steps += end - first;
    for (let condition = first; condition < end; condition++) {
      if (this.use.get(condition) === FREE) into.push(condition);
    }
  }

  private addCondition(place: number, producer: number): void {
    this.placeOf.push(place);
    this.producerOf.push(producer);
    this.lastArcOf.push(-1);
    this.use.push(FREE);
  }
}
