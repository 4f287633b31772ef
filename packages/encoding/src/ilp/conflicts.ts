// The CSC conflicts that lie along two traces, as the integer program needs them: firing counts and markings.
import { fire, type IndexedNet, isEnabled } from '@stgkit/net';

export interface Visit {
  /** Per transition, how often it fired on the way here. */
  readonly counts: Int32Array;
  readonly marking: Int32Array;
}

export type Conflict = readonly [Visit, Visit];

const MAX_CONFLICTS = 24;

/** First the conflict between the ends of the traces, then others between the markings that they pass. */
export function conflictsAlong(net: IndexedNet, traces: readonly (readonly string[])[]): Conflict[] {
  const [first, second] = traces.map((trace) => visitsOf(net, trace));
  const conflicts: Conflict[] = [[first[first.length - 1], second[second.length - 1]]];
  const distinct = new Map([...first, ...second].map((visit) => [visit.marking.join(), visit]));
  const byCode = new Map<string, Visit[]>();
  for (const visit of distinct.values()) {
    const code = codeOf(net, visit);
    const alike = byCode.get(code) ?? [];
    for (const other of alike) {
      if (outputsAt(net, other) !== outputsAt(net, visit)) conflicts.push([other, visit]);
    }
    byCode.set(code, [...alike, visit]);
  }
  return conflicts.slice(0, MAX_CONFLICTS);
}

function visitsOf(net: IndexedNet, trace: readonly string[]): Visit[] {
  const indices = new Map(net.stg.transitions.map(({ id }, index) => [id, index]));
  const counts = new Int32Array(indices.size);
  const marking = net.initialMarking.slice();
  const visits = [{ counts: counts.slice(), marking: marking.slice() }];
  for (const id of trace) {
    const transition = indices.get(id) as number;
    fire(net, marking, transition);
    counts[transition]++;
    visits.push({ counts: counts.slice(), marking: marking.slice() });
  }
  return visits;
}

/** Which signals differ from their initial value. */
function codeOf(net: IndexedNet, { counts }: Visit): string {
  return net.transitionsOf.map((edges) => edges.reduce((sum, t) => sum + counts[t], 0) % 2).join('');
}

function outputsAt(net: IndexedNet, { marking }: Visit): string {
  const isExcited = (signal: number): boolean =>
    net.transitionsOf[signal].some((t) => isEnabled(net, marking, t));
  return net.stg.signals.map(({ kind }, signal) => Number(kind !== 'input' && isExcited(signal))).join('');
}
