// The bursts that leave a state in which no output is due.
//
// Each largest set of concurrent inputs gives one. Its input burst is the least part of the set that enables
// something new, and its output burst is what is due after that part. The other inputs of the set, and those
// that can arrive before the last output, are directed don't-cares.
import { type Behaviour, Breach } from './behaviour';

export interface Burst {
  readonly inputs: readonly string[];
  readonly dontCares: readonly string[];
  readonly outputs: readonly string[];
  /** The state after the inputs and outputs, with none of the don't-cares. */
  readonly target: number;
}

/** Concurrent inputs, and the state after them. */
interface Step {
  readonly inputs: readonly string[];
  readonly state: number;
}

export function burstsFrom(behaviour: Behaviour, state: number): Burst[] {
  const enabled = behaviour.inputsAt(state);
  const { steps, largest } = stepsFrom(behaviour, state);
  const effective = steps.filter(
    (step) =>
      behaviour.outputsAt(step.state).length > 0 ||
      behaviour.inputsAt(step.state).some((input) => !enabled.includes(input) || step.inputs.includes(input)),
  );
  return largest.map((whole) => {
    const [least = whole, ...others] = effective.filter((step) => isPartOf(step, whole));
    const rival = others.find((step) => !isPartOf(least, step));
    if (rival) {
      const [first, second] = [least, rival].map((step) => behaviour.edgesText(state, step.inputs));
      const message = `${first} and ${second} are concurrent, and each is followed by edges of its own`;
      throw new Breach('concurrent sequences', state, message);
    }
    return respond(behaviour, least, whole);
  });
}

/** The sets of concurrent inputs, smallest first, and those among them that no input can join. */
function stepsFrom(behaviour: Behaviour, start: number): { steps: Step[]; largest: Step[] } {
  const enabled = behaviour.inputsAt(start);
  const commute = (a: string, b: string): boolean => {
    const end = behaviour.afterAll(start, [a, b]);
    return a !== b && end !== undefined && end === behaviour.afterAll(start, [b, a]);
  };
  const partners = new Map(enabled.map((a) => [a, new Set(enabled.filter((b) => commute(a, b)))]));
  const steps: Step[] = enabled.map((input) => ({ inputs: [input], state: behaviour.after(start, input)! }));
  const largest: Step[] = [];
  for (const step of steps) {
    const { inputs, state } = step;
    const joining = behaviour.inputsAt(state).filter((b) => inputs.every((a) => partners.get(a)!.has(b)));
    if (joining.length === 0) largest.push(step);
    const later = enabled.slice(enabled.indexOf(inputs[inputs.length - 1]) + 1);
    for (const input of joining.filter((signal) => later.includes(signal))) {
      steps.push({ inputs: [...inputs, input], state: behaviour.after(state, input)! });
    }
  }
  return { steps, largest };
}

function respond(behaviour: Behaviour, { inputs, state }: Step, whole: Step): Burst {
  const outputs = behaviour.outputsAt(state);
  const target = behaviour.afterAll(state, outputs);
  if (target === undefined) {
    throw new Breach('output conflict', state, `${behaviour.edgesText(state, outputs)} exclude each other`);
  }
  const dontCares = new Set(whole.inputs.filter((input) => !inputs.includes(input)));
  for (const last of outputs) {
    const others = outputs.filter((output) => output !== last);
    const before = behaviour.afterAll(state, others) ?? state;
    for (const input of behaviour.inputsAt(before)) {
      if (inputs.includes(input) || behaviour.after(target, input) === undefined) {
        const [early, due] = [input, last].map((signal) => behaviour.edgesText(before, [signal]));
        throw new Breach('input-output concurrency', before, `${early} can arrive while ${due} is due`);
      }
      dontCares.add(input);
    }
  }
  const following = behaviour.outputsAt(target);
  if (following.length > 0) {
    const [first, second] = [behaviour.edgesText(state, outputs), behaviour.edgesText(target, following)];
    throw new Breach('output sequence', target, `${second} follows ${first} with no input between`);
  }
  return { inputs, dontCares: [...dontCares].sort(), outputs, target };
}

function isPartOf(part: Step, whole: Step): boolean {
  return part.inputs.every((input) => whole.inputs.includes(input));
}
