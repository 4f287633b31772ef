// The remedy `communication`: the critical component toggles a new signal after an entry transition, and
// the components that produce the delayed transitions wait for it, so the exit transition cannot come early.
// Only the components that produce or read the new signal are recomputed. An insertion is kept if it is safe,
// parts the entry from the exit, and leaves those components small; otherwise the next candidate is tried.
// Follows AVOID of Wist, Schaefer, Vogler and Wollowski, "STG Decomposition: Internal Communication for SI
// Implementability", sections 3 and 4.3.
import type { IrreducibleConflict, StateGraph } from '@stgkit/statespace';
import { arcsFrom, type Part } from './conflicts';
import { blockOf, type Context, type Remedy, type System } from './context';
import { delayCandidates, type EntryExitPair } from './delay';
import { type Channel, isSamePlace } from './gyroscope';
import { findImplicitPlace, type ImplicitPlace } from './implicit-place';
import { signalsAt, visibility } from './paths';

const MAX_CANDIDATES_PER_PAIR = 6;
const MAX_ATTEMPTS = 12;

export const communicate: Remedy = (context, system, critical) => {
  let attempts = 0;
  for (const pair of entryExitPairs(context, critical, critical.irreducible[0])) {
    const key = JSON.stringify([critical.component.block.outputs[0], pair.entry, pair.exit]);
    if (context.triedPairs.has(key)) continue;
    context.triedPairs.add(key);
    for (const place of placesFor(context, system, critical, pair)) {
      if (++attempts > MAX_ATTEMPTS) return undefined;
      const signal = context.nextName();
      const avoided = avoid(context, system, critical, { pair, place, signal });
      if (!avoided) continue;
      context.spendName();
      return { system: avoided, signals: [signal] };
    }
  }
  return undefined;
};

/** The system without one gyroscope, if no component then has an irreducible conflict. */
export function retract(context: Context, system: System, signal: string): System | undefined {
  const without = (signals: readonly string[]): string[] => signals.filter((other) => other !== signal);
  const channels = system.channels
    .map((channel) => ({ ...channel, signals: without(channel.signals) }))
    .filter((channel) => channel.signals.length > 0);
  const produces = (part: Part): number => Number(part.component.block.outputs.includes(signal));
  const affected = system.parts.filter((part) => part.graph.signals.some(({ name }) => name === signal));
  const recomputed = new Map<Part, Part>();
  // The producer goes first, as it is the one that most likely needs the signal.
  for (const old of affected.sort((a, b) => produces(b) - produces(a))) {
    const { outputs, inputs = [] } = old.component.block;
    const part = context.recompute(blockOf(without(outputs), inputs), channels);
    if (!part.graph || part.irreducible.length > 0) return undefined;
    recomputed.set(old, part);
  }
  return { channels, parts: system.parts.map((part) => recomputed.get(part) ?? part) };
}

/** Each two transitions in their order on one of the conflict's paths. Parting any pair breaks the path. */
function entryExitPairs(context: Context, part: Part, conflict: IrreducibleConflict): EntryExitPair[] {
  return conflict.paths.flatMap((path) => {
    const steps = path.map((arc) => context.transitionsAt(part, arc));
    return steps.flatMap((entries, i) =>
      steps
        .slice(i + 1)
        .flatMap((exits) => entries.flatMap((entry) => exits.map((exit) => ({ entry, exit })))),
    );
  });
}

/** The places to refine, first those that add least to the number of toggles that the readers must follow. */
function placesFor(context: Context, system: System, critical: Part, pair: EntryExitPair): ImplicitPlace[] {
  const { net } = context;
  const isVisible = visibility(net, critical.graph.signals);
  const candidates = delayCandidates(net, pair, isVisible).slice(0, MAX_CANDIDATES_PER_PAIR);
  const ids = candidates.map(({ delay }) => net.stg.transitions[delay].id);
  const entry = net.stg.transitions[pair.entry].id;
  const shared = system.channels.filter(
    ({ producers, consumers }) => producers.includes(entry) && ids.some((id) => consumers.includes(id)),
  );
  const fresh = candidates.flatMap((candidate) => findImplicitPlace(net, candidate, isVisible) ?? []);
  const places = [...shared, ...fresh.sort((a, b) => a.consumers.length - b.consumers.length)];
  return places.filter((place, i) => places.findIndex((other) => isSamePlace(place, other)) === i);
}

interface Insertion {
  readonly pair: EntryExitPair;
  readonly place: ImplicitPlace;
  readonly signal: string;
}

function avoid(context: Context, system: System, critical: Part, insertion: Insertion): System | undefined {
  const { pair, place, signal } = insertion;
  const readers = readersOf(context, system, place);
  if (!readers) return undefined;
  const channels = appended(system.channels, place, signal);

  const { outputs, inputs = [] } = critical.component.block;
  const producer = context.recompute(blockOf([...outputs, signal], inputs), channels);
  if (!producer.graph || togglesTwice(producer.graph, signal)) return undefined;
  if (stillJoins(context, producer, pair)) return undefined;

  const recomputed = new Map([[critical, producer]]);
  for (const reader of readers.filter((part) => part !== critical)) {
    const part = context.recompute(reader.component.block, channels);
    if (!part.graph || triggersItself(part, signal)) return undefined;
    recomputed.set(reader, part);
  }
  return { channels, parts: system.parts.map((part) => recomputed.get(part) ?? part) };
}

/** The delay component and the auxiliary ones, or nothing if a consumer of the place is in no component. */
function readersOf(context: Context, system: System, place: ImplicitPlace): Part[] | undefined {
  const { net } = context;
  const consumers = net.stg.transitions.flatMap(({ id }, t) => (place.consumers.includes(id) ? [t] : []));
  const readers = signalsAt(net, consumers).map((signal) =>
    system.parts.find((part) => part.component.block.outputs.includes(signal)),
  );
  return readers.every((part) => part !== undefined) ? [...new Set(readers)] : undefined;
}

function appended(channels: readonly Channel[], place: ImplicitPlace, signal: string): Channel[] {
  const shared = channels.find((channel) => isSamePlace(channel, place));
  if (!shared) return [...channels, { ...place, signals: [signal] }];
  return channels.map((c) => (c === shared ? { ...c, signals: [...c.signals, signal] } : c));
}

/** The mark of a failed AVOID (Proposition 4.3): an unsafe place lets the signal toggle twice in a row. */
function togglesTwice(graph: StateGraph, name: string): boolean {
  const signal = graph.signals.findIndex((s) => s.name === name);
  const toggles = (arc: number): boolean => graph.arcSignal[arc] === signal;
  return graph.arcTarget.some((target, arc) => toggles(arc) && arcsFrom(graph, target).some(toggles));
}

/** Whether the delay candidate was no delay transition: a conflict still runs from the entry to the exit. */
function stillJoins(context: Context, part: Part, { entry, exit }: EntryExitPair): boolean {
  return part.irreducible.some((conflict) =>
    entryExitPairs(context, part, conflict).some((pair) => pair.entry === entry && pair.exit === exit),
  );
}

/** Whether a reader can miss the signal, as a conflict of its own has both edges on one path. */
function triggersItself({ graph, irreducible }: Part, name: string): boolean {
  const isEdge = (arc: number): boolean => graph.signals[graph.arcSignal[arc]].name === name;
  return irreducible.some(({ paths }) => paths.some((path) => path.filter(isEdge).length > 1));
}
