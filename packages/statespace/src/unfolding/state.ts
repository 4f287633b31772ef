// One concrete state of a safe STG, with the way to it. Faults that SAT suggests are confirmed on these.
import { fire, type IndexedNet, isEnabled } from '@stgkit/net';
import type { Prefix } from './prefix';

export class State {
  private constructor(
    private readonly net: IndexedNet,
    readonly marking: Uint8Array,
    readonly code: Uint8Array,
    private readonly previous?: State,
    /** The transitions fired since the previous state. */
    private readonly fired: number[] = [],
  ) {}

  /** The state after a configuration, whose events are in rising order. */
  static after({ net, initialCode, transitionOf }: Prefix, events: readonly number[]): State {
    const state = new State(net, Uint8Array.from(net.initialMarking), initialCode.slice());
    for (const event of events) state.fire(transitionOf[event]);
    return state;
  }

  enables(transition: number): boolean {
    return isEnabled(this.net, this.marking, transition);
  }

  offers(signal: number): boolean {
    return this.net.transitionsOf[signal].some((t) => this.enables(t));
  }

  /** The edge that the signal would make next, such as `a+`. */
  edge(signal: number): string {
    return this.net.stg.signals[signal].name + (this.code[signal] ? '-' : '+');
  }

  /** Fires an enabled transition, and then all the dummies that this sets off, which must end. */
  step(transition: number): State {
    const { net } = this;
    const next = new State(net, this.marking.slice(), this.code.slice(), this);
    const pending = [transition];
    for (const t of pending) {
      if (!next.enables(t)) continue;
      next.fire(t);
      for (const place of [...net.post[t], ...net.pre[t]]) {
        for (const u of net.consumers[place]) if (net.signalOf[u] < 0) pending.push(u);
      }
    }
    return next;
  }

  /** Steps along the signal, if it is offered. */
  follow(signal: number): State | undefined {
    const transition = this.net.transitionsOf[signal].find((t) => this.enables(t));
    return transition === undefined ? undefined : this.step(transition);
  }

  trace(): string[] {
    const steps = this.lineage().flatMap((state) => state.fired);
    return steps.map((t) => this.net.stg.transitions[t].id);
  }

  /** The edges of the steps since the configuration. */
  route(): string[] {
    return this.lineage().flatMap(({ previous, fired }) => previous?.edge(this.net.signalOf[fired[0]]) ?? []);
  }

  hasMarkingOf(other: State): boolean {
    return this.marking.every((tokens, place) => tokens === other.marking[place]);
  }

  private lineage(): State[] {
    const states: State[] = [this];
    for (const { previous } of states) if (previous) states.push(previous);
    return states.reverse();
  }

  private fire(transition: number): void {
    fire(this.net, this.marking, transition);
    if (this.net.signalOf[transition] >= 0) this.code[this.net.signalOf[transition]] ^= 1;
    this.fired.push(transition);
  }
}
