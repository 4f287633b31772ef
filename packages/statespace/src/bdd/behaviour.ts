// The visible behaviour of a bounded, consistent STG on decision diagrams. A state offers a signal if the signal
// can fire after some dummies. A word, which is a sequence of signals, offers what any state that it leads to does.
import type { IndexedNet } from '@stgkit/net';
import { Bdd } from '@stgkit/solvers';
import { type Arena, pathThrough, shortestPath, traceOf } from './paths';
import type { StateSpace } from './reachability';
import { backwards, forwards, LEFT, type Move, RIGHT, type Side, type SymbolicNet } from './symbolic-net';

/** The dummies that can help to enable a signal, and the places that they and the signal take from. */
interface Cone {
  readonly dummies: readonly number[];
  readonly places: ReadonlySet<number>;
}

export class Behaviour implements Arena {
  readonly symbolic: SymbolicNet;
  readonly bdd: Bdd;
  readonly net: IndexedNet;
  readonly signals: readonly number[];
  /** The dummies that can fire at all. */
  readonly silent: readonly Move[];
  readonly visible: readonly Move[];
  /** The initial state and those just after a signal edge. Together, those of a word offer all that it does. */
  readonly entries: number;
  private readonly rightMoves: readonly Move[];
  private readonly cones: readonly Cone[];
  private readonly offers: readonly (readonly [left: number, right: number])[];

  constructor(
    readonly space: StateSpace,
    readonly initialValues: readonly boolean[],
  ) {
    const { symbolic, moves, initial, reachable } = space;
    const { bdd, net } = symbolic;
    [this.symbolic, this.bdd, this.net] = [symbolic, bdd, net];
    this.signals = [...net.stg.signals.keys()];
    this.silent = moves.filter((_, t) => net.signalOf[t] < 0 && this.meet(reachable, symbolic.enabling(t)));
    this.visible = moves.filter((_, t) => net.signalOf[t] >= 0);
    this.entries =
      this.silent.length === 0
        ? reachable
        : bdd.or(initial, bdd.successors(reachable, forwards(this.visible)));
    this.rightMoves = moves.map((_, t) => symbolic.move(t, RIGHT));
    const dummies = new Set(this.silent.map((move) => move.left!));
    this.cones = this.signals.map((signal) => coneOf(net, signal, dummies));
    this.offers = this.signals.map((s) => [this.before(s, Bdd.TRUE, LEFT), this.before(s, Bdd.TRUE, RIGHT)]);
  }

  move(t: number, side: Side): Move {
    return (side === LEFT ? this.space.moves : this.rightMoves)[t];
  }

  movesOf(signal: number, side: Side = LEFT): Move[] {
    return this.net.transitionsOf[signal].map((t) => this.move(t, side));
  }

  offering(signal: number, side: Side = LEFT): number {
    return this.offers[signal][side === LEFT ? 0 : 1];
  }

  /** The states from which an edge of the signal, after the dummies that it needs, leads into the goal. */
  before(signal: number, goal: number, side: Side = LEFT): number {
    const dummies = this.cones[signal].dummies.map((t) => this.move(t, side));
    const sources = this.bdd.successors(goal, backwards(this.movesOf(signal, side)));
    return this.bdd.closure(sources, backwards(dummies));
  }

  /** False where the one signal cannot take a token that the other needs. */
  mayDisable(signal: number, other: number): boolean {
    return [...this.cones[signal].places].some((place) => this.cones[other].places.has(place));
  }

  /** False where the one signal cannot give a token that the other needs. */
  mayEnable(signal: number, other: number): boolean {
    const { transitionsOf, post } = this.net;
    return transitionsOf[signal].some((t) => post[t].some((place) => this.cones[other].places.has(place)));
  }

  high(signal: number): number {
    return this.bdd.literal(this.symbolic.signalVariable(signal), !this.initialValues[signal]);
  }

  /** The edge that the signal makes next, in states that agree on its value. */
  edgeName(states: number, signal: number): string {
    return this.net.stg.signals[signal].name + (this.meet(states, this.high(signal)) ? '-' : '+');
  }

  meet(states: number, others: number): boolean {
    return this.bdd.and(states, others) !== Bdd.FALSE;
  }

  /** A shortest word that can lead into the goal. */
  wordTo(goal: number): number[] {
    const { moves } = shortestPath(this, this.space.initial, this.visible, goal);
    return moves.map((move) => this.net.signalOf[move.left!]).filter((signal) => signal >= 0);
  }

  /** Breadth first, one word for each set of states that some word leads to. */
  *words(): Generator<number[]> {
    const wordOf = new Map([[this.space.initial, [] as number[]]]);
    for (const [states, word] of wordOf) {
      yield word;
      for (const signal of this.signals) {
        const next = this.after([signal], states);
        if (next !== Bdd.FALSE && !wordOf.has(next)) wordOf.set(next, [...word, signal]);
      }
    }
  }

  /** The states just after the last edge of the word. */
  after(word: readonly number[], start = this.space.initial): number {
    const { bdd } = this;
    const step = (states: number, signal: number): number =>
      bdd.successors(bdd.closure(states, forwards(this.silent)), forwards(this.movesOf(signal)));
    return word.reduce(step, start);
  }

  traceAlong(word: readonly number[]): string[] {
    const stages = word.map((signal) => this.movesOf(signal));
    return traceOf(this.symbolic, pathThrough(this, this.space.initial, stages, Bdd.TRUE).moves);
  }
}

function coneOf(net: IndexedNet, signal: number, firing: ReadonlySet<number>): Cone {
  const places = new Set(net.transitionsOf[signal].flatMap((t) => net.pre[t]));
  const dummies = new Set<number>();
  for (const place of places) {
    for (const t of net.producers[place].filter((producer) => firing.has(producer))) {
      dummies.add(t);
      for (const earlier of net.pre[t]) places.add(earlier);
    }
  }
  return { dummies: [...dummies], places };
}
