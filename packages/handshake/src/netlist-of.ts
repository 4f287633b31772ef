// Compiles a program to Balsa's components, construct by construct (Edwards and Bardsley, "Balsa: An Asynchronous
// Hardware Synthesis Language").
import { Names } from './names';
import type { Channel, HandshakeComponent, HandshakeNetlist, Parameter } from './netlist';
import { ACTIVATION, type Program, surveyOf } from './program';

/** A channel or procedure. If it is used in several places, each gets a channel of its own to a `Call`. */
interface Target {
  readonly channel: string;
  readonly isGuard: boolean;
  readonly uses: number;
  readonly callers: string[];
}

/**
 * The netlist has the passive port `go`, an active port for each channel, and an active pull port of one bit for
 * each guard. Throws an `InputError`.
 */
export function netlistOf(name: string, program: Program): HandshakeNetlist {
  const survey = surveyOf(program);
  const names = new Names();
  const channels: Channel[] = [];
  const components: HandshakeComponent[] = [];
  function addChannel(kind: Channel['kind'], wish = `c${channels.length + 1}`): string {
    const name = names.like(wish);
    channels.push({ name, kind, width: kind === 'sync' ? 0 : 1 });
    return name;
  }
  function add(kind: string, parameters: Parameter[], ports: HandshakeComponent['ports']): void {
    components.push({ name: names.like(`${kind}_${components.length}`), kind, parameters, ports });
  }

  const go = addChannel('sync', ACTIVATION);
  const targets = new Map<string | Program, Target>();
  for (const [wish, use] of survey.channels)
    targets.set(wish, { ...use, channel: addChannel(use.isGuard ? 'pull' : 'sync', wish), callers: [] });
  const ports = channels.map(({ name }, i) => ({ channel: name, sense: i ? 'active' : 'passive' }) as const);

  function reach(key: string | Program): string {
    if (typeof key !== 'string' && !targets.has(key))
      targets.set(key, {
        channel: activationOf(key),
        isGuard: false,
        uses: survey.calls.get(key)!,
        callers: [],
      });
    const { channel, isGuard, uses, callers } = targets.get(key)!;
    if (uses === 1) return channel;
    const caller = addChannel(isGuard ? 'pull' : 'sync');
    callers.push(caller);
    return caller;
  }

  function activationOf(node: Program): string {
    if (node.kind === 'handshake') return reach(node.channel);
    if (node.kind === 'call') return reach(node.procedure);
    const activation = addChannel('sync');
    compile(node, activation);
    return activation;
  }

  function compile(node: Program, activation: string): void {
    switch (node.kind) {
      case 'sequence': {
        const { length } = node.parts;
        const elements = 'S'.repeat(length - 1);
        return add('SequenceOptimised', [length, elements], [activation, node.parts.map(activationOf)]);
      }
      case 'parallel':
        return add('Concur', [node.parts.length], [activation, node.parts.map(activationOf)]);
      case 'branch': {
        const bit = addChannel('push');
        add('Fetch', [1, 'false'], [activation, reach(node.guard), bit]);
        return add('Case', [1, 2, '0;1'], [bit, [node.ifFalse, node.ifTrue].map(activationOf)]);
      }
      case 'loop':
        if (node.guard === undefined) return add('Loop', [], [activation, activationOf(node.body)]);
        return add('While', [], [activation, reach(node.guard), activationOf(node.body)]);
      default:
        // Two ports cannot be one channel, so a bare handshake needs a component that is only wires.
        return add('Fork', [1], [activation, [activationOf(node)]]);
    }
  }

  compile(program, go);
  for (const { channel, isGuard, uses, callers } of targets.values()) {
    if (uses > 1) add(isGuard ? 'CallDemux' : 'Call', isGuard ? [1, uses] : [uses], [callers, channel]);
  }
  return { name, ports, channels, components };
}
