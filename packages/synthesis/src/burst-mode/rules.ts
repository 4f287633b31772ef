// The rules that make a machine a legal extended burst-mode specification, checked on the machine alone.
// Follows section 7.3 of Kangsah, "Structural Decomposition of STGs".
import { admits, arcsByState, type BurstArc, type BurstMachine, type BurstRule } from './machine';
import { edgeText, inputBurstText } from './machine';

export interface BrokenRule {
  readonly rule: BurstRule;
  /** A state of the machine. */
  readonly state: number;
  readonly message: string;
}

/** Each signal's value on entering a state. An open don't-care is `*`. */
type Entry = ReadonlyMap<string, boolean | '*'>;

export function findBrokenRule(machine: BurstMachine): BrokenRule | undefined {
  const leaving = arcsByState(machine);
  const initial: Entry = new Map([...machine.inputs, ...machine.outputs].map((s) => [s.signal, s.high]));
  const entries = new Map([[0, initial]]);
  for (const [state, entry] of entries) {
    for (const arc of leaving[state]) {
      const fault = faultOf(arc, entry, leaving[state]);
      if (fault) return { ...fault, state };
      const next = entryAfter(arc, entry);
      const known = entries.get(arc.to) ?? next;
      const differing = [...next.keys()].find((signal) => next.get(signal) !== known.get(signal));
      if (differing !== undefined) {
        return { rule: 'unique entry', state: arc.to, message: `${differing} has two values on entry` };
      }
      entries.set(arc.to, known);
    }
  }
  return findEndlessDontCare(machine);
}

function faultOf(
  arc: BurstArc,
  entry: Entry,
  siblings: readonly BurstArc[],
): Omit<BrokenRule, 'state'> | undefined {
  const burst = inputBurstText(arc);
  if (arc.inputs.length === 0) return { rule: 'non-empty input burst', message: 'an arc waits for no edge' };
  const idle = [...arc.inputs, ...arc.outputs].find(({ signal, high }) => entry.get(signal) === high);
  if (idle) return { rule: 'unique entry', message: `${edgeText(idle)} does not change its signal` };
  const dropped = [...entry.keys()].find((signal) => entry.get(signal) === '*' && !admits(arc, signal));
  if (dropped !== undefined) {
    const message = `${dropped} may have changed already, but the burst ${burst} leaves it out`;
    return { rule: "termination of don't-cares", message };
  }
  const compulsory = arc.inputs.filter(({ signal }) => entry.get(signal) !== '*');
  if (compulsory.length === 0) {
    return { rule: 'compulsory edge', message: `every edge of the burst ${burst} may have arrived already` };
  }
  const rival = siblings.find(
    (other) =>
      other !== arc && !exclude(arc, other) && compulsory.every(({ signal }) => admits(other, signal)),
  );
  if (!rival) return undefined;
  const isPlain = [arc, rival].every(
    ({ conditions, dontCares }) => conditions.length + dontCares.length === 0,
  );
  const message = `the burst ${burst} can be a part of the burst ${inputBurstText(rival)}`;
  return { rule: isPlain ? 'maximal set' : 'distinguishability', message };
}

function exclude(first: BurstArc, second: BurstArc): boolean {
  return first.conditions.some((a) =>
    second.conditions.some((b) => a.signal === b.signal && a.high !== b.high),
  );
}

function entryAfter({ inputs, outputs, dontCares }: BurstArc, entry: Entry): Entry {
  const next = new Map(entry);
  for (const { signal, high } of [...inputs, ...outputs]) next.set(signal, high);
  for (const signal of dontCares) next.set(signal, '*');
  return next;
}

/** Looks for a don't-care from which no path leads to an edge of its signal. */
function findEndlessDontCare({ inputs, arcs }: BurstMachine): BrokenRule | undefined {
  const entering = arcsByState({
    inputs,
    outputs: [],
    arcs: arcs.map((a) => ({ ...a, from: a.to, to: a.from })),
  });
  for (const { signal } of inputs) {
    const waiting = arcs.filter((arc) => arc.inputs.some((edge) => edge.signal === signal));
    const ending = new Set(waiting.map((arc) => arc.from));
    for (const state of ending) for (const { to: earlier } of entering[state]) ending.add(earlier);
    const endless = arcs.find((arc) => arc.dontCares.includes(signal) && !ending.has(arc.to));
    if (!endless) continue;
    return { rule: "termination of don't-cares", state: endless.to, message: `no burst waits for ${signal}` };
  }
  return undefined;
}
