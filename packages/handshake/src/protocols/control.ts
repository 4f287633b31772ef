// Four-phase protocols of the components that handle no data, after Edwards and Bardsley, "Balsa: An
// Asynchronous Hardware Synthesis Language".
import { InputError } from '@stgkit/net';
import type { HandshakeComponent } from '../netlist';
import { type Handshake, on, type Sketch } from './sketch';

/** What a protocol asks of its surroundings, beyond its STG. */
export interface Traits {
  /** Whether it never acknowledges its caller, so that a cluster with it may come to rest. */
  readonly permanent?: boolean;
  /** Whether it relies on its callers to take turns. */
  readonly exclusive?: boolean;
  readonly dataSide?: DataSide;
}

/** What is left to a black box: the data of some channels, and the wires that it reads and drives. */
export interface DataSide {
  readonly channels: readonly string[];
  readonly reads: readonly string[];
  readonly drives: readonly string[];
}

/** Draws a protocol, given the channels at each port. */
export type Draw = (net: Sketch, ports: string[][], component: HandshakeComponent) => Traits | void;

/**
 * A letter of the specification stands between two steps. After `S` the next step waits for the return to zero,
 * and after `T` it overlaps it. The last step returns to zero with the caller.
 */
export const sequence: Draw = (net, [[activate], steps], { name, parameters }) => {
  const letters = String(parameters[1] ?? 'S'.repeat(steps.length - 1));
  if (!/^[ST]*$/.test(letters) || letters.length !== steps.length - 1)
    throw new InputError(`${name} needs an S or a T between each two of its steps, not '${letters}'`);
  const [caller, last] = [on(activate), on(steps[steps.length - 1])];
  const early = steps.slice(0, -1).map((step) => on(step));
  const body = early.flatMap((step, i) => (letters[i] === 'S' ? step.whole : step.up));
  net.cycle(
    caller.request,
    ...body,
    ...last.up,
    caller.acknowledge,
    caller.withdraw,
    ...last.down,
    caller.release,
  );
  for (const step of early.filter((_, i) => letters[i] === 'T'))
    net.path(step.acknowledge, ...step.down, last.withdraw);
};

export const concur: Draw = (net, [[activate], branches]) => {
  for (const branch of branches) completing(net, activate, branch);
};

export const fork: Draw = (net, [[activate], branches]) => {
  for (const branch of branches) enclosing(net, activate, branch);
};

export const synch: Draw = (net, [callers, [target]]) => {
  for (const caller of callers) enclosing(net, caller, target);
};

/** Starts its branches once, and never acknowledges. A branch may do so. */
export const wireFork: Draw = (net, [[activate], branches]) => {
  const caller = unanswered(net, activate);
  for (const branch of branches) {
    net.path(caller.request, ...on(branch).up);
    net.path(caller.withdraw, ...on(branch).down);
  }
  return { permanent: true };
};

export const loop: Draw = (net, [[activate], [body]]) => {
  const again = net.place('again');
  net.path(unanswered(net, activate).request, again, ...on(body).whole, again);
  return { permanent: true };
};

export const call: Draw = (net, [callers, [target]]) => {
  const idle = net.place('idle', 1);
  callers.forEach((channel, i) => {
    const [caller, callee] = [on(channel), on(target, i)];
    net.path(
      idle,
      caller.request,
      ...callee.up,
      caller.acknowledge,
      caller.withdraw,
      ...callee.down,
      caller.release,
      idle,
    );
  });
  return { exclusive: true };
};

export const passivator: Draw = (net, [channels]) => void meeting(net, channels);

/** When activated, passes on the one input that has a request. */
export const decisionWait: Draw = (net, [[activate], inputs, outputs], { name }) => {
  if (inputs.length !== outputs.length) throw new InputError(`${name} needs as many outputs as inputs`);
  const caller = on(activate);
  const [idle, free] = ['idle', 'free'].map((word) => net.place(word, 1));
  const [asked, served, dismissed, cleared] = ['asked', 'served', 'dismissed', 'cleared'].map((word) =>
    net.place(word),
  );
  net.path(cleared, caller.release, idle, caller.request, asked);
  net.path(served, caller.acknowledge, caller.withdraw, dismissed);
  inputs.forEach((channel, i) => {
    const [input, output] = [on(channel), on(outputs[i])];
    net.path(
      free,
      input.request,
      ...output.up,
      input.acknowledge,
      input.withdraw,
      ...output.down,
      input.release,
      free,
    );
    net.path(asked, ...output.up, served);
    net.path(dismissed, ...output.down, cleared);
  });
  return { exclusive: true };
};

export const proceed: Draw = (net, [[activate]]) => net.cycle(...on(activate).whole);

export const halt: Draw = (net, [[activate]]) => {
  unanswered(net, activate);
  return { permanent: true };
};

/** A handshake that stops after its request. Its other edges are there for a partner's to meet, and are dead. */
function unanswered(net: Sketch, channel: string): Handshake {
  const handshake = on(channel);
  net.path(net.place('idle', 1), handshake.request);
  net.path(net.place('never'), ...handshake.whole.slice(1));
  return handshake;
}

/** Each half of the outer handshake encloses the same half of the inner ones, in turn. */
export function enclosing(net: Sketch, outer: string, ...inner: string[]): void {
  const { request, acknowledge, withdraw, release } = on(outer);
  const [up, down] = (['up', 'down'] as const).map((half) => inner.flatMap((channel) => on(channel)[half]));
  net.cycle(request, ...up, acknowledge, withdraw, ...down, release);
}

/** The inner handshake is over before the outer one is acknowledged: an S element. */
export function completing(net: Sketch, outer: string, inner: string): void {
  const { request, acknowledge, down } = on(outer);
  net.cycle(request, ...on(inner).whole, acknowledge, ...down);
}

/** One internal signal joins all requests, and answers them. Returns its rising edge. */
export function meeting(net: Sketch, channels: readonly string[]): string {
  const met = net.signal(net.own('met'), 'internal');
  for (const { request, acknowledge, withdraw, release } of channels.map((channel) => on(channel)))
    net.cycle(request, `${met}+`, acknowledge, withdraw, `${met}-`, release);
  return `${met}+`;
}
