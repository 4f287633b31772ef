// Finds the transitions behind a trace, which names either transitions or signal edges.
import { fire, type IndexedNet, isEnabled, type Marking } from '@stgkit/net';

/** Bounds the search, in places copied and transitions tried. */
const MOST_WORK = 20_000_000;

interface Visit {
  readonly marking: Marking;
  /** How much of the trace is explained. */
  readonly done: number;
  readonly last?: { readonly transition: number; readonly from: Visit };
}

/** Nothing where the net cannot follow the trace, or the search is too long. */
export function firingsOf(net: IndexedNet, trace: readonly string[]): number[] | undefined {
  return byIds(net, trace) ?? byEdges(net, trace);
}

function byIds(net: IndexedNet, trace: readonly string[]): number[] | undefined {
  const indexOf = new Map(net.stg.transitions.map(({ id }, t) => [id, t]));
  const marking = net.initialMarking.slice();
  const firings = trace.map((id) => indexOf.get(id) ?? -1);
  for (const t of firings) {
    if (t < 0 || !isEnabled(net, marking, t)) return undefined;
    fire(net, marking, t);
  }
  return firings;
}

/** Steps of nets that the STG lacks are passed over. Dummies and internal signals fire as needed. */
function byEdges(net: IndexedNet, trace: readonly string[]): number[] | undefined {
  const { signals, transitions } = net.stg;
  const visible = new Set(signals.filter(({ kind }) => kind !== 'internal').map(({ name }) => name));
  const wanted = trace.map((edge) => edge.replace(/[-+~](\/\d+)?$/, '')).filter((name) => visible.has(name));
  const shown = transitions.map(({ label }) =>
    label && visible.has(label.signal) ? label.signal : undefined,
  );
  const pending: Visit[] = [{ marking: net.initialMarking, done: 0 }];
  const seen = new Set<string>();
  const cost = net.initialMarking.length + transitions.length;
  for (let from = pending.pop(); from && seen.size * cost < MOST_WORK; from = pending.pop()) {
    if (from.done === wanted.length) return pathTo(from);
    // The last to be pushed is tried first.
    for (const signal of [undefined, wanted[from.done]]) {
      for (const transition of shown.keys()) {
        if (shown[transition] !== signal || !isEnabled(net, from.marking, transition)) continue;
        const marking = from.marking.slice();
        fire(net, marking, transition);
        const done = from.done + Number(signal !== undefined);
        const key = `${done} ${marking.join()}`;
        if (!seen.has(key)) pending.push({ marking, done, last: { transition, from } });
        seen.add(key);
      }
    }
  }
  return undefined;
}

function pathTo(visit: Visit): number[] {
  const firings: number[] = [];
  for (let { last } = visit; last; { last } = last.from) firings.push(last.transition);
  return firings.reverse();
}
