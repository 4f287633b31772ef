// Each reachable rising or falling edge demands one initial value of its signal. An STG is consistent exactly if
// no two demands contradict each other.
import { Bdd } from '@stgkit/solvers';
import type { Witness } from '../faults';
import { shortestPath, traceOf } from './paths';
import type { StateSpace } from './reachability';
import { forwards } from './symbolic-net';

/** The reachable states in which an edge demands the initial value 0, and those in which one demands 1. */
type Demands = readonly [low: number, high: number];

/** The initial value of each signal, or a shortest trace whose last edge contradicts one that is no further away. */
export function checkConsistency(space: StateSpace): boolean[] | Witness {
  const { bdd, net } = space.symbolic;
  const demands = net.transitionsOf.map((transitions): Demands => {
    const [low, high] = [false, true].map((value) => {
      const states = transitions.reduce((any, t) => bdd.or(any, demanding(space, t, value)), Bdd.FALSE);
      return bdd.and(space.reachable, states);
    });
    return [low, high];
  });
  const torn = [...demands.entries()].filter(([, both]) => !both.includes(Bdd.FALSE));
  if (torn.length > 0) return nearestClash(space, torn);
  return demands.map(([low, high], signal) =>
    low === high ? (net.stg.signals[signal].initial ?? false) : high !== Bdd.FALSE,
  );
}

function demanding({ symbolic }: StateSpace, t: number, initialValue: boolean): number {
  const { bdd, net } = symbolic;
  const { edge } = net.stg.transitions[t].label!;
  if (edge === '~') return Bdd.FALSE;
  const hasSwitched = initialValue !== (edge === '-');
  return bdd.and(symbolic.enabling(t), bdd.literal(symbolic.signalVariable(net.signalOf[t]), hasSwitched));
}

function nearestClash(space: StateSpace, torn: readonly [number, Demands][]): Witness {
  const { bdd } = space.symbolic;
  for (let near = space.initial; ; near = bdd.or(near, bdd.successors(near, forwards(space.moves)))) {
    const clash = torn.find(([, both]) => both.every((states) => bdd.and(near, states) !== Bdd.FALSE));
    if (clash) return describe(space, ...clash);
  }
}

function describe(space: StateSpace, signal: number, demands: Demands): Witness {
  const { symbolic } = space;
  const { bdd, net } = symbolic;
  const [earlier, later] = demands
    .map((goal, value) => {
      const { moves, end } = shortestPath({ symbolic, silent: [] }, space.initial, space.moves, goal);
      const t = net.transitionsOf[signal].find(
        (u) => bdd.and(end, demanding(space, u, value === 1)) !== Bdd.FALSE,
      )!;
      return { value, last: net.stg.transitions[t], trace: traceOf(symbolic, [...moves, space.moves[t]]) };
    })
    .sort((a, b) => a.trace.length - b.trace.length);
  const { name } = net.stg.signals[signal];
  const clash = `${later.last.id} fires while ${name} is already ${Number(later.last.label!.edge === '+')}`;
  const message = earlier.trace.every((id, step) => id === later.trace[step])
    ? clash
    : `${clash}, as ${name} must start at ${earlier.value} for the trace ${earlier.trace.join(' ')}`;
  return { message, trace: later.trace };
}
