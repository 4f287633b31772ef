// What the heuristics know about a specification: the component of each single output, and of pairs of outputs
// that lie close together. A component has the specification's language on its signals, so its small state
// graph answers questions about them exactly, and the whole state graph is never built.
import { signalsOf, type Stg } from '@stgkit/net';
import { buildStateGraph, determinise, type StateGraph } from '@stgkit/statespace';
import { decompose } from '../decompose';

export type Pair = readonly [string, string];

const BUDGET = { maxStates: 4096 };
/** Of the outputs that use one signal, each is paired with this many, so that the pairs stay linear. */
const PARTNERS = 8;

/** The component of some outputs. */
export class Sample {
  readonly signals: readonly string[];
  private built?: { graph?: StateGraph };

  constructor(private readonly stg: Stg) {
    this.signals = stg.signals.map((signal) => signal.name);
  }

  /** Deterministic. Undefined where it is too large, or the component is faulty. */
  get graph(): StateGraph | undefined {
    if (!this.built) {
      const { graph } = buildStateGraph(this.stg, BUDGET);
      this.built = graph ? determinise(graph, BUDGET) : {};
    }
    return this.built.graph;
  }
}

export class Survey {
  readonly outputs: readonly string[];
  /** The outputs whose components have a signal in common, and together stay within the bound. */
  readonly pairs: readonly Pair[];
  private readonly singles: ReadonlyMap<string, Sample>;
  private doubles?: ReadonlyMap<Pair, Sample>;

  constructor(
    readonly stg: Stg,
    readonly maxSignals: number,
  ) {
    this.outputs = signalsOf(stg, 'output', 'internal');
    const samples = this.sample(this.outputs.map((output) => [output]));
    this.singles = new Map(this.outputs.map((output, i) => [output, samples[i]]));
    this.pairs = this.neighbours().filter((pair) => this.fits(pair));
  }

  sample(groups: readonly (readonly string[])[]): Sample[] {
    if (groups.length === 0) return [];
    const blocks = groups.map((outputs) => ({ outputs }));
    return decompose(this.stg, blocks).components.map(({ stg }) => new Sample(stg));
  }

  single(output: string): Sample {
    return this.singles.get(output)!;
  }

  /** The component of one of `pairs`. The first call makes them all, as they share most of the work. */
  double(pair: Pair): Sample {
    this.doubles ??= new Map(this.sample(this.pairs).map((sample, i) => [this.pairs[i], sample]));
    return this.doubles.get(pair)!;
  }

  /** The signals of the outputs' own components: an estimate of those of their common one. */
  signalsFor(outputs: readonly string[]): Set<string> {
    return new Set(outputs.flatMap((output) => this.single(output).signals));
  }

  fits(outputs: readonly string[]): boolean {
    return this.signalsFor(outputs).size <= this.maxSignals;
  }

  private neighbours(): Pair[] {
    const users = new Map(this.stg.signals.map(({ name }): [string, string[]] => [name, []]));
    return this.outputs.flatMap((output) => {
      if (!this.fits([output])) return [];
      const lists = this.single(output).signals.map((signal) => users.get(signal)!);
      const partners = new Set(lists.flatMap((list) => list.slice(-PARTNERS)));
      for (const list of lists) list.push(output);
      return [...partners].map((partner): Pair => [partner, output]);
    });
  }
}
