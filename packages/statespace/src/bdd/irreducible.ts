// The irreducible CSC conflicts of an output-determinate STG, as a fixed point on pairs of states.
//
// Kondratyev et al., "Checking Signal Transition Graph implementability by symbolic BDD traversal", section 5.3,
// freeze the outputs and look for conflicting states that input sequences join. Here the two states of a pair run
// through inputs apart, and through outputs together whenever their codes are equal, which also finds the conflicts
// that show only later. The other source of conflicts is a race: two concurrent edges whose order matters.
import { Bdd } from '@stgkit/solvers';
import type { Witness } from '../faults';
import type { Behaviour } from './behaviour';
import { type Path, pathThrough, shortestPath, traceOf } from './paths';
import { backwards, forwards, LEFT, type Move, RIGHT } from './symbolic-net';
import type { Twins } from './twins';

export function findInputConflict(twins: Twins): Witness | undefined {
  const { behaviour, symbolic, outputs, silent } = twins;
  const { bdd, signals } = behaviour;
  const inputs = signals.filter((signal) => !outputs.includes(signal));
  const apart = inputs.flatMap((input) => [
    ...behaviour.movesOf(input, LEFT),
    ...behaviour.movesOf(input, RIGHT),
  ]);
  const sameCode = symbolic.agreeing(signals.map((signal) => symbolic.signalVariable(signal)));
  for (let confused = twins.pairs; ;) {
    const reached = bdd.and(bdd.closure(confused, forwards([...silent, ...apart])), sameCode);
    if (reached === confused) return undefined;
    confused = twins.followed(reached);
    const goal = twins.disagreeing(confused);
    if (goal === Bdd.FALSE) continue;
    const moves = [...twins.jointMoves(signals, sameCode), ...apart];
    const reason = 'only inputs differ on the way, which no state signal may delay';
    return describe(twins, shortestPath(twins, twins.initial, moves, goal), reason);
  }
}

/** Two edges commute unless one can give tokens to the other, so only such signals are tried. */
export function findRace(twins: Twins): Witness | undefined {
  const { behaviour } = twins;
  let shortest: Path | undefined;
  for (const a of behaviour.signals) {
    for (const b of behaviour.signals) {
      if (a === b || !(behaviour.mayEnable(a, b) || behaviour.mayEnable(b, a))) continue;
      const path = raceOf(twins, a, b);
      if (path && (!shortest || path.moves.length < shortest.moves.length)) shortest = path;
    }
  }
  const reason = 'only the order of two concurrent edges differs, which takes an arbiter to tell';
  return shortest && describe(twins, shortest, reason);
}

/** The left copy switches a and then b, the right one b and then a. */
function raceOf(twins: Twins, a: number, b: number): Path | undefined {
  const { behaviour, silent, joint } = twins;
  const { bdd } = behaviour;
  const origins = bdd.and(bdd.and(twins.pairs, behaviour.offering(a, LEFT)), behaviour.offering(b, RIGHT));
  if (origins === Bdd.FALSE) return undefined;
  const stages = [
    ...[a, b].map((signal) => behaviour.movesOf(signal, LEFT)),
    ...[b, a].map((signal) => behaviour.movesOf(signal, RIGHT)),
  ];
  const cross = (start: number, order: readonly Move[][], way: typeof forwards): number =>
    order.reduce(
      (pairs, moves) => bdd.closure(bdd.successors(pairs, way(moves)), way(silent)),
      bdd.closure(start, way(silent)),
    );
  const ends = bdd.without(cross(origins, stages, forwards), twins.pairs);
  const later = twins.followed(ends);
  const goal = twins.disagreeing(later);
  if (goal === Bdd.FALSE) return undefined;

  let doomed = goal;
  while (!behaviour.meet(doomed, ends)) {
    doomed = bdd.or(doomed, bdd.and(later, bdd.successors(doomed, backwards([...silent, ...joint]))));
  }
  const starts = bdd.and(origins, cross(doomed, [...stages].reverse(), backwards));
  const approach = shortestPath(twins, twins.initial, joint, starts);
  const race = pathThrough(twins, approach.end, stages, doomed);
  const rest = shortestPath(twins, race.end, joint, goal);
  return { moves: [...approach.moves, ...race.moves, ...rest.moves], end: rest.end };
}

/** The trace is the longer of the two ways. */
function describe(twins: Twins, { moves, end }: Path, reason: string): Witness {
  const [left, right] = (['left', 'right'] as const).map((copy) => edgesOf(twins.behaviour, moves, copy));
  let shared = 0;
  while (shared < left.length && left[shared] === right[shared]) shared++;
  const isDue = right.length > left.length;
  const [own, other] = (isDue ? [right, left] : [left, right]).map((edges) => edges.slice(shared).join(' '));
  const message =
    `${twins.missingEdge(end)} is ${isDue ? 'due' : 'not due'} after ${own}, ` +
    `but is ${isDue ? 'not' : 'due'} ${other ? `after ${other}` : 'before that'}; ` +
    `the signal values are the same, and ${reason}`;
  return { message, trace: traceOf(twins.symbolic, moves, isDue ? 'right' : 'left') };
}

function edgesOf(
  { net, initialValues }: Behaviour,
  moves: readonly Move[],
  copy: 'left' | 'right',
): string[] {
  const values = [...initialValues];
  return moves.flatMap(({ [copy]: t }) => {
    const signal = t === undefined ? -1 : net.signalOf[t];
    if (signal < 0) return [];
    values[signal] = !values[signal];
    return [net.stg.signals[signal].name + (values[signal] ? '+' : '-')];
  });
}
