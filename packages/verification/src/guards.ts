// Invariants that tie an implementation to the joins of its specification: "this internal wire leaves this value only
// while that place is marked". They show that a join of the implementation waits for all its branches.
// A search starts from guesses and drops each one that it cannot keep. Once it has ended without a fault, the rest hold
// in every run, also in those that it skipped. docs/verification.md gives the argument.
import { Influence } from './influence';
import type { Lookahead } from './lookahead';
import { type Party, SILENT } from './model';
import type { System } from './system';

/** A place before a join, and the places that silent transitions pass its token on to. It holds if one is marked. */
export interface Guard {
  readonly places: readonly number[];
  /** A transition that fills the first place. */
  readonly filler: number;
  /** The visible transitions that take from the last place. */
  readonly takers: readonly number[];
}

export class Guards {
  /** Per wire and value. An edge that was never followed has no entry. */
  private readonly ofEdge = new Map<number, readonly Guard[]>();
  /** Per guard: the wires that were held up by every move that filled it. */
  private readonly heldUp = new Map<Guard, ReadonlySet<number>>();
  private usable = true;

  /** Gives nothing for a specification without joins. */
  static for(specification: Party): Guards | undefined {
    const atPlace = Array.from(specification.net.initialMarking, (_, place) => guardAt(specification, place));
    return specification.concurrency && atPlace.some(Boolean) ? new Guards(atPlace) : undefined;
  }

  private constructor(private readonly atPlace: readonly (Guard | undefined)[]) {}

  /** The guards that hold whenever the wire leaves the value. */
  of(wire: number, value: number): readonly Guard[] {
    const guards = this.usable ? (this.ofEdge.get(2 * wire + value) ?? []) : [];
    return guards.filter((guard) => this.heldUp.get(guard)!.has(wire));
  }

  /** Must see each stubborn set that the search follows, in its state and with its members frozen. */
  observe(system: System, lookahead: Lookahead, members: readonly number[]): void {
    if (system.specification.uncertain) this.usable = false;
    if (!this.usable) return;
    for (const member of members) {
      if (system.isInternal(member)) this.observeInternal(system, lookahead, member);
      else this.observeVisible(system, lookahead, member);
    }
  }

  /** A guard holds now, and cannot lose its token while the wire waits. */
  private observeInternal(system: System, lookahead: Lookahead, wire: number): void {
    const { specification, vector, budget } = system;
    const key = 2 * wire + vector.values[wire];
    const before = this.ofEdge.get(key);
    const guesses = before ?? [...this.heldUp.keys()];
    budget.spend(guesses.length >> 3);
    const holds = (guard: Guard): boolean =>
      guard.places.some((place) => specification.marking[place] > 0) &&
      this.heldUp.get(guard)!.has(wire) &&
      !guard.takers.some((t) => lookahead.may(lookahead.fires(specification, t)));
    const kept = guesses.filter(holds);
    budget.allocateForGood(8 * (kept.length - (before?.length ?? 0)));
    this.ofEdge.set(key, kept);
  }

  /** A guarded wire cannot move while a move that fills the guard waits. */
  private observeVisible(system: System, lookahead: Lookahead, wire: number): void {
    const { specification, budget } = system;
    const enabled = specification.transitionsOf(wire).filter((t) => specification.enables(t));
    const filled = enabled.flatMap((t) => specification.net.post[t]).flatMap((p) => this.atPlace[p] ?? []);
    const narrowed = new Map<ReadonlySet<number> | undefined, ReadonlySet<number>>();
    for (const guard of filled) {
      const before = this.heldUp.get(guard);
      if (!narrowed.has(before)) {
        const guesses = before ? [...before] : new Influence(system, lookahead, wire).wiresHeldUp();
        const kept = new Set(guesses.filter((other) => !lookahead.may(lookahead.moves[other])));
        const after = before?.size === kept.size ? before : kept;
        budget.spend(guesses.length >> 1);
        if (after !== before) budget.allocateForGood(40 * kept.size);
        narrowed.set(before, after);
      }
      this.heldUp.set(guard, narrowed.get(before)!);
    }
  }
}

const MOST_PLACES = 200;

/** Only visible transitions make a guard hold, by filling its first place, and only its takers end that. */
function guardAt({ net, wireOf }: Party, first: number): Guard | undefined {
  const isVisible = (t: number): boolean => wireOf[t] !== SILENT;
  const isEmpty = (place: number): boolean => net.initialMarking[place] === 0;
  if (!isEmpty(first) || !net.producers[first].every(isVisible)) return undefined;
  const places = [first];
  let takers = net.consumers[first];
  while (!takers.every(isVisible)) {
    const next = net.post[takers[0]].find((place) => isEmpty(place) && net.producers[place].length === 1);
    if (takers.length > 1 || next === undefined || places.length === MOST_PLACES) return undefined;
    places.push(next);
    takers = net.consumers[next];
  }
  const joins = places.some((place) => net.consumers[place].some((t) => net.pre[t].length > 1));
  return joins ? { places, filler: net.producers[first][0], takers } : undefined;
}
