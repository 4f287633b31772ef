// Turns a program of handshakes into the STG of its controller. The controller waits for a request on the
// channel `go`, runs the program, and acknowledges. The net is a live and safe marked graph without dummies.
import { type Stg, StgBuilder } from '@stgkit/net';

export type Program =
  /**
   * A four-phase handshake, begun by the controller. A channel occurs once in a program.
   * A `held` one returns to zero only when the request on `go` has fallen.
   */
  | { readonly kind: 'handshake'; readonly channel: string; readonly held?: boolean }
  /** At least one part. */
  | { readonly kind: 'sequence' | 'parallel'; readonly parts: readonly Program[] };

/** A piece of net, by the transitions that begin it and those that end it. */
interface Fragment {
  readonly first: readonly string[];
  readonly last: readonly string[];
}

export function controllerOf(name: string, program: Program): Stg {
  const net = new StgBuilder(name);
  const releases: Fragment[] = [];
  const body = fragmentOf(net, program, releases);
  const request = net.addSignal('go_req', 'input');
  const acknowledge = net.addSignal('go_ack', 'output');
  const [start, done, withdraw, idle] = phases(net, request, acknowledge);
  const whole = inSequence(net, [start, body, done, withdraw, ...releases, idle]);
  link(net, whole, whole, 1);
  return net.build();
}

/** Adds the program to the net. The falling halves of its held handshakes go to `releases`. */
function fragmentOf(net: StgBuilder, program: Program, releases: Fragment[]): Fragment {
  if (program.kind === 'handshake') {
    const request = net.addSignal(`${program.channel}_req`, 'output');
    const acknowledge = net.addSignal(`${program.channel}_ack`, 'input');
    const edges = phases(net, request, acknowledge);
    if (program.held) releases.push(...edges.splice(2));
    return inSequence(net, edges);
  }
  const parts = program.parts.map((part) => fragmentOf(net, part, releases));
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
