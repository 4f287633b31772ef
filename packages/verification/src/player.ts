// Plays one party's token game in the state vector. Its slots are one for each place, and a last one that
// names a set of markings while the moves so far leave the marking open. The places' slots are 0 then.
import { fire, type IndexedNet, isEnabled } from '@stgkit/net';
import type { Budget } from './budget';
import { type Party, SILENT } from './model';
import { after, type MarkingSet, SilentClosure } from './silent-closure';
import type { StateVector } from './state-vector';

export class Player {
  readonly net: IndexedNet;
  readonly marking: Int32Array;
  readonly setSlot: number;
  private readonly transitions: ReadonlyMap<number, number[]>;
  private readonly closure: SilentClosure;

  constructor(
    readonly party: Party,
    private readonly vector: StateVector,
    readonly firstSlot: number,
    budget: Budget,
  ) {
    this.net = party.net;
    this.setSlot = firstSlot + this.net.initialMarking.length;
    this.marking = vector.values.subarray(firstSlot, this.setSlot);
    this.closure = new SilentClosure(party, budget);
    this.transitions = new Map(party.alphabet.map((wire) => [wire, []]));
    party.wireOf.forEach((wire, t) => wire !== SILENT && this.transitions.get(wire)!.push(t));
  }

  start(): void {
    this.become(this.closure.close([this.net.initialMarking.slice()]));
  }

  /** The markings that the party may be in, if there are several. */
  get uncertain(): MarkingSet | undefined {
    const id = this.vector.values[this.setSlot];
    return id === 0 ? undefined : this.closure.withId(id);
  }

  transitionsOf(wire: number): readonly number[] {
    return this.transitions.get(wire)!;
  }

  enables(transition: number): boolean {
    const set = this.uncertain;
    if (!set) return isEnabled(this.net, this.marking, transition);
    return set.markings.some((marking) => isEnabled(this.net, marking, transition));
  }

  offers(wire: number): boolean {
    return this.uncertain?.offered.has(wire) ?? this.transitionsOf(wire).some((t) => this.enables(t));
  }

  /** Follows a move that it offers. */
  follow(wire: number): void {
    const enabled = this.transitionsOf(wire).filter((t) => this.enables(t));
    if (!this.uncertain && enabled.length === 1) return this.fireAlone(enabled[0]);
    const seeds = (this.uncertain?.markings ?? [this.marking]).flatMap((marking) =>
      enabled.filter((t) => isEnabled(this.net, marking, t)).map((t) => after(this.party, marking, t)),
    );
    this.become(this.closure.close(seeds));
  }

  /** The usual case, which looks only at the places around the transitions that fire. */
  private fireAlone(transition: number): void {
    const { net, marking } = this;
    const fired = [transition];
    fire(net, marking, transition);
    const candidates: number[] = [];
    for (const place of net.post[transition]) for (const t of net.consumers[place]) candidates.push(t);
    const contested = this.closure.settle(marking, candidates, (t) => fired.push(t));

    // Firing in place went past the vector: take it back, and write the result properly.
    const places: number[] = [];
    for (const t of fired) for (const place of net.pre[t].concat(net.post[t])) places.push(place);
    const tokens = places.map((place) => marking[place]);
    for (const t of fired) fire(net, marking, t, -1);
    places.forEach((place, i) => this.vector.set(this.firstSlot + place, tokens[i]));
    if (contested) this.become(this.closure.close([marking.slice()]));
  }

  private become({ id, markings }: MarkingSet): void {
    this.vector.set(this.setSlot, id);
    markings[0].forEach((tokens, place) => this.vector.set(this.firstSlot + place, id === 0 ? tokens : 0));
  }
}
