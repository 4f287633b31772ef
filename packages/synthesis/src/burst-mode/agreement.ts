// Runs a legal machine beside a behaviour through all their common states. The machine must admit every input
// that the behaviour allows, and have exactly the same outputs due. As burst mode demands, a level signal is
// taken to hold still from the first compulsory edge of a burst that samples it to the last edge.
import { type Behaviour, Breach } from './behaviour';
import { admits, arcsByState, type BurstArc, type BurstMachine } from './machine';

interface Position {
  /** The behaviour's state. */
  readonly state: number;
  /** The machine's state, and the don't-cares with which it was entered. */
  readonly at: number;
  readonly open: readonly string[];
  /** The inputs that have changed and that no burst has used yet, sorted. */
  readonly arrived: readonly string[];
  readonly due: readonly string[];
}

/** Throws a `Breach` where the two part. */
export function requireAgreement(machine: BurstMachine, behaviour: Behaviour): void {
  const leaving = arcsByState(machine);
  const queue: Position[] = [{ state: 0, at: 0, open: [], arrived: [], due: [] }];
  const seen = new Set<string>();
  for (const position of queue) {
    requireSameOutputs(behaviour, position);
    for (const next of successors(behaviour, position, leaving[position.at])) {
      const key = JSON.stringify([next.state, next.at, next.arrived, next.due]);
      if (!seen.has(key)) queue.push(next);
      seen.add(key);
    }
  }
}

function requireSameOutputs(behaviour: Behaviour, { state, due }: Position): void {
  const enabled = behaviour.outputsAt(state);
  const lost = due.filter((output) => !enabled.includes(output));
  if (lost.length > 0) {
    throw new Breach(
      'output conflict',
      state,
      `${behaviour.edgesText(state, lost)} is withdrawn from its burst`,
    );
  }
  const extra = enabled.filter((output) => !due.includes(output));
  if (extra.length > 0) {
    const message = `${behaviour.edgesText(state, extra)} is due, but no input burst has brought it about`;
    throw new Breach(due.length > 0 ? 'output sequence' : 'non-empty input burst', state, message);
  }
}

function* successors(
  behaviour: Behaviour,
  position: Position,
  leaving: readonly BurstArc[],
): Generator<Position> {
  const { state, open, arrived, due } = position;
  const possible = leaving.filter(
    (arc) =>
      arrived.every((input) => admits(arc, input)) &&
      arc.conditions.every(({ signal, high }) => behaviour.levelAt(state, signal).high === high),
  );
  for (const output of due) {
    yield {
      ...position,
      state: behaviour.after(state, output)!,
      due: due.filter((other) => other !== output),
    };
  }
  for (const input of behaviour.inputsAt(state)) yield receive(behaviour, position, input, possible);
  const hasBegun = arrived.some((input) => !open.includes(input));
  const held = hasBegun ? possible.flatMap((arc) => arc.conditions.map(({ signal }) => signal)) : [];
  for (const signal of behaviour.levelSignals) {
    const next = behaviour.after(state, signal);
    if (next !== undefined && !held.includes(signal)) yield { ...position, state: next };
  }
}

function receive(
  behaviour: Behaviour,
  position: Position,
  input: string,
  possible: readonly BurstArc[],
): Position {
  const { state, open, due } = position;
  const edge = behaviour.edgesText(state, [input]);
  const isNew = !position.arrived.includes(input);
  if (due.length > 0 && !(isNew && open.includes(input))) {
    const message = `${edge} can arrive while ${behaviour.edgesText(state, due)} is due`;
    throw new Breach('input-output concurrency', state, message);
  }
  const admitting = possible.filter((arc) => admits(arc, input));
  if (!isNew || (admitting.length === 0 && !open.includes(input))) {
    throw new Breach(
      'concurrent sequences',
      state,
      `${edge} can arrive within a burst that has no room for it`,
    );
  }
  const arrived = [...position.arrived, input].sort();
  const next = { ...position, state: behaviour.after(state, input)!, arrived };
  const taken = admitting.find((arc) => arc.inputs.every(({ signal }) => arrived.includes(signal)));
  if (!taken) return next;
  return {
    state: next.state,
    at: taken.to,
    open: taken.dontCares,
    arrived: arrived.filter((signal) => taken.dontCares.includes(signal)),
    due: taken.outputs.map(({ signal }) => signal),
  };
}
