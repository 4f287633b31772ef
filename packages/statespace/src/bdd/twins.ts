// Twins are two states that one sequence of signal edges can lead to. An STG is output-determinate exactly if all
// twins offer the same outputs (Khomenko, Schaefer and Vogler, "Output-determinacy and asynchronous circuit synthesis").
import { Bdd } from '@stgkit/solvers';
import type { Witness } from '../faults';
import type { Behaviour } from './behaviour';
import { type Arena, shortestPath, traceOf } from './paths';
import { forwards, LEFT, type Move, RIGHT, type SymbolicNet } from './symbolic-net';

export class Twins implements Arena {
  readonly ofPairs = true;
  readonly symbolic: SymbolicNet;
  /** The dummies of either copy. */
  readonly silent: readonly Move[];
  /** Both copies switch the same signal. */
  readonly joint: readonly Move[];
  readonly initial: number;
  readonly pairs: number;

  /** `outputs` are the signals that are neither inputs nor grants. */
  constructor(
    readonly behaviour: Behaviour,
    readonly outputs: readonly number[],
  ) {
    const { bdd, symbolic, space } = behaviour;
    this.symbolic = symbolic;
    this.silent = behaviour.silent.flatMap((move) => [move, behaviour.move(move.left!, RIGHT)]);
    this.joint = this.jointMoves(behaviour.signals);
    const equal = symbolic.agreeing(symbolic.variables);
    this.initial = bdd.and(space.initial, equal);
    this.pairs = this.followed(bdd.and(space.reachable, equal));
  }

  /** The moves in which both copies make the same edge of one of the signals. */
  jointMoves(signals: readonly number[], guard = Bdd.TRUE): Move[] {
    const { behaviour, symbolic } = this;
    const edgeOf = (t?: number): string => behaviour.net.stg.transitions[t!].label!.edge;
    return signals.flatMap((signal) =>
      behaviour.movesOf(signal, LEFT).flatMap((left) =>
        behaviour
          .movesOf(signal, RIGHT)
          .filter((right) => !['+-', '-+'].includes(edgeOf(left.left) + edgeOf(right.right)))
          .map((right) => symbolic.together(left, right, guard)),
      ),
    );
  }

  /** The pairs that the same edges lead to from these. */
  followed(pairs: number): number {
    return this.symbolic.bdd.closure(pairs, forwards([...this.silent, ...this.joint]));
  }

  /** Those of the pairs in which the right state offers an output that the left one does not. */
  disagreeing(pairs: number): number {
    const { bdd } = this.symbolic;
    return this.outputs.reduce((any, output) => bdd.or(any, this.lacking(pairs, output)), Bdd.FALSE);
  }

  /** The edge that the left state of a disagreeing pair lacks. */
  missingEdge(pair: number): string {
    const { behaviour } = this;
    return behaviour.edgeName(
      pair,
      this.outputs.find((output) => this.lacking(pair, output) !== Bdd.FALSE)!,
    );
  }

  private lacking(pairs: number, output: number): number {
    const { behaviour } = this;
    const offered = behaviour.bdd.and(pairs, behaviour.offering(output, RIGHT));
    return behaviour.bdd.without(offered, behaviour.offering(output, LEFT));
  }
}

/** The trace ends where the output is missing. */
export function findIndeterminacy(twins: Twins): Witness | undefined {
  const goal = twins.disagreeing(twins.pairs);
  if (goal === Bdd.FALSE) return undefined;
  const { moves, end } = shortestPath(twins, twins.initial, twins.joint, goal);
  const message = `${twins.missingEdge(end)} cannot follow this trace, but can follow another with the same signal edges`;
  return { message, trace: traceOf(twins.symbolic, moves) };
}
