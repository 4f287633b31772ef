// The specification on its own: it must be bounded and consistent, also where an implementation never takes it.
import { type IndexedNet, indexNet, type Refuted, type Stg, type Verdict } from '@stgkit/net';
import { decide } from './decide';
import { type Cause, type Party, SILENT, type VerifyOptions, type Wire } from './model';

export const SPECIFICATION = 'the specification';

/**
 * Checks the specification, and then has the implementation judged. `judge` gets the initial value of each
 * signal that its edges or a declaration fix. Nothing is proved unless the specification is sound.
 */
export function againstSpecification(
  specification: Stg,
  options: VerifyOptions,
  judge: (net: IndexedNet, initial: ReadonlyMap<string, boolean | undefined>) => Verdict<Cause>,
): Verdict<Cause> {
  const net = indexNet(specification);
  const { signals, transitions } = specification;
  const wires = signals.map(({ name, initial }): Wire => ({
    name,
    kind: 'input',
    driver: 0,
    declared: initial,
  }));
  const wireOf = transitions.map(({ id, label }, t) =>
    label ? net.signalOf[t] : wires.push({ name: id, kind: 'input', driver: 0, dummy: true }) - 1,
  );
  const parties = [{ title: SPECIFICATION, net, alphabet: [...wires.keys()], wireOf }];
  const alone = decide({ subject: 'specification', wires, parties }, { ...options, refuseDeadlock: false });
  if (alone.result.verdict === 'refuted') return alone.result;

  // Edges that an unfinished search did not reach would overrule a declaration.
  const complete = alone.result.verdict === 'proved';
  const initial = signals.map(
    ({ name, initial }, s) => [name, alone.initial[s] ?? (complete ? initial : undefined)] as const,
  );
  const result = judge(net, new Map(initial));
  if (result.verdict !== 'proved' || complete) return result;
  return { ...alone.result, method: `${alone.result.method} of the specification alone` };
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
  return { verdict: 'refuted', method: 'inspection', cause, message, trace: [] };
}
