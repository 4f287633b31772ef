// Turns a program of handshakes into the STG of its controller. The controller waits for a request on the
// channel `go`, runs the program, and acknowledges. The net is a live and safe marked graph without dummies.
import { type Stg, StgBuilder } from '@stgkit/net';

export type Program =
  /** One whole four-phase handshake, begun by the controller. A channel occurs once in a program. */
  | { readonly kind: 'handshake'; readonly channel: string }
  /** At least one part. */
  | { readonly kind: 'sequence' | 'parallel'; readonly parts: readonly Program[] };

/** A piece of net, by the transitions that begin it and those that end it. */
interface Fragment {
  readonly first: readonly string[];
  readonly last: readonly string[];
}

export function controllerOf(name: string, program: Program): Stg {
  const net = new StgBuilder(name);
  const body = fragmentOf(net, program);
  const request = net.addSignal('go_req', 'input');
  const acknowledge = net.addSignal('go_ack', 'output');
  const [start, ...finish] = phases(net, request, acknowledge);
  const whole = inSequence(net, [start, body, ...finish]);
  link(net, whole, whole, 1);
  return net.build();
}

function fragmentOf(net: StgBuilder, program: Program): Fragment {
  if (program.kind === 'handshake') {
    const request = net.addSignal(`${program.channel}_req`, 'output');
    const acknowledge = net.addSignal(`${program.channel}_ack`, 'input');
    return inSequence(net, phases(net, request, acknowledge));
  }
  const parts = program.parts.map((part) => fragmentOf(net, part));
  return program.kind === 'sequence' ? inSequence(net, parts) : inParallel(parts);
}

function phases(net: StgBuilder, request: string, acknowledge: string): Fragment[] {
  return (['+', '-'] as const)
    .flatMap((edge) => [net.addEdge(request, edge), net.addEdge(acknowledge, edge)])
    .map((id) => ({ first: [id], last: [id] }));
}

function inSequence(net: StgBuilder, parts: readonly Fragment[]): Fragment {
  return parts.reduce((before, after) => {
    link(net, before, after);
    return { first: before.first, last: after.last };
  });
}

function inParallel(parts: readonly Fragment[]): Fragment {
  return { first: parts.flatMap((part) => part.first), last: parts.flatMap((part) => part.last) };
}

function link(net: StgBuilder, before: Fragment, after: Fragment, tokens = 0): void {
  for (const from of before.last) for (const to of after.first) net.connect(from, to, tokens);
}
