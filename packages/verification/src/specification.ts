// The specification on its own: it must be bounded and consistent, also where an implementation never takes it.
import { type IndexedNet, indexNet, type Refuted, type Stg, type Verdict } from '@stgkit/net';
import { Concurrency } from './concurrency';
import { decide, type Decision } from './decide';
import { type Cause, type Party, SILENT, type VerifyOptions, type Wire } from './model';

const TITLE = 'the specification';

export class Specification {
  readonly net: IndexedNet;
  /** The initial value of each signal that its edges or a declaration fix. */
  readonly initial: ReadonlyMap<string, boolean | undefined>;
  private readonly concurrency?: Concurrency;
  private readonly alone: Verdict<Cause>;

  constructor(
    readonly stg: Stg,
    options: VerifyOptions,
  ) {
    this.net = indexNet(stg);
    this.concurrency = options.reduce === false ? undefined : Concurrency.of(this.net);
    const { result, initial } = this.search(options);
    this.alone = { ...result, method: `${result.method}, of the specification alone` };
    // Edges that an unfinished search did not reach would overrule a declaration.
    const complete = result.verdict === 'proved';
    this.initial = new Map(
      stg.signals.map((signal, s) => [signal.name, initial[s] ?? (complete ? signal.initial : undefined)]),
    );
  }

  /** Has an implementation judged. Nothing is proved unless the specification is sound. */
  judge(implementation: () => Verdict<Cause>): Verdict<Cause> {
    if (this.alone.verdict === 'refuted') return this.alone;
    const result = implementation();
    return result.verdict === 'proved' && this.alone.verdict !== 'proved' ? this.alone : result;
  }

  /** The specification as a party to the wires of the named signals. */
  party(wires: ReadonlyMap<string, number>): Party {
    const own = this.stg.signals.map(({ name }) => wires.get(name));
    return { ...partyOf(TITLE, this.net, own), concurrency: this.concurrency };
  }

  private search(options: VerifyOptions): Decision {
    const { net, concurrency } = this;
    const wires = this.stg.signals.map(({ name, initial }): Wire => ({
      name,
      kind: 'input',
      driver: 0,
      declared: initial,
    }));
    const wireOf = this.stg.transitions.map(({ id, label }, t) =>
      label ? net.signalOf[t] : wires.push({ name: id, kind: 'input', driver: 0, dummy: true }) - 1,
    );
    const parties = [{ title: TITLE, net, alphabet: [...wires.keys()], wireOf, concurrency }];
    const { maxStates, reduce } = options;
    return decide({ subject: 'specification', wires, parties }, { maxStates, reduce });
  }
}

/** The net as a party to the wires of its signals. Its dummies, and signals without a wire, are silent. */
export function partyOf(title: string, net: IndexedNet, wires: readonly (number | undefined)[]): Party {
  const alphabet = wires.filter((wire) => wire !== undefined);
  return {
    title,
    net,
    alphabet,
    wireOf: Array.from(net.signalOf, (s) => (s < 0 ? SILENT : (wires[s] ?? SILENT))),
  };
}

/** A fault that shows without running anything. */
export function refutedAtOnce(cause: Cause, message: string): Refuted<Cause> {
  return { verdict: 'refuted', method: 'inspection of the interface', cause, message, trace: [] };
}
