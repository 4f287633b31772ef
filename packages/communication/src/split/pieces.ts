// The pieces that have been cut off a specification, and the four-phase handshakes that call them.
import type { Edge, FreshNames, InsertedSignal, Signal, Stg } from '@stgkit/net';
import { buildStateGraph } from '@stgkit/statespace';
import { expand, ring } from './expand';
import { compound, event, type Fragment, labelsOf } from './fragment';
import type { Skeleton } from './skeleton';

export class Pieces {
  readonly stgs: Stg[] = [];
  readonly inserted: InsertedSignal[] = [];
  /** The signals that no piece has taken with it, as their caller sees them. */
  private readonly signals: Map<string, Signal>;
  private readonly instances = new Map<string, number>();

  constructor(
    private readonly stg: Stg,
    private readonly names: FreshNames,
  ) {
    this.signals = new Map(stg.signals.map((signal) => [signal.name, signal]));
    for (const { label } of stg.transitions)
      if (label) this.instances.set(label.signal, this.count(label.signal) + 1);
  }

  /** The number of the signal's transitions. */
  count(signal: string): number {
    return this.instances.get(signal) ?? 0;
  }

  /** Whether the fragment holds every transition of its signals. */
  owns(fragment: Fragment): boolean {
    const inside = new Map<string, number>();
    for (const { signal } of labelsOf(fragment)) inside.set(signal, (inside.get(signal) ?? 0) + 1);
    return [...inside].every(([signal, count]) => count === this.count(signal));
  }

  /** Whether the fragment can run twice in a row, as a piece must be able to. */
  isRepeatable(fragment: Fragment): boolean {
    return buildStateGraph(expand('', this.signalsIn(fragment), ring(fragment))).graph !== undefined;
  }

  /** Makes one piece that runs any one of the fragments on request, and returns the call to each. */
  cut(fragments: readonly Fragment[]): Fragment[] {
    const channels = fragments.map(() => [this.insert('cut_req', 'output'), this.insert('cut_ack', 'input')]);
    const services = fragments.map((fragment, i) => serve(fragment, channels[i][0], channels[i][1]));
    const body = services.length === 1 ? services[0] : compound('choice', services);
    const own = new Set(channels.flat());
    const signals = this.signalsIn(body).map((signal) => (own.has(signal.name) ? mirror(signal) : signal));
    this.stgs.push(expand(this.stg.name, signals, ring(body)));
    for (const { name } of signals) if (!own.has(name)) this.signals.delete(name);
    return channels.map(([request, answer]) =>
      compound('sequence', [
        output(request, '+'),
        input(answer, '+'),
        output(request, '-'),
        input(answer, '-'),
      ]),
    );
  }

  /** The STG of all that was not cut off. */
  remainder(skeleton: Skeleton): Stg {
    return expand(this.stg.name, [...this.signals.values()], skeleton);
  }

  private insert(stem: string, kind: 'input' | 'output'): string {
    const name = this.names.numbered(stem);
    this.signals.set(name, { name, kind });
    this.instances.set(name, 2);
    this.inserted.push({ name, role: 'split' });
    return name;
  }

  private signalsIn(fragment: Fragment): Signal[] {
    const used = new Set(labelsOf(fragment).map((label) => label.signal));
    return [...used].flatMap((name) => this.signals.get(name) ?? []);
  }
}

/** `request+`, the fragment with `answer+ request-` inside it, then `answer-`. */
function serve(fragment: Fragment, request: string, answer: string): Fragment {
  const turn = (): Fragment[] => [output(answer, '+'), input(request, '-')];
  return compound('sequence', [input(request, '+'), withTurn(fragment, turn), output(answer, '-')]);
}

/**
 * Puts the turn of the handshake before the circuit's last move, so that the fragment's own return to zero
 * doubles as the handshake's, which saves a state signal. The depth is bounded by the size of a piece.
 */
function withTurn(fragment: Fragment, turn: () => Fragment[]): Fragment {
  const steps = fragment.kind === 'sequence' ? fragment.parts : [fragment];
  const last = steps[steps.length - 1];
  if (last.kind === 'choice') {
    const options = last.parts.map((option) => withTurn(option, turn));
    return compound('sequence', [...steps.slice(0, -1), compound('choice', options)]);
  }
  const at = steps.findLastIndex((step) => step.startsLocally || step.kind !== 'event');
  const before = at > 0 && steps[at].kind === 'event' ? at : steps.length;
  return compound('sequence', [...steps.slice(0, before), ...turn(), ...steps.slice(before)]);
}

function mirror(signal: Signal): Signal {
  return { ...signal, kind: signal.kind === 'input' ? 'output' : 'input' };
}

function input(signal: string, edge: Edge): Fragment {
  return event({ label: { signal, edge } }, 'input');
}

function output(signal: string, edge: Edge): Fragment {
  return event({ label: { signal, edge } }, 'output');
}
