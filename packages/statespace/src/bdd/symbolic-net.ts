// The token game on decision diagrams. A place is a binary counter, and a signal is a bit that is set where it
// differs from its initial value. A transition that would overflow a counter does not fire.
//
// There are two copies of the state, the left and the right, so that a diagram can hold pairs of states.
// Each bit has four variables in a row: left, left after a move, right, and right after a move.
import type { IndexedNet } from '@stgkit/net';
import { Bdd, type BddRelation } from '@stgkit/solvers';

export const LEFT = 0;
export const RIGHT = 2;
export type Side = typeof LEFT | typeof RIGHT;
export const VARIABLES_PER_BIT = 4;

/** The firing of a transition in one copy, or of one in each. */
export interface Move {
  readonly forwards: BddRelation;
  readonly backwards: BddRelation;
  /** The variables that may change. */
  readonly variables: readonly number[];
  readonly left?: number;
  readonly right?: number;
}

export class SymbolicNet {
  /** The variables of the left copy: all of them, and those of each field from its lowest bit. */
  readonly variables: number[] = [];
  private readonly bitsOf: number[][] = [];

  /** `widths` has the number of bits of each place. */
  constructor(
    readonly bdd: Bdd,
    readonly net: IndexedNet,
    order: readonly number[],
    readonly widths: readonly number[],
  ) {
    for (const field of order) {
      const first = this.variables.length;
      this.bitsOf[field] = Array.from(
        { length: widths[field] ?? 1 },
        (_, i) => VARIABLES_PER_BIT * (first + i),
      );
      this.variables.push(...this.bitsOf[field]);
    }
  }

  initialState(): number {
    const ones = new Set(
      this.net.stg.places.flatMap(({ tokens }, place) =>
        this.bitsOf[place].filter((_, i) => bitOf(tokens, i)),
      ),
    );
    return this.bdd.cube(this.variables, (variable) => ones.has(variable));
  }

  signalVariable(signal: number): number {
    return this.bitsOf[this.widths.length + signal][0];
  }

  /** The pairs of states that agree in these variables. */
  agreeing(variables: readonly number[]): number {
    const { bdd } = this;
    return [...variables]
      .sort((a, b) => b - a)
      .reduce((rest, v) => bdd.without(rest, bdd.xor(bdd.literal(v), bdd.literal(v + RIGHT))), Bdd.TRUE);
  }

  enabling(t: number, side: Side = LEFT): number {
    const { bdd, net } = this;
    return net.pre[t].reduce(
      (all, p, i) => bdd.and(all, this.atLeast(p, net.preWeights[t][i], side)),
      Bdd.TRUE,
    );
  }

  /** The states in which the transition is enabled, and would put more on the place than its counter holds. */
  overflowing(t: number, place: number): number {
    const gain = this.effectOf(t).get(place) ?? 0;
    if (gain <= 0) return Bdd.FALSE;
    return this.bdd.and(this.enabling(t), this.atLeast(place, 2 ** this.widths[place] - gain, LEFT));
  }

  move(t: number, side: Side): Move {
    const { bdd, net } = this;
    const effect = [...this.effectOf(t)].filter(([, gain]) => gain !== 0);
    const signal = net.signalOf[t] < 0 ? [] : [this.signalVariable(net.signalOf[t]) + side];
    const variables = [...signal, ...effect.flatMap(([place]) => this.bitsOf[place].map((v) => v + side))];
    const relation = (sign: number, places: readonly number[], weights: readonly number[]): BddRelation => {
      const parts = [
        ...signal.map((v) => bdd.xor(bdd.literal(v), bdd.literal(v + 1))),
        ...places.map((place, i) => this.atLeast(place, weights[i], side)),
        ...effect.map(([place, gain]) => this.adding(place, sign * gain, side)),
      ];
      return { pairs: parts.reduce((a, b) => bdd.and(a, b), Bdd.TRUE), changed: bdd.cube(variables) };
    };
    return {
      forwards: relation(1, net.pre[t], net.preWeights[t]),
      backwards: relation(-1, net.post[t], net.postWeights[t]),
      variables,
      ...(side === LEFT ? { left: t } : { right: t }),
    };
  }

  /** A move of the left copy and one of the right at once, where the guard holds before and after. */
  together(left: Move, right: Move, guard = Bdd.TRUE): Move {
    const { bdd } = this;
    const both = (a: BddRelation, b: BddRelation): BddRelation => ({
      pairs: bdd.and(guard, bdd.and(a.pairs, b.pairs)),
      changed: bdd.and(a.changed, b.changed),
    });
    return {
      forwards: both(left.forwards, right.forwards),
      backwards: both(left.backwards, right.backwards),
      variables: [...left.variables, ...right.variables],
      left: left.left,
      right: right.right,
    };
  }

  private effectOf(t: number): Map<number, number> {
    const { pre, preWeights, post, postWeights } = this.net;
    const effect = new Map(pre[t].map((place, i) => [place, -preWeights[t][i]]));
    post[t].forEach((place, i) => effect.set(place, (effect.get(place) ?? 0) + postWeights[t][i]));
    return effect;
  }

  private atLeast(place: number, tokens: number, side: Side): number {
    const { bdd } = this;
    if (tokens <= 0) return Bdd.TRUE;
    if (tokens >= 2 ** this.widths[place]) return Bdd.FALSE;
    return this.bitsOf[place].reduce((lower, variable, i) => {
      const bit = bdd.literal(variable + side);
      return bitOf(tokens, i) ? bdd.and(bit, lower) : bdd.or(bit, lower);
    }, Bdd.TRUE);
  }

  /** A ripple-carry adder between the counter and its next value, with no carry out. */
  private adding(place: number, gain: number, side: Side): number {
    const { bdd } = this;
    if (Math.abs(gain) >= 2 ** this.widths[place]) return Bdd.FALSE;
    let [agreed, carry] = [Bdd.TRUE, Bdd.FALSE];
    this.bitsOf[place].forEach((variable, i) => {
      const [now, next] = [bdd.literal(variable + side), bdd.literal(variable + side + 1)];
      const [smaller, larger] = gain > 0 ? [now, next] : [next, now];
      const isSet = bitOf(Math.abs(gain), i);
      agreed = bdd.without(agreed, bdd.xor(larger, bdd.xor(smaller, isSet ? bdd.not(carry) : carry)));
      carry = isSet ? bdd.or(smaller, carry) : bdd.and(smaller, carry);
    });
    return bdd.without(agreed, carry);
  }
}

function bitOf(number: number, position: number): boolean {
  return Math.floor(number / 2 ** position) % 2 === 1;
}

export function forwards(moves: readonly Move[]): BddRelation[] {
  return moves.map((move) => move.forwards);
}

export function backwards(moves: readonly Move[]): BddRelation[] {
  return moves.map((move) => move.backwards);
}
