// The reachable states of any net as a decision diagram. Counters start as narrow as the initial marking allows,
// and those that overflow are widened until none does, which proves the net bounded. A path to an overflow on
// which a marking strictly covers an earlier one proves it unbounded (Karp and Miller, "Parallel program schemata").
import { fire, type IndexedNet, indexNet, silence, type Stg } from '@stgkit/net';
import { Bdd, BddLimit } from '@stgkit/solvers';
import type { Witness } from '../faults';
import type { Budget } from '../state-graph';
import { orderFields } from './order';
import { shortestPath } from './paths';
import { forwards, LEFT, type Move, SymbolicNet, VARIABLES_PER_BIT } from './symbolic-net';

export interface StateSpace {
  readonly symbolic: SymbolicNet;
  readonly initial: number;
  readonly reachable: number;
  /** The move of each transition in the left copy. */
  readonly moves: readonly Move[];
  /** The steps that a search may take if the engine can go on without its answer. */
  readonly spareSteps: number;
}

/** A witness of unboundedness, and a part of the state space with all states that are no further away. */
export interface Growth {
  readonly witness: Witness;
  readonly near: StateSpace;
}

/** `maxStates` stands for this many steps and nodes a state. */
const STEPS_PER_STATE = 175;
const NODES_PER_STATE = 60;
const DEFAULT_STATES = 200_000;
const WIDEST = 30;
const SPARE_SHARE = 1 / 8;
const GROWTH_SHARE = 1 / 2;

/** The number of reachable markings, whatever the labels. Undefined if unbounded or beyond the budget. */
export function countMarkingsSymbolically(stg: Stg, budget: Budget = {}): bigint | undefined {
  const names = stg.signals.map((signal) => signal.name);
  const space = reach(silence(stg, names), budget);
  return 'reachable' in space ? countStates(space) : undefined;
}

export function countStates({ symbolic: { bdd, variables }, reachable }: StateSpace): bigint | undefined {
  const count = bdd.attempt(() => bdd.count(reachable, variables.length));
  return count instanceof BddLimit ? undefined : count;
}

export function reach(stg: Stg, { maxStates = DEFAULT_STATES }: Budget): StateSpace | Growth | BddLimit {
  if (!(maxStates >= 0)) throw new RangeError(`maxStates cannot be ${maxStates}`);
  const net = indexNet(stg);
  const order = orderFields(net);
  const maxSteps = STEPS_PER_STATE * maxStates;
  const bits = WIDEST * stg.places.length + stg.signals.length;
  const bdd = new Bdd(VARIABLES_PER_BIT * bits, { maxSteps, maxNodes: NODES_PER_STATE * maxStates });
  const empty = bdd.size;
  return bdd.attempt(() => {
    const widths = stg.places.map(({ tokens }) => tokens.toString(2).length);
    let growthSteps = GROWTH_SHARE * maxSteps;
    while (widths.every((width) => width <= WIDEST)) {
      const space = saturate(new SymbolicNet(bdd, net, order, [...widths]), SPARE_SHARE * maxSteps);
      const overflows = overflowsOf(space);
      if (overflows.size === 0) return space;
      const growth = bdd.attempt(() => findGrowth(space, overflows), growthSteps);
      // Paths to the overflows of wider counters are only longer.
      if (growth instanceof BddLimit) growthSteps = 0;
      else if (growth) return { witness: growth, near: space };
      for (const place of overflows.keys()) widths[place]++;
      bdd.collect(empty);
    }
    return new BddLimit(`more than ${2 ** WIDEST - 1} tokens on a place`);
  });
}

function saturate(symbolic: SymbolicNet, spareSteps: number): StateSpace {
  const { bdd, net } = symbolic;
  const moves = net.pre.map((_, t) => symbolic.move(t, LEFT));
  const initial = symbolic.initialState();
  const since = bdd.size;
  const [reachable] = bdd.collect(since, [bdd.closure(initial, forwards(moves))]);
  return { symbolic, initial, reachable, moves, spareSteps };
}

/** For each place that can overflow, the states in which it is about to. */
function overflowsOf({ symbolic, reachable }: StateSpace): Map<number, number> {
  const { bdd, net } = symbolic;
  const overflows = new Map<number, number>();
  net.producers.forEach((producers, place) => {
    const danger = producers.reduce((any, t) => bdd.or(any, symbolic.overflowing(t, place)), Bdd.FALSE);
    const states = bdd.and(reachable, danger);
    if (states !== Bdd.FALSE) overflows.set(place, states);
  });
  return overflows;
}

/** Looks along a shortest path to an overflow. A place that only outgrows one token is widened first. */
function findGrowth(
  { symbolic, initial, moves }: StateSpace,
  overflows: Map<number, number>,
): Witness | undefined {
  const { bdd, net, widths } = symbolic;
  if ([...overflows.keys()].some((place) => widths[place] === 1)) return undefined;
  const goal = [...overflows.values()].reduce((any, states) => bdd.or(any, states), Bdd.FALSE);
  const path = shortestPath({ symbolic, silent: [] }, initial, moves, goal);
  return firstCovering(
    net,
    path.moves.map((move) => move.left!),
  );
}

function firstCovering(net: IndexedNet, firings: readonly number[]): Witness | undefined {
  const marking = net.initialMarking.slice();
  const earlier: { tokens: Int32Array; total: number }[] = [];
  const totalOf = (): number => marking.reduce((sum, tokens) => sum + tokens, 0);
  for (const t of firings) {
    earlier.push({ tokens: marking.slice(), total: totalOf() });
    fire(net, marking, t);
    const now = totalOf();
    const start = earlier.findIndex(
      ({ tokens, total }) => total < now && tokens.every((n, p) => n <= marking[p]),
    );
    if (start < 0) continue;
    const trace = firings.slice(0, earlier.length).map((fired) => net.stg.transitions[fired].id);
    const { name } = net.stg.places[marking.findIndex((n, p) => n > earlier[start].tokens[p])];
    const message = `${trace.slice(start).join(' ')} can repeat for ever, and each round adds tokens to ${name}`;
    return { message, trace };
  }
  return undefined;
}
