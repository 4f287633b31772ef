// A deterministic state graph, read by the names of its signals.
import type { Refuted } from '@stgkit/net';
import { type StateGraph, valueAt } from '@stgkit/statespace';
import { type BurstRule, edgeText, type Level } from './machine';

/** A rule that is broken in a state of the behaviour. */
export class Breach extends Error {
  constructor(
    readonly rule: BurstRule,
    readonly state: number,
    message: string,
  ) {
    super(message);
  }
}

export class Behaviour {
  /** The inputs whose every edge can be taken back at once. They are sampled, and never waited for. */
  readonly levelSignals: readonly string[];
  private readonly indexOf: ReadonlyMap<string, number>;

  constructor(private readonly graph: StateGraph) {
    this.indexOf = new Map(graph.signals.map(({ name }, index) => [name, index]));
    const inputs = graph.signals.filter(({ kind }) => kind === 'input').map(({ name }) => name);
    this.levelSignals = inputs.filter((input) => this.isReversible(input));
  }

  after(state: number, signal: string): number | undefined {
    const { firstArc, arcSignal, arcTarget } = this.graph;
    const index = this.indexOf.get(signal);
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      if (arcSignal[arc] === index) return arcTarget[arc];
    }
    return undefined;
  }

  afterAll(state: number, signals: readonly string[]): number | undefined {
    return signals.reduce<number | undefined>(
      (at, signal) => (at === undefined ? at : this.after(at, signal)),
      state,
    );
  }

  /** The enabled inputs, without level signals. */
  inputsAt(state: number): string[] {
    return this.enabledAt(state, true).filter((signal) => !this.levelSignals.includes(signal));
  }

  outputsAt(state: number): string[] {
    return this.enabledAt(state, false);
  }

  levelAt(state: number, signal: string): Level {
    return { signal, high: valueAt(this.graph, state, this.indexOf.get(signal)!) === 1 };
  }

  /** The edge that the signal makes next. */
  edgeAt(state: number, signal: string): Level {
    return { signal, high: !this.levelAt(state, signal).high };
  }

  edgesText(state: number, signals: readonly string[]): string {
    return signals.map((signal) => edgeText(this.edgeAt(state, signal))).join(' ');
  }

  /** The states that differ from this one in level signals alone, itself included, in ascending order. */
  variantsOf(state: number): number[] {
    const variants = new Set([state]);
    for (const variant of variants) {
      for (const signal of this.levelSignals) variants.add(this.after(variant, signal) ?? variant);
    }
    return [...variants].sort((a, b) => a - b);
  }

  /** The breach with a shortest sequence of signal edges that leads to it. */
  refutation({ rule, state: goal, message }: Breach): Refuted<BurstRule> {
    const entries = new Map([[0, { from: 0, signal: '' }]]);
    for (const from of entries.keys()) {
      for (const signal of [...this.enabledAt(from, true), ...this.outputsAt(from)]) {
        const to = this.after(from, signal)!;
        if (!entries.has(to)) entries.set(to, { from, signal });
      }
    }
    const trace: string[] = [];
    for (let state = goal; state !== 0; state = entries.get(state)!.from) {
      trace.push(edgeText(this.levelAt(state, entries.get(state)!.signal)));
    }
    return { verdict: 'refuted', method: 'state graph', cause: rule, message, trace: trace.reverse() };
  }

  private enabledAt(state: number, inputs: boolean): string[] {
    const { signals, firstArc, arcSignal } = this.graph;
    const enabled = Array.from(
      arcSignal.slice(firstArc[state], firstArc[state + 1]).sort(),
      (i) => signals[i],
    );
    return enabled.filter(({ kind }) => (kind === 'input') === inputs).map(({ name }) => name);
  }

  private isReversible(signal: string): boolean {
    let switches = false;
    for (let state = 0; state < this.graph.size; state++) {
      const next = this.after(state, signal);
      if (next !== undefined && this.after(next, signal) !== state) return false;
      switches ||= next !== undefined;
    }
    return switches;
  }
}
