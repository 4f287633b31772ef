// The re-encoding pass: rips up state signals, resolves the conflicts that come back, and keeps the outcome if
// its gates have fewer literals. A signal that leaves no conflict behind is simply dropped.
import type { Stg } from '@stgkit/net';
import { reduce } from '@stgkit/reduction';
import { allGates, drivenIn, type Gates, gatesNearby, literalsOf } from './gates';
import { type Context, type Encoded, resolve } from './resolve';
import { neighboursIn } from './vicinity';

interface Design extends Encoded {
  readonly gates: Gates;
}

/** The states of the windows in each sweep. */
const SWEEPS = [40, 160];
/** At effort 1, a sweep ends after this many attempts in a row without a gain. */
const PATIENCE = 4;

export function reencode(start: Encoded, effort: number, context: Context): Encoded {
  if (effort === 0 || start.groups.length === 0) return start;
  const gates = allGates(start.stg, 0);
  if ('reason' in gates) return start;
  let best: Design = { ...start, gates };
  const sweep = (choices: readonly (readonly string[])[], states: number, patience: number): void => {
    let idle = 0;
    for (const signals of choices) {
      const next = replaced(best, signals, states, context);
      const isGain = next !== undefined && literalsOf(next.gates) < literalsOf(best.gates);
      if (isGain) best = next;
      idle = isGain ? 0 : idle + 1;
      if (idle >= patience) return;
    }
  };
  const singly = (): string[][] => best.groups.flat().map((signal) => [signal]);
  sweep(singly(), 0, Infinity);
  for (const states of SWEEPS) {
    sweep(best.groups, states, effort * PATIENCE);
    sweep(singly(), states, effort * PATIENCE);
  }
  return best;
}

/** The design without the signals, and with new ones from windows of that many states, if any are allowed. */
function replaced(
  design: Design,
  signals: readonly string[],
  states: number,
  context: Context,
): Design | undefined {
  const isKept = (signal: string): boolean => !signals.includes(signal);
  const stg = without(design.stg, signals);
  if (!stg) return undefined;
  const neighbours = neighboursIn(design.stg);
  const suspects = drivenIn(stg).filter((name) =>
    [...(design.gates.get(name)?.support ?? []), ...(neighbours.get(name) ?? [])].some(
      (read) => !isKept(read),
    ),
  );
  const groups = design.groups.map((group) => group.filter(isKept)).filter((group) => group.length > 0);
  const resolved =
    states > 0 ? resolve({ stg, groups }, suspects, states, context) : { stg, groups, touched: suspects };
  if ('reason' in resolved) return undefined;
  const gates = gatesNearby(resolved.stg, [...resolved.touched]);
  if ('reason' in gates) return undefined;
  const others = [...design.gates].filter(([name]) => isKept(name));
  return { stg: resolved.stg, groups: resolved.groups, gates: new Map([...others, ...gates]) };
}

/** Contraction that may lose safety is the last resort: it often keeps it, and the search for gates notices if not. */
function without(net: Stg, signals: readonly string[]): Stg | undefined {
  for (const keepSafe of [true, false]) {
    const { stg, left } = reduce(net, { hide: signals, keepSafe });
    if (left.every(({ signal }) => signal === undefined)) return stg;
  }
  return undefined;
}
