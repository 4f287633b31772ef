// Turns a program into the STG of its controller. The net is live and safe. It has a dummy only where one arm of a
// branch ends in a fork, and it is a marked graph if there is no branch or loop.
import { type Stg, StgBuilder } from '@stgkit/net';
import { ACTIVATION, type Program } from './program';

/** A piece of net. It begins with all of `first`, and has ended when one transition of each of `last` has fired. */
interface Fragment {
  readonly first: readonly string[];
  readonly last: readonly (readonly string[])[];
}

interface Draft {
  readonly net: StgBuilder;
  readonly channels: Set<string>;
  /** The falling halves of held handshakes. */
  readonly releases: Fragment[];
}

/** Every loop needs a guard. A guard `g` is asked by `g_req`, and answers on `g_t` or `g_f`. */
export function controllerOf(name: string, program: Program): Stg {
  const net = new StgBuilder(name);
  const releases: Fragment[] = [];
  const body = fragmentOf({ net, channels: new Set(), releases }, program);
  const request = net.addSignal(`${ACTIVATION}_req`, 'input');
  const acknowledge = net.addSignal(`${ACTIVATION}_ack`, 'output');
  const [start, done, withdraw, idle] = phases(net, request, acknowledge);
  const whole = inSequence(net, [start, body, done, withdraw, ...releases, idle]);
  link(net, whole, whole, 1);
  return net.build();
}

function fragmentOf(draft: Draft, program: Program): Fragment {
  const { net } = draft;
  switch (program.kind) {
    case 'handshake': {
      const [request, acknowledge] = wiresOf(draft, program.channel, ['ack']);
      const edges = phases(net, request, acknowledge);
      if (program.held) draft.releases.push(...edges.splice(2));
      return inSequence(net, edges);
    }
    case 'sequence':
    case 'parallel': {
      const parts = program.parts.map((part) => fragmentOf(draft, part));
      return program.kind === 'sequence' ? inSequence(net, parts) : inParallel(parts);
    }
    case 'branch': {
      const { requests, answers } = ask(draft, program.guard, 1);
      const ends = [program.ifTrue, program.ifFalse].flatMap((part, index) => {
        const arm = inSequence(net, [answers[index], fragmentOf(draft, part)]);
        return (arm.last.length === 1 ? arm : inSequence(net, [arm, single(net.addDummy('join'))])).last[0];
      });
      return { first: requests, last: [ends] };
    }
    case 'loop': {
      if (program.guard === undefined) throw new RangeError('an endless loop has no live controller');
      const { requests, answers } = ask(draft, program.guard, 2);
      inSequence(net, [answers[0], fragmentOf(draft, program.body), single(requests[1])]);
      return { first: [requests[0]], last: answers[1].last };
    }
    case 'call':
      return fragmentOf(draft, program.procedure);
  }
}

/** The handshake on a guard: `count` ways to request it, then the rest of it for true and for false. */
function ask(draft: Draft, guard: string, count: number): { requests: string[]; answers: Fragment[] } {
  const { net } = draft;
  const [request, ...rails] = wiresOf(draft, guard, ['t', 'f']);
  const requests = Array.from({ length: count }, () => net.addEdge(request, '+'));
  const choice = placeAfter(net, requests);
  const answers = rails.map((rail) => {
    const edges = [net.addEdge(rail, '+'), net.addEdge(request, '-'), net.addEdge(rail, '-')];
    net.consume(edges[0], choice);
    return inSequence(net, edges.map(single));
  });
  return { requests, answers };
}

/** A channel's request and its answers, which are declared at their first use. */
function wiresOf({ net, channels }: Draft, channel: string, answers: readonly string[]): string[] {
  const wires = ['req', ...answers].map((suffix) => `${channel}_${suffix}`);
  if (!channels.has(channel)) wires.forEach((wire, i) => net.addSignal(wire, i === 0 ? 'output' : 'input'));
  channels.add(channel);
  return wires;
}

function phases(net: StgBuilder, request: string, acknowledge: string): Fragment[] {
  return (['+', '-'] as const)
    .flatMap((edge) => [net.addEdge(request, edge), net.addEdge(acknowledge, edge)])
    .map(single);
}

function single(transition: string): Fragment {
  return { first: [transition], last: [[transition]] };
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
  for (const from of before.last) {
    for (const to of after.first) {
      if (from.length === 1) net.connect(from[0], to, tokens);
      else net.consume(to, placeAfter(net, from, tokens));
    }
  }
}

function placeAfter(net: StgBuilder, transitions: readonly string[], tokens = 0): string {
  const place = net.addFreshPlace('p', tokens);
  for (const transition of transitions) net.produce(transition, place);
  return place;
}
