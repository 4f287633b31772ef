// Drops from a trace the moves that its fault does not depend on. What is left is played again from the start,
// and taken only if it shows the fault, so a mistake here cannot make a trace that is no run.
import { LimitReached } from './budget';
import { faultInState, hazard } from './faults';
import type { Finding, VerifyOptions } from './model';
import { Overflow } from './state-vector';
import type { System } from './system';
import { wiresIn } from './term';

export function shorten(system: System, finding: Finding, options: VerifyOptions): Finding {
  if (finding.wire === undefined || options.reduce === false) return finding;
  try {
    const again = replay(system, causalPast(system, finding), finding.moves.length, options);
    return again?.cause === finding.cause ? again : finding;
  } catch (error) {
    if (error instanceof LimitReached || error instanceof Overflow) return finding;
    throw error;
  }
}

/** A move depends on the last ones that wrote the slots which it reads or writes. */
function causalPast(system: System, { moves, wire, cause }: Finding): number[] {
  const lastWriters = new Map<number, number>();
  const writersOf = (slots: readonly number[]): number[] =>
    slots.flatMap((slot) => lastWriters.get(slot) ?? []);
  system.start();
  const causes = moves.map((move, step) => {
    system.enabledMoves();
    const read = slotsRead(system, move);
    system.move(move);
    const writers = writersOf(read.concat(system.vector.changed));
    for (const slot of system.vector.changed) lastWriters.set(slot, step);
    return writers;
  });
  const needed = new Set(writersOf(slotsRead(system, wire!)));
  if (cause === 'hazard') needed.add(moves.length - 1);
  for (const step of needed) for (const earlier of causes[step]) needed.add(earlier);
  return moves.filter((_, step) => needed.has(step));
}

function slotsRead(system: System, wire: number): number[] {
  const { gate } = system.wires[wire];
  const places = system.playersOf[wire].flatMap((player) => {
    const enabled = player.transitionsOf(wire).filter((t) => player.enables(t));
    const transitions = enabled.length > 0 ? enabled : player.transitionsOf(wire);
    return [
      player.setSlot,
      ...transitions.flatMap((t) => player.net.pre[t]).map((p) => player.firstSlot + p),
    ];
  });
  return [wire, ...(gate ? wiresIn(gate) : []), ...places];
}

/** The first fault on the way. A missing output shows only at rest, so internal moves follow the planned ones. */
function replay(
  system: System,
  planned: readonly number[],
  most: number,
  options: VerifyOptions,
): Finding | undefined {
  const moves: number[] = [];
  system.start();
  while (moves.length < most) {
    const enabled = system.enabledMoves();
    const fault = faultInState(system, enabled, options);
    if (fault) return { ...fault, moves };
    const move = planned.at(moves.length) ?? enabled.find((wire) => system.isInternal(wire));
    if (move === undefined || !system.excited[move]) return undefined;
    system.move(move);
    moves.push(move);
    const withdrawal = hazard(system, move);
    if (withdrawal) return { ...withdrawal, moves };
  }
  return undefined;
}
