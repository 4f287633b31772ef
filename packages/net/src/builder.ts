import type { Arc, Edge, Label, Place, Signal, SignalKind, Stg } from './stg';

interface Draft {
  readonly label?: Label;
  readonly pre: Map<string, number>;
  readonly post: Map<string, number>;
}

/** Builds an STG, or an edited copy of one. Every method refuses a name that is unknown or already taken. */
export class StgBuilder {
  private readonly signals = new Map<string, Signal>();
  private readonly places = new Map<string, Place>();
  private readonly transitions = new Map<string, Draft>();
  private readonly instances = new Map<string, number>();

  constructor(private readonly name: string) {}

  static from(stg: Stg): StgBuilder {
    const builder = new StgBuilder(stg.name);
    for (const signal of stg.signals) builder.signals.set(signal.name, signal);
    for (const place of stg.places) builder.places.set(place.name, place);
    for (const { id, label, pre, post } of stg.transitions) {
      builder.transitions.set(id, { label, pre: weightsOf(pre), post: weightsOf(post) });
    }
    return builder;
  }

  addSignal(name: string, kind: SignalKind, initial?: boolean): string {
    if (this.signals.has(name)) throw new RangeError(`there is already a signal ${name}`);
    this.signals.set(name, initial === undefined ? { name, kind } : { name, kind, initial });
    return name;
  }

  addPlace(name: string, tokens = 0, capacity?: number): string {
    if (this.places.has(name)) throw new RangeError(`there is already a place ${name}`);
    requireCount(tokens, `the tokens on ${name}`);
    this.places.set(name, capacity === undefined ? { name, tokens } : { name, tokens, capacity });
    return name;
  }

  /** Adds a place called `stem`, or `stem_1` and so on where that is taken, and returns its name. */
  addFreshPlace(stem: string, tokens = 0, capacity?: number): string {
    return this.addPlace(this.unused(stem, '_', this.places), tokens, capacity);
  }

  addTransition(id: string, label?: Label): string {
    if (this.transitions.has(id)) throw new RangeError(`there is already a transition ${id}`);
    if (label && !this.signals.has(label.signal)) throw new RangeError(`there is no signal ${label.signal}`);
    this.transitions.set(id, { label, pre: new Map(), post: new Map() });
    return id;
  }

  /** Adds the next instance of a signal edge (`a+`, then `a+/1`, ...) and returns its id. */
  addEdge(signal: string, edge: Edge): string {
    return this.addTransition(this.unused(signal + edge, '/', this.transitions), { signal, edge });
  }

  /** Adds the next instance of a dummy and returns its id. */
  addDummy(name: string): string {
    return this.addTransition(this.unused(name, '/', this.transitions));
  }

  /** Sets the weight of the arc from a place to a transition. Weight 0 removes the arc. */
  consume(transition: string, place: string, weight = 1): void {
    this.setArc(this.draft(transition).pre, place, weight);
  }

  /** Sets the weight of the arc from a transition to a place. Weight 0 removes the arc. */
  produce(transition: string, place: string, weight = 1): void {
    this.setArc(this.draft(transition).post, place, weight);
  }

  /** Joins two transitions by a new implicit place and returns its name. */
  connect(from: string, to: string, tokens = 0): string {
    const place = this.addFreshPlace(`<${from},${to}>`, tokens);
    this.produce(from, place);
    this.consume(to, place);
    return place;
  }

  setTokens(name: string, tokens: number): void {
    requireCount(tokens, `the tokens on ${name}`);
    this.places.set(name, { ...this.place(name), tokens });
  }

  build(): Stg {
    return {
      name: this.name,
      signals: [...this.signals.values()],
      places: [...this.places.values()],
      transitions: [...this.transitions].map(([id, { label, pre, post }]) => ({
        id,
        ...(label && { label }),
        pre: arcsOf(pre),
        post: arcsOf(post),
      })),
    };
  }

  private unused(stem: string, separator: string, taken: ReadonlyMap<string, unknown>): string {
    if (!taken.has(stem)) return stem;
    const prefix = stem + separator;
    let instance = this.instances.get(prefix) ?? 1;
    while (taken.has(prefix + instance)) instance++;
    this.instances.set(prefix, instance);
    return prefix + instance;
  }

  private setArc(arcs: Map<string, number>, place: string, weight: number): void {
    requireCount(weight, `the weight of an arc at ${this.place(place).name}`);
    if (weight === 0) arcs.delete(place);
    else arcs.set(place, weight);
  }

  private draft(id: string): Draft {
    const draft = this.transitions.get(id);
    if (!draft) throw new RangeError(`there is no transition ${id}`);
    return draft;
  }

  private place(name: string): Place {
    const place = this.places.get(name);
    if (!place) throw new RangeError(`there is no place ${name}`);
    return place;
  }
}

function requireCount(value: number, what: string): void {
  if (!Number.isSafeInteger(value) || value < 0) throw new RangeError(`${what} cannot be ${value}`);
}

function weightsOf(arcs: readonly Arc[]): Map<string, number> {
  return new Map(arcs.map((arc) => [arc.place, arc.weight]));
}

function arcsOf(weights: ReadonlyMap<string, number>): Arc[] {
  return [...weights].map(([place, weight]) => ({ place, weight }));
}
