// Gives a specification complete state coding without its whole state graph, by solving conflicts in small
// projections and lifting their state signals. Follows Moreno and Cortadella, "State-based encoding of large
// asynchronous controllers", but projects by contraction and finds conflicts on unfolding prefixes.
//
// Needs a consistent, output-persistent STG that is safe, or else small enough to be its own projection. The
// result is bisimilar to it, delays no input, and is checked anew for CSC, signal by signal.
import { FreshNames, type Stg } from '@stgkit/net';
import { reduce } from '@stgkit/reduction';
import { buildStateGraph } from '@stgkit/statespace';
import { encode, type EncodeOptions } from '../encode';
import type { MethodResult } from '../methods';
import { allGates, drivenIn, literalsOf } from './gates';
import { withFinalNames } from './names';
import { reencode } from './reencode';
import { resolve } from './resolve';
import { WindowSolver } from './window-solver';

/** A net of up to this many states is not projected. */
const SMALL_STATES = 200;
/** The size of the first windows. */
const WINDOW_STATES = 80;
/** Windows are small and often repeat, so each is worth a longer search. */
const WINDOW_EFFORT = 2;
/** Where projections fail, a net of up to this many states is searched whole. */
const WHOLE_STATES = 5000;

export function encodeByProjection(spec: Stg, options: EncodeOptions = {}): MethodResult {
  const { effort = 1 } = options;
  if (!Number.isFinite(effort) || effort < 0) throw new RangeError(`the effort cannot be ${effort}`);
  const stg = reduce(spec, { keepSafe: true }).stg;
  const fits = (maxStates: number): boolean => buildStateGraph(stg, { maxStates }).graph !== undefined;
  if (fits(SMALL_STATES)) return encode(stg, options);
  const result = inWindows(stg, effort, options.names);
  return !result.encoded && fits(WHOLE_STATES) ? encode(stg, options) : result;
}

function inWindows(stg: Stg, effort: number, names?: FreshNames): MethodResult {
  const beside = FreshNames.beside(stg);
  const context = {
    solver: new WindowSolver(WINDOW_EFFORT * effort),
    freshName: () => beside.numbered('draft'),
  };
  const first = resolve({ stg, groups: [] }, drivenIn(stg), WINDOW_STATES, context);
  if ('reason' in first) return { encoded: false, reason: first.reason };

  const best = reencode(first, effort, context);
  const named = withFinalNames(best.stg, best.groups.flat(), names);
  const gates = allGates(named.stg, effort);
  if ('reason' in gates) return { encoded: false, reason: `the result failed its check: ${gates.reason}` };
  const supports = new Map([...gates].map(([signal, { support }]) => [signal, support]));
  return { encoded: true, ...named, logic: { supports, literals: literalsOf(gates) } };
}
