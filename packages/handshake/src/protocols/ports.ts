// The ports of Balsa's components, in Balsa's order.
import { InputError } from '@stgkit/net';
import type { HandshakeComponent } from '../netlist';

export type Sense = 'active' | 'passive';

/** `a` is an active port and `p` a passive one. A capital is an array of them. */
const KINDS_BY_PORTS: Readonly<Record<string, string>> = {
  p: 'Continue ContinuePush Halt HaltPush Constant String',
  P: 'Passivator',
  pa: 'Loop Slice Adapt UnaryFunc BinaryFuncConstR',
  ap: 'NullAdapt UnaryFuncPush BinaryFuncConstRPush',
  pA: 'Sequence SequenceOptimised Concur Fork WireFork Case ForkPush CombineEqual SplitEqual CallDemuxPush CallActive',
  Pa: 'Call Synch CallMux CallDemux SynchPull Encode',
  Pp: 'PassivatorPush',
  pP: 'Variable BuiltinVariable',
  paa: 'Fetch While ActiveEagerNullAdapt Combine BinaryFunc Split',
  ppa: 'PassiveSyncEagerFalseVariable PassiveEagerNullAdapt',
  app: 'BinaryFuncPush',
  paA: 'CaseFetch',
  paP: 'FalseVariable',
  ppP: 'InitVariable',
  pPa: 'SynchPush',
  pPA: 'DecisionWait',
  paaP: 'ActiveEagerFalseVariable',
  ppaP: 'PassiveEagerFalseVariable',
  ppaa: 'Arbiter',
  ppAA: 'Bar',
};

const PORTS = new Map(
  Object.entries(KINDS_BY_PORTS).flatMap(([ports, kinds]) =>
    kinds.split(' ').map((kind): [string, string[]] => [kind, [...ports]]),
  ),
);

/** One sense for each port, where the kind is known. */
export function sensesOf({ kind, isPart }: HandshakeComponent): Sense[] | undefined {
  return isPart ? undefined : PORTS.get(kind)?.map((port) => (/a/i.test(port) ? 'active' : 'passive'));
}

/** The channels at each port of a component of a known kind. Only a variable's read ports may be missing. */
export function channelsAtPorts({ name, kind, ports }: HandshakeComponent): string[][] {
  const wanted = PORTS.get(kind) ?? [];
  const channels = wanted.map((_, i) => [ports[i] ?? []].flat());
  const fits = (port: string, i: number): boolean =>
    /[ap]/.test(port) ? channels[i].length === 1 : channels[i].length > 0 || kind.endsWith('Variable');
  const seen = new Set<string>();
  const repeated = channels.flat().find((channel) => seen.has(channel) || !seen.add(channel));
  if (repeated) throw new InputError(`${name} uses the channel ${repeated} twice`);
  if (ports.length <= wanted.length && wanted.every(fits)) return channels;
  const shape = wanted.map((port) => (/[ap]/.test(port) ? 'a channel' : 'a list of channels'));
  throw new InputError(`the ports of ${name} do not fit a ${kind}, which takes ${shape.join(', ')}`);
}
