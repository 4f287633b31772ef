// Four-phase protocols of the components that have a control side and a data side.
import { completing, type Draw, enclosing, meeting, type Traits } from './control';
import { coversAllValues } from './case-values';
import { on } from './sketch';

/** The data side is a wire. For broad output data, the input is held until the output has returned to zero. */
export const fetch: Draw = (net, [[activate], [source], [sink]], { parameters }) => {
  if (!/^true$/i.test(String(parameters[1]))) return enclosing(net, activate, source, sink);
  const [caller, input] = [on(activate), on(source)];
  net.cycle(
    caller.request,
    ...input.up,
    ...on(sink).whole,
    caller.acknowledge,
    caller.withdraw,
    ...input.down,
    caller.release,
  );
};

/** The data side answers `select` on one wire: that of a branch, or `else` where no branch has the value. */
export const caseOf: Draw = (net, [[input], branches], { parameters: [width, , values] }) => {
  const select = net.signal(net.own('select'), 'output');
  const words = [...branches.map((_, i) => `is${i}`), ...(coversAllValues(width, values) ? [] : ['else'])];
  const answers = words.map((word) => net.signal(net.own(word), 'input'));
  const [idle, asked] = [net.place('idle', 1), net.place('asked')];
  net.path(idle, on(input).request, `${select}+`, asked);
  answers.forEach((answer, i) => {
    const caller = on(input, i);
    const { up, down } = i < branches.length ? on(branches[i]) : { up: [], down: [] };
    const deselect = `${select}-${i > 0 ? `/${i}` : ''}`;
    net.path(asked, `${answer}+`, ...up, caller.acknowledge, caller.withdraw);
    net.path(caller.withdraw, deselect, `${answer}-`, ...down, caller.release, idle);
  });
  return { dataSide: { channels: [input], reads: [select], drives: answers } };
};

/** The data side steers the guard's acknowledgement to `true` or `false`. */
export const whileLoop: Draw = (net, [[activate], [guard], [body]]) => {
  const [yes, no] = ['true', 'false'].map((word) => net.signal(net.own(word), 'input'));
  const [idle, test, asked] = [net.place('idle', 1), net.place('test'), net.place('asked')];
  const caller = on(activate);
  net.path(idle, caller.request, test, on(guard).request, asked);
  net.path(asked, `${yes}+`, on(guard).withdraw, `${yes}-`, ...on(body).whole, test);
  net.path(
    asked,
    `${no}+`,
    caller.acknowledge,
    caller.withdraw,
    on(guard, 1).withdraw,
    `${no}-`,
    caller.release,
    idle,
  );
  return { dataSide: { channels: [guard], reads: [`${guard}_ack`], drives: [yes, no] } };
};

/** Holds the writer while the signal's handshake, and so every read, takes place. */
export const falseVariable: Draw = (net, [[write], [signal], reads]) => {
  completing(net, write, signal);
  return readPorts(write, reads);
};

export const nullAdapt: Draw = (net, [[signal], [write]]) => completing(net, write, signal);

/** Signals while it pulls the data. A read waits for the data. */
export const activeEager: Draw = (net, [[trigger], [write], [signal], reads]) => {
  enclosing(net, trigger, write);
  completing(net, trigger, signal);
  return readPorts(write, reads, `${write}_ack`);
};

/** Signals before the writer has come, and then answers it and the trigger. A read waits for the writer. */
export const passiveEager: Draw = (net, [[trigger], [write], [signal], reads]) => {
  net.path(on(trigger).request, ...on(signal).whole, meeting(net, [trigger, write]));
  return readPorts(write, reads, `${write}_req`);
};

function readPorts(write: string, reads: readonly string[] = [], ...valid: string[]): Traits {
  if (reads.length === 0) return {};
  const wires = (wire: string): string[] => reads.map((channel) => `${channel}_${wire}`);
  return {
    dataSide: { channels: [write, ...reads], reads: [...valid, ...wires('req')], drives: wires('ack') },
  };
}
