// Decides consistency while a prefix grows. An STG is consistent if and only if no rising or falling event is
// concurrent with an event of its signal, and all agree on the initial value when fired right after their causes.
import type { Refuted } from '@stgkit/net';
import type { OccurrenceNet } from './occurrence-net';

export class Alternation {
  /** The one with the shortest trace so far. */
  fault?: Refuted<'inconsistent'>;
  /** Per transition: the value that its signal must have before it, or -1 for any. */
  private readonly required: number[];
  /** Per signal: its initial value, and the transition that showed it. */
  private readonly evidence: ({ value: number; transition: number } | undefined)[];

  constructor(private readonly process: OccurrenceNet) {
    const { transitions, signals } = process.net.stg;
    this.required = transitions.map(({ label }) => (label ? '+-'.indexOf(label.edge) : -1));
    this.evidence = signals.map(() => undefined);
  }

  initialCode(): Uint8Array {
    const { signals } = this.process.net.stg;
    return Uint8Array.from(signals, ({ initial }, i) => this.evidence[i]?.value ?? Number(initial ?? false));
  }

  /** Tries the transition after the current configuration and the transitions `between`. */
  check(transition: number, between: readonly number[] = []): void {
    if (this.required[transition] < 0) return;
    const { members, transitionOf, net } = this.process;
    const signal = net.signalOf[transition];
    let value = this.required[transition] ^ (between.length & 1);
    for (let i = 0; i < members.length; i++) {
      if (net.signalOf[transitionOf.get(members.get(i))] === signal) value ^= 1;
    }
    const earlier = (this.evidence[signal] ??= { value, transition });
    if (earlier.value === value) return;
    if (this.fault && this.fault.trace.length <= members.length + between.length + 1) return;
    const causes = members.toArray().sort();
    const fired = [...causes.map((event) => transitionOf.get(event)), ...between, transition];
    const trace = fired.map((t) => net.stg.transitions[t].id);
    const { name } = net.stg.signals[signal];
    const clash = `${trace.at(-1)} fires while ${name} is already ${1 - this.required[transition]}`;
    const message = fired.slice(0, -1).includes(earlier.transition)
      ? clash
      : `${clash}, as ${name} must start at ${earlier.value} for ${net.stg.transitions[earlier.transition].id}`;
    this.fault = { verdict: 'refuted', method: 'unfolding', cause: 'inconsistent', message, trace };
  }

  /** Tries the transition, whose preset is held, and a concurrent event of its signal, in both orders. */
  checkConcurrent(transition: number, event: number): void {
    const { process } = this;
    const saved = process.save();
    for (const condition of process.preset(event)) process.hold(condition);
    const other = process.transitionOf.get(event);
    this.check(transition, [other]);
    this.check(other, [transition]);
    process.restore(saved);
  }
}
