// What can be wrong in one state of a system, or in one move.
import type { Fault, VerifyOptions } from './model';
import type { Player } from './player';
import type { System } from './system';

export function faultInState(
  system: System,
  enabled: number[],
  { refuseDeadlock, conformance }: VerifyOptions,
): Fault | undefined {
  for (const wire of enabled) {
    for (const player of system.playersOf[wire]) {
      const fault = wrongEdge(system, player, wire);
      if (fault) return { ...fault, wire };
    }
    const refusing = system.playersOf[wire].find((player) => !player.offers(wire));
    if (refusing) return { ...refusal(system, refusing, wire), wire };
  }
  const stable = !enabled.some((wire) => system.isInternal(wire));
  return (
    (system.model.subject === 'components' ? indeterminacy(system) : undefined) ??
    (refuseDeadlock ? deadlock(system, enabled) : undefined) ??
    (stable && !conformance ? missingOutput(system, (wire) => system.excited[wire] === 1) : undefined)
  );
}

/** Call directly after the move. The grant that wins a MUTEX withdraws the other without harm. */
export function hazard(system: System, moved: number): Fault | undefined {
  const loser = system.vector.values[moved] === 1 ? system.wires[moved].rival : undefined;
  const victim = system.readersOf[moved].find(
    (wire) => wire !== loser && system.excited[wire] && !system.gateIsExcited(wire),
  );
  if (victim === undefined) return undefined;
  const edge = system.edgeOf(moved, !system.isFlipped(moved));
  return {
    cause: 'hazard',
    wire: victim,
    message: `${edge} withdraws ${system.edgeOf(victim)} before its gate has switched`,
  };
}

/** Where the specification makes a silent choice, it is enough to serve one of the outcomes. */
export function missingOutput(system: System, comes: (wire: number) => boolean): Fault | undefined {
  const endings = system.specification.uncertain?.endings ?? [system.owedOutputs()];
  const missing = endings.map((wires) => [...wires].find((wire) => system.owed[wire] && !comes(wire)));
  if (missing.includes(undefined)) return undefined;
  const edge = system.edgeOf(missing[0]!);
  const message = `the specification calls for ${edge}, which the ${system.model.subject} will not produce`;
  return { cause: 'missing output', message, wire: missing[0] };
}

/** The first rising or falling edge of a wire fixes its initial value, and all others must agree. */
function wrongEdge(system: System, player: Player, wire: number): Fault | undefined {
  for (const t of player.transitionsOf(wire)) {
    const { id, label } = player.net.stg.transitions[t];
    if (!label || label.edge === '~' || !player.enables(t)) continue;
    const implied = (label.edge === '-') !== system.isFlipped(wire);
    system.initial[wire] ??= implied;
    if (system.initial[wire] === implied) continue;
    return {
      cause: system.model.subject === 'specification' ? 'inconsistent' : 'wrong edge',
      message: `${player.party.title} enables ${id} while ${label.signal} is ${label.edge === '+' ? 1 : 0}`,
    };
  }
  return undefined;
}

function refusal(system: System, player: Player, wire: number): Fault {
  const driver = system.driverOf[wire];
  const edge = system.edgeOf(wire);
  const message = `${driver?.party.title ?? 'the circuit'} can produce ${edge}, which ${player.party.title} does not expect`;
  if (player === system.specification) return { cause: 'unexpected output', message };
  if (driver !== system.specification) return { cause: 'computation interference', message };
  return {
    cause: 'refused input',
    message: `the specification allows the input ${edge}, which ${player.party.title} does not accept`,
  };
}

function indeterminacy(system: System): Fault | undefined {
  system.budget.spend(system.players.length >> 4);
  for (const player of system.players) {
    const set = player.uncertain;
    if (!set) continue;
    const isOutput = (wire: number): boolean =>
      player === system.specification
        ? system.driverOf[wire] !== player && !system.model.arbitrated?.has(wire)
        : system.driverOf[wire] === player;
    const wire = [...set.offered].find((w) => isOutput(w) && set.endings.some((ending) => !ending.has(w)));
    if (wire === undefined) continue;
    const message = `whether ${player.party.title} produces ${system.edgeOf(wire)} depends on a choice that no signal shows`;
    return { cause: 'not output-determinate', message };
  }
  return undefined;
}

function deadlock(system: System, enabled: number[]): Fault | undefined {
  const dead =
    system.specification.uncertain?.endings.some((ending) => ending.size === 0) ??
    (!system.owed.includes(1) && enabled.every((wire) => system.isInternal(wire)));
  if (!dead) return undefined;
  return {
    cause: 'deadlock',
    message: 'the specification can stop here, and never change an input or output again',
  };
}
