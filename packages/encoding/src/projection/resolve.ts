// Resolves CSC conflicts one at a time: finds one on the unfolding prefix, solves a window around it, and lifts
// the window's state signals to the net.
import { fire, indexNet, isEnabled, type Stg } from '@stgkit/net';
import { reduce } from '@stgkit/reduction';
import { findSupports } from '@stgkit/statespace/internal';
import { applyInsertion, type NetInsertion } from '../net-insertion';
import { neighboursIn, vicinitiesOf } from './vicinity';
import { windowAround } from './window';
import type { WindowSolver } from './window-solver';

export interface Context {
  readonly solver: WindowSolver;
  readonly freshName: () => string;
}

export interface Encoded {
  readonly stg: Stg;
  /** The state signals, grouped by the window that they were found in. */
  readonly groups: readonly (readonly string[])[];
}

export interface Resolved extends Encoded {
  /** The signals whose next-state functions may have changed, all of them with complete state coding now. */
  readonly touched: ReadonlySet<string>;
}

/** The progress guard: how many windows one signal may need, beyond one for each of its neighbours. */
const SPARE_WINDOWS = 2;

/** Needs that only the `suspects` can be in conflict. Windows have about `states` states. */
export function resolve(
  start: Encoded,
  suspects: readonly string[],
  states: number,
  context: Context,
): Resolved | { reason: string } {
  let { stg, groups } = start;
  const open = new Set(suspects);
  const touched = new Set(suspects);
  const windowsLeft = new Map([...neighboursIn(stg)].map(([name, { size }]) => [name, size + SPARE_WINDOWS]));
  let roundsLeft = suspects.reduce((sum, signal) => sum + (windowsLeft.get(signal) ?? 0), 0);
  for (;;) {
    const core = nextConflict(stg, open);
    if (!core) return { stg, groups, touched };
    if ('reason' in core) return core;
    const [signal] = core;
    const left = windowsLeft.get(signal) ?? SPARE_WINDOWS;
    if (left === 0 || roundsLeft-- === 0) return { reason: `state signals make no progress on ${signal}` };
    windowsLeft.set(signal, left - 1);

    const insertion = insertionFor(core, { stg, groups }, states, context);
    if (!insertion) return { reason: `no small projection resolves a CSC conflict of ${signal}` };

    for (const name of [...insertion.signals, ...delayedBy(stg, insertion)]) {
      touched.add(name);
      open.add(name);
    }
    groups = [...groups, insertion.signals];
    stg = reduce(applyInsertion(stg, insertion), { keepSafe: true }).stg;
  }
}

/** A signal in conflict, followed by those that it waits for there. Strikes out the signals that have none. */
function nextConflict(net: Stg, open: Set<string>): string[] | { reason: string } | undefined {
  for (const { stg, signals } of vicinitiesOf(net, [...open])) {
    const found = findSupports(stg, signals);
    if ('limit' in found) return { reason: `the search for conflicts gave up: ${found.limit}` };
    const conflict = 'conflict' in found ? found.conflict : undefined;
    for (const signal of signals) {
      if (signal === conflict?.signal) return [signal, ...awaitedBy(stg, signal, conflict.traces)];
      open.delete(signal);
    }
  }
  return undefined;
}

/** Not every solution can be written as places, so a smaller and a larger window are tried too. */
function insertionFor(
  core: readonly string[],
  { stg, groups }: Encoded,
  states: number,
  { solver, freshName }: Context,
): NetInsertion | undefined {
  for (const scale of [1, 1 / 2, 4]) {
    const window = windowAround(stg, core, { states: scale * states, settled: new Set(groups.flat()) });
    const insertion = window && solver.solve(window, freshName);
    if (!window || insertion) return insertion;
  }
  return undefined;
}

/** The signals that an edge of the signal, enabled after one of the traces, still waits for after the other. */
function awaitedBy(stg: Stg, signal: string, traces: readonly (readonly string[])[]): string[] {
  const net = indexNet(stg);
  const indices = new Map(stg.transitions.map(({ id }, transition) => [id, transition]));
  const markings = traces.map((trace) => {
    const marking = net.initialMarking.slice();
    for (const id of trace) fire(net, marking, indices.get(id)!);
    return marking;
  });
  const awaited = stg.transitions.flatMap(({ label }, transition) => {
    if (label?.signal !== signal || !markings.some((marking) => isEnabled(net, marking, transition)))
      return [];
    const empty = net.pre[transition].find((place) => markings.some((marking) => marking[place] === 0));
    return empty === undefined ? [] : net.producers[empty];
  });
  return [...new Set(awaited.flatMap((transition) => stg.transitions[transition].label?.signal ?? []))];
}

/** The non-input signals that take from a new place. */
function delayedBy(stg: Stg, { places }: NetInsertion): string[] {
  const consumers = new Set(places.flatMap((place) => place.consumers));
  const signals = new Set(stg.transitions.filter(({ id }) => consumers.has(id)).map((t) => t.label?.signal));
  return stg.signals
    .filter(({ name, kind }) => kind !== 'input' && signals.has(name))
    .map(({ name }) => name);
}
