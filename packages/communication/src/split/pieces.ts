// The pieces that have been cut off a specification, and the four-phase handshakes that call them.
import type { Edge, FreshNames, InsertedSignal, Signal, Stg } from '@stgkit/net';
import { buildStateGraph } from '@stgkit/statespace';
import { expand, ring } from './expand';
import { compound, type Event, event, type Fragment, labelsOf } from './fragment';
import { Releases } from './release';
import type { Skeleton } from './skeleton';

/** A fragment that runs on request. A piece offers one, and a mixer several. */
interface Service {
  readonly fragment: Fragment;
  readonly request: string;
  readonly answer: string;
}

export class Pieces {
  readonly inserted: InsertedSignal[] = [];
  /** Each piece comes before its caller. */
  private readonly pieces: Service[][] = [];
  private readonly queryMixers: Stg[] = [];
  private readonly releases = new Releases();
  /** The signals as their callers see them. */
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
    const whole = new Releases().complete(fragment);
    return buildStateGraph(expand('', this.signalsIn(whole), ring(whole))).graph !== undefined;
  }

  /** Makes a piece of the fragment, and returns the rising half of the call to it. */
  cut(fragment: Fragment): Fragment {
    const service = this.serviceOf(fragment, 1);
    this.pieces.push([service]);
    const edges = [output(service.request, '+'), input(service.answer, '+')];
    return compound(
      'sequence',
      edges.map((edge) => ({ ...edge, held: true, events: 2 })),
    );
  }

  /** Makes one piece that runs any one of the fragments, and returns a whole call to each. */
  mix(fragments: readonly Fragment[]): Fragment[] {
    const services = fragments.map((fragment) => this.serviceOf(fragment, 2));
    this.pieces.push(services);
    return services.map(({ request, answer }) => {
      this.releases.early.add(answer);
      return compound('sequence', [
        output(request, '+'),
        input(answer, '+'),
        output(request, '-'),
        input(answer, '-'),
      ]);
    });
  }

  /**
   * Makes one piece that passes a query on, and its answer back. `signals` are the request and the answers. `callers` has
   * each caller's number of transitions for them. Returns the signals that each caller uses instead.
   */
  mixQueries(signals: readonly string[], callers: readonly (readonly number[])[]): string[][] {
    const [request, ...answers] = signals;
    const fresh = callers.map((counts) =>
      counts.map((count, i) =>
        i === 0 ? this.insert('cut_req', 'output', count) : this.insert('cut_ack', 'input', count),
      ),
    );
    const runs = fresh.map(([call, ...replies]) => {
      const arms = answers.map((answer, i) =>
        compound('sequence', [
          input(answer, '+'),
          output(replies[i], '+'),
          input(call, '-'),
          output(request, '-'),
          input(answer, '-'),
          output(replies[i], '-'),
        ]),
      );
      return compound('sequence', [input(call, '+'), output(request, '+'), compound('choice', arms)]);
    });
    this.queryMixers.push(this.serving(compound('choice', runs), fresh.flat()));
    return fresh;
  }

  /** The STGs, starting with that of the skeleton. Callers go first, as they say which answers may come early. */
  build(skeleton: Skeleton): Stg[] {
    const fragments = skeleton.fragments.map((fragment) => this.releases.complete(fragment));
    const pieces = this.pieces
      .toReversed()
      .map((services) => this.pieceOf(services))
      .concat(this.queryMixers);
    const drivenOrRead = new Set(pieces.flatMap((piece) => piece.signals.map((signal) => signal.name)));
    const own = new Set(fragments.flatMap(labelsOf).map((label) => label.signal));
    const signals = [...this.signals.values()].filter(({ name }) => own.has(name) || !drivenOrRead.has(name));
    return [expand(this.stg.name, signals, { ...skeleton, fragments }), ...pieces];
  }

  /** For each service `request+`, its fragment with `answer+ request-` inside, then `answer-`. */
  private pieceOf(services: readonly Service[]): Stg {
    const runs = services.map(({ fragment, request, answer }) => {
      const turn = {
        edges: [output(answer, '+'), input(request, '-')],
        early: this.releases.early.has(answer),
      };
      return compound('sequence', [
        input(request, '+'),
        this.releases.complete(fragment, turn),
        output(answer, '-'),
      ]);
    });
    const body = runs.length === 1 ? runs[0] : compound('choice', runs);
    return this.serving(
      body,
      services.flatMap(({ request, answer }) => [request, answer]),
    );
  }

  /** The STG that repeats the body, and sees the signals that call it from the other side. */
  private serving(body: Fragment, calling: readonly string[]): Stg {
    const own = new Set(calling);
    const signals = this.signalsIn(body).map((signal) => (own.has(signal.name) ? mirror(signal) : signal));
    return expand(this.stg.name, signals, ring(body));
  }

  private serviceOf(fragment: Fragment, edgesInCall: number): Service {
    const request = this.insert('cut_req', 'output', edgesInCall);
    return { fragment, request, answer: this.insert('cut_ack', 'input', edgesInCall) };
  }

  private insert(stem: string, kind: 'input' | 'output', transitions: number): string {
    const name = this.names.numbered(stem);
    this.signals.set(name, { name, kind });
    this.instances.set(name, transitions);
    this.inserted.push({ name, role: 'split' });
    return name;
  }

  private signalsIn(fragment: Fragment): Signal[] {
    const used = new Set(labelsOf(fragment).map((label) => label.signal));
    return [...used].flatMap((name) => this.signals.get(name) ?? []);
  }
}

function mirror(signal: Signal): Signal {
  return { ...signal, kind: signal.kind === 'input' ? 'output' : 'input' };
}

function input(signal: string, edge: Edge): Event {
  return event({ label: { signal, edge } }, 'input');
}

function output(signal: string, edge: Edge): Event {
  return event({ label: { signal, edge } }, 'output');
}
