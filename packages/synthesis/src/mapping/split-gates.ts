// Splits the gates of a component until each fits a cell, without hazards.
//
// A step inserts a signal for a divisor of a gate that fits none, and derives all gates anew from the larger state
// graph, so that every edge of the new signal is acknowledged. The search is best first, by area. It follows
// Khomenko, "Logic Decomposition of Asynchronous Circuits Using STG Unfoldings", on the state graph.
import { FreshNames } from '@stgkit/net';
import { formulaSize, smallestFormula, type TruthTable } from '@stgkit/solvers';
import { findCscConflicts, type StateGraph, valueAt } from '@stgkit/statespace';
import { nextStateTables } from '@stgkit/statespace/internal';
import { holds } from '../set-reset';
import { divisorsOf } from './divisors';
import { overtakingArcs, type Waits, withFollower } from './follower';
import type { Match, Matcher } from './matcher';

export interface Fitting {
  readonly signal: number;
  readonly table: TruthTable;
  readonly match?: Match;
  readonly cost: number;
}

export interface Design {
  readonly graph: StateGraph;
  readonly fittings: readonly Fitting[];
  readonly cost: number;
}

/** The designs that are expanded for each unit of effort, and for each gate that does not fit at first. */
const EXPANSIONS = 12;
/** Of one design's successors, only the best are kept. */
const SUCCESSORS = 4;
const MOST_STATES = 100_000;
/** A literal of a gate that fits no cell costs as much as this many of the dearest cell. */
const PENALTY = 1.5;

/** The cheapest design in which all gates fit, or else the nearest to one. */
export function splitGates(graph: StateGraph, matcher: Matcher, effort: number): Design {
  const first = designOf(graph, matcher);
  const open = [first];
  let best = first;
  const misfits = misfitsOf(first).length;
  for (
    let left = Math.ceil(EXPANSIONS * Math.max(1, effort) * misfits);
    left > 0 && open.length > 0;
    left--
  ) {
    const design = open.shift()!;
    if (misfitsOf(design).length === 0) return design;
    const successors = [...successorsOf(design, matcher)].sort(byCost).slice(0, SUCCESSORS);
    open.push(...successors.map((successor) => designOf(successor.graph, matcher, successor, true)));
    open.sort(byCost);
    if (design.cost < best.cost) best = design;
  }
  return open.find((design) => misfitsOf(design).length === 0) ?? best;
}

const byCost = (a: Design, b: Design): number => a.cost - b.cost;

function misfitsOf({ fittings }: Design): Fitting[] {
  return fittings.filter(({ match }) => !match);
}

function* successorsOf(design: Design, matcher: Matcher): Generator<Design> {
  const { graph } = design;
  const [worst] = misfitsOf(design).sort((a, b) => b.cost - a.cost);
  const name = new FreshNames(graph.signals.map((signal) => signal.name)).numbered('map');
  const seen = new Set<string>();
  const isNew = (...bits: Uint8Array[]): boolean => {
    const key = Buffer.concat(bits).toString('latin1');
    return !seen.has(key) && Boolean(seen.add(key));
  };
  for (const divisor of divisorsOf(worst.table, worst.signal)) {
    const values = Uint8Array.from({ length: graph.size }, (_, state) =>
      Number(holds(divisor, (signal) => valueAt(graph, state, signal))),
    );
    if (!isNew(values.map((value) => value ^ values[0]))) continue;
    for (const waits of acknowledgements(worst.signal)) {
      const overtakes = overtakingArcs(graph, values, waits);
      if (!overtakes || !isNew(values, overtakes)) continue;
      const larger = withFollower(graph, name, values, overtakes);
      if (larger.size <= MOST_STATES && findCscConflicts(larger).length === 0)
        yield designOf(larger, matcher, design);
    }
  }
}

/** Each edge of the new signal is awaited by the gate that is split, by the first that can, or by the last. */
function acknowledgements(gate: number): Waits[] {
  const ways = [(signal: number): boolean => signal === gate, (): boolean => true, (): boolean => false];
  return ways.flatMap((rise) =>
    ways.map(
      (fall): Waits =>
        (signal, value) =>
          (value ? rise : fall)(signal),
    ),
  );
}

/** A gate keeps the support that it had in `earlier` if that still works, unless the search is `thorough`. */
function designOf(graph: StateGraph, matcher: Matcher, earlier?: Design, thorough = false): Design {
  const tables = nextStateTables(graph);
  const fittings = [...tables].map(([name, table], i): Fitting => {
    const signal = graph.signals.findIndex((other) => other.name === name);
    const support = earlier?.fittings[i]?.match?.support;
    const kept = support && matcher.matchOn(table, signal, support);
    const fresh = kept && !thorough ? undefined : matcher.match(table, signal);
    const match = fresh && !(kept && kept.area <= fresh.area) ? fresh : kept;
    return {
      signal,
      table,
      match,
      cost: match?.area ?? PENALTY * matcher.dearest * formulaSize(smallestFormula(table, { effort: 0 })),
    };
  });
  return { graph, fittings, cost: fittings.reduce((sum, { cost }) => sum + cost, 0) };
}
