// The integer program whose solutions are state signals: model (3) of Carmona and Cortadella, "Encoding large
// asynchronous controllers with ILP techniques".
//
// It seeks two complementary places, "low" and "high", that the marking equation shows to be implicit. The
// transitions that move their token carry the edges of the signal, which is then consistent. The term mu of
// the paper's test for implicit places is fixed at 0, since its Theorem 3.1 does not hold for a positive one.
import { type IndexedNet, isEnabled } from '@stgkit/net';
import type { Inequality } from '@stgkit/solvers';
import type { IntegerSolver } from '@stgkit/solvers/internal';
import type { Conflict, Visit } from './conflicts';
import { type PlacedEdge, type Slot, slotsOf } from './slots';

type Term = readonly [variable: number, coefficient: number];

/** A slot with the variables that say whether the signal rises or falls there. */
interface Choice extends Slot {
  readonly rises: number;
  readonly falls: number;
}

const MAX_NODES = 200;
const EDGE_COST = 10;
const TRIGGER_COST = 1;
const CONFLICT_GAIN = 4;

export class SignalProgram {
  private readonly costs: number[] = [];
  private readonly binary: boolean[] = [];
  private readonly inequalities: Inequality[] = [];
  private readonly choices: Choice[];

  constructor(private readonly net: IndexedNet) {
    this.choices = slotsOf(net).map((slot) => {
      const triggers = slot.side === 'before' ? net.pre[slot.transition].length : 1;
      const cost = EDGE_COST + TRIGGER_COST * triggers;
      return { ...slot, rises: this.variable(cost), falls: this.variable(cost) };
    });
    for (const transition of net.signalOf.keys()) {
      this.atMost(
        1,
        this.choicesAt(transition).flatMap(({ rises, falls }): Term[] => [
          [rises, 1],
          [falls, 1],
        ]),
      );
    }
    const startsHigh = this.variable(0);
    this.atMost(1, [...this.implicitPlace('rises', 'falls'), [startsHigh, 1]]);
    this.atMost(0, [...this.implicitPlace('falls', 'rises'), [startsHigh, -1]]);
  }

  /** The signal must differ in the two markings, and if `stable`, must not be about to switch in either. */
  require(conflict: Conflict, stable: boolean): void {
    this.atMost(-1, this.difference(conflict));
    if (stable) for (const edge of this.edgesBeside(conflict)) this.atMost(0, [[edge, 1]]);
  }

  /** Rewards a signal that resolves this conflict too. */
  prefer(conflict: Conflict): void {
    const higher = this.variable(0);
    const lower = this.variable(0);
    const balance: Term[] = [...this.difference(conflict), [higher, -1], [lower, 1]];
    const resolved = this.variable(-CONFLICT_GAIN);
    this.atMost(0, balance);
    this.atMost(
      0,
      balance.map(([variable, coefficient]) => [variable, -coefficient]),
    );
    this.atMost(1, [
      [higher, 1],
      [lower, 1],
    ]);
    this.atMost(0, [
      [resolved, 1],
      [higher, -1],
      [lower, -1],
    ]);
    for (const edge of this.edgesBeside(conflict))
      this.atMost(1, [
        [resolved, 1],
        [edge, 1],
      ]);
  }

  solve(solver: IntegerSolver): PlacedEdge[] | undefined {
    const { costs, binary, inequalities } = this;
    const point = solver.solve({ variables: costs.length, costs, binary, inequalities }, MAX_NODES);
    if (!point) return undefined;
    return this.choices
      .filter(({ rises, falls }) => point[rises] + point[falls] > 0)
      .map(({ transition, side, rises }) => ({ transition, side, edge: point[rises] ? '+' : '-' }));
  }

  /**
   * Finds a weighted sum of places that never exceeds the new place, and is at least 1 wherever a transition
   * that takes from the new place is enabled. Returns the sum's initial value.
   */
  private implicitPlace(takes: 'rises' | 'falls', gives: 'rises' | 'falls'): Term[] {
    const { net } = this;
    const weights = net.stg.places.map(() => this.variable(0, false));
    for (const t of net.signalOf.keys()) {
      const consumed = net.pre[t].map((place, i): Term => [weights[place], -net.preWeights[t][i]]);
      const produced = net.post[t].map((place, i): Term => [weights[place], net.postWeights[t][i]]);
      const taken = this.choicesAt(t).map((choice): Term => [choice[takes], 1]);
      const given = this.choicesAt(t).map((choice): Term => [choice[gives], -1]);
      this.atMost(0, [...consumed, ...produced, ...taken, ...given]);
      if (taken.length > 0) this.atMost(0, [...consumed, ...taken]);
    }
    return weights.map((weight, place) => [weight, net.initialMarking[place]]);
  }

  /** The signal's value in the first marking, less that in the second. */
  private difference([first, second]: Conflict): Term[] {
    return this.choices.flatMap(({ transition, rises, falls }): Term[] => {
      const surplus = first.counts[transition] - second.counts[transition];
      return [
        [rises, surplus],
        [falls, -surplus],
      ];
    });
  }

  /** The edges that could fire next or last in one of the markings, where the signal then has both values. */
  private edgesBeside(conflict: Conflict): number[] {
    const isBeside = ({ transition, side }: Slot, { marking }: Visit): boolean =>
      side === 'before'
        ? isEnabled(this.net, marking, transition)
        : this.net.post[transition].every((place) => marking[place] > 0);
    return this.choices
      .filter((choice) => conflict.some((visit) => isBeside(choice, visit)))
      .flatMap(({ rises, falls }) => [rises, falls]);
  }

  private choicesAt(transition: number): Choice[] {
    return this.choices.filter((choice) => choice.transition === transition);
  }

  private variable(cost: number, binary = true): number {
    this.binary.push(binary);
    return this.costs.push(cost) - 1;
  }

  private atMost(bound: number, terms: readonly Term[]): void {
    const sums = new Map<number, number>();
    for (const [variable, coefficient] of terms) sums.set(variable, (sums.get(variable) ?? 0) + coefficient);
    this.inequalities.push({ bound, terms: [...sums].filter(([, coefficient]) => coefficient !== 0) });
  }
}
