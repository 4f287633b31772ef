// Invariants that tie an implementation to the joins of its specification: "this internal wire leaves this value only
// while that place is marked". They show that a join of the implementation waits for all its branches.
// A search starts from guesses and drops each one that it cannot keep. Once it has ended without a fault, the rest hold
// in every run, also in those that it skipped. docs/verification.md gives the argument.
import { Influence } from './influence';
import type { Lookahead } from './lookahead';
import { type Party, SILENT } from './model';
import type { System } from './system';

export class Guards {
  /** Per wire and value: the places. An edge that was never followed has no entry. */
  private readonly places = new Map<number, readonly number[]>();
  /** Per join place: the wires that were held up by every move that filled it. */
  private readonly heldUp = new Map<number, ReadonlySet<number>>();
  private readonly joinPlaces: ReadonlySet<number>;
  private usable = true;

  /** Gives nothing unless some parallel branch ends in a merge, as guards save no states otherwise. */
  static for(specification: Party): Guards | undefined {
    const guards = new Guards(specification);
    const merges = [...guards.joinPlaces].some((place) => specification.net.producers[place].length > 1);
    return merges && specification.concurrency ? guards : undefined;
  }

  private constructor({ net, wireOf }: Party) {
    const isVisible = (t: number): boolean => wireOf[t] !== SILENT;
    const isJoinPlace = (place: number): boolean =>
      net.initialMarking[place] === 0 &&
      net.consumers[place].some((t) => net.pre[t].length > 1) &&
      net.consumers[place].every(isVisible) &&
      net.producers[place].every(isVisible);
    this.joinPlaces = new Set([...net.initialMarking.keys()].filter(isJoinPlace));
  }

  /** The places that are marked whenever the wire leaves the value. */
  of(wire: number, value: number): readonly number[] {
    const places = this.usable ? (this.places.get(2 * wire + value) ?? []) : [];
    return places.filter((place) => this.heldUp.get(place)!.has(wire));
  }

  /** Must see each stubborn set that the search follows, in its state. */
  observe(system: System, lookahead: Lookahead, members: readonly number[]): void {
    if (system.specification.uncertain) this.usable = false;
    if (!this.usable) return;
    lookahead.freeze(new Set(members));
    for (const member of members) {
      if (system.isInternal(member)) this.observeInternal(system, lookahead, member);
      else this.observeVisible(system, lookahead, member);
    }
  }

  /** A guard is marked now, and cannot lose its token while the wire waits. */
  private observeInternal(system: System, lookahead: Lookahead, wire: number): void {
    const { specification, vector, budget } = system;
    const key = 2 * wire + vector.values[wire];
    const guesses = this.places.get(key) ?? [...this.heldUp.keys()];
    budget.spend(guesses.length >> 3);
    const holds = (place: number): boolean =>
      specification.marking[place] > 0 &&
      this.heldUp.get(place)!.has(wire) &&
      !specification.net.consumers[place].some((t) => lookahead.may(lookahead.fires(specification, t)));
    const kept = guesses.filter(holds);
    budget.allocateForGood(8 * (kept.length - (this.places.get(key)?.length ?? 0)));
    this.places.set(key, kept);
  }

  /** A guarded wire cannot move while a move that fills the guard waits. */
  private observeVisible(system: System, lookahead: Lookahead, wire: number): void {
    const { specification, budget } = system;
    const enabled = specification.transitionsOf(wire).filter((t) => specification.enables(t));
    const filled = enabled.flatMap((t) => specification.net.post[t]).filter((p) => this.joinPlaces.has(p));
    let affected: number[] | undefined;
    for (const place of filled) {
      const before = this.heldUp.get(place);
      const guesses = before
        ? [...before]
        : (affected ??= new Influence(system, lookahead, wire).wiresHeldUp());
      const kept = new Set(guesses.filter((other) => !lookahead.may(lookahead.moves[other])));
      budget.spend(guesses.length >> 1);
      budget.allocateForGood(40 * (kept.size - (before?.size ?? 0)));
      this.heldUp.set(place, kept);
    }
  }
}
