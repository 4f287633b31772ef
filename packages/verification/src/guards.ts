// Invariants that tie an implementation to the joins of its specification: "this internal wire leaves this value only
// while that place is marked". They show that a join of the implementation waits for all its branches.
// A search starts from guesses and drops each one that it cannot keep. Once it has ended without a fault, the rest hold
// in every run, also in those that it skipped. docs/verification.md gives the argument.
import type { Budget } from './budget';
import { Influence } from './influence';
import type { Lookahead } from './lookahead';
import { type Party, SILENT } from './model';
import type { System } from './system';

/** A place before a join, and the places that silent transitions link it to. It holds if one is marked. */
export interface Guard {
  readonly places: readonly number[];
  /** A transition that fills the first place. */
  readonly filler: number;
  /** The visible transitions that take its token. */
  readonly takers: readonly number[];
}

export class Guards {
  /** Per wire and value. An edge that was never followed has no entry. */
  private readonly ofEdge = new Map<number, readonly Guard[]>();
  /** Per guard: the wires that were held up by every move that filled it. */
  private readonly heldUp = new Map<Guard, ReadonlySet<number>>();
  private hasLateGuesses = false;
  private usable = true;

  /** Gives nothing for a specification without joins. */
  static for(specification: Party): Guards | undefined {
    const atPlace = Array.from(specification.net.initialMarking, (): Guard[] => []);
    const guards = atPlace.flatMap((_, place) => guardAt(specification, place) ?? []);
    for (const guard of guards) for (const place of guard.places) atPlace[place].push(guard);
    return specification.concurrency && guards.length > 0 ? new Guards(atPlace) : undefined;
  }

  private constructor(
    private readonly atPlace: readonly (readonly Guard[])[],
    /** Per guard: the wires to try, which are those that some filler held up when it first moved. */
    private readonly guesses = new Map<Guard, ReadonlySet<number>>(),
    private readonly metFillers = new Set<number>(),
  ) {}

  /**
   * A guess that came after a guard was first filled could not be checked. Where there is one, as when two arms of a
   * choice fill one place, this gives guards for another search, which has all guesses from its start.
   */
  withLateGuesses(): Guards | undefined {
    return this.usable && this.hasLateGuesses
      ? new Guards(this.atPlace, this.guesses, this.metFillers)
      : undefined;
  }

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
    const filled = enabled.flatMap((t) => specification.net.post[t]).flatMap((p) => this.atPlace[p]);
    if (filled.length > 0 && !enabled.every((t) => this.metFillers.has(t))) {
      for (const t of enabled) this.metFillers.add(t);
      this.guess(filled, new Set(new Influence(system, lookahead, wire).wiresHeldUp()), budget);
    }
    const narrowed = new Map<ReadonlySet<number>, ReadonlySet<number>>();
    for (const guard of filled) {
      const before = this.heldUp.get(guard) ?? this.guesses.get(guard)!;
      if (!narrowed.has(before)) {
        const kept = new Set([...before].filter((other) => !lookahead.may(lookahead.moves[other])));
        budget.spend(before.size >> 1);
        if (kept.size < before.size) budget.allocateForGood(40 * kept.size);
        narrowed.set(before, kept.size < before.size ? kept : before);
      }
      this.heldUp.set(guard, narrowed.get(before)!);
    }
  }

  private guess(guards: readonly Guard[], wires: ReadonlySet<number>, budget: Budget): void {
    const merged = new Map<ReadonlySet<number> | undefined, ReadonlySet<number>>();
    for (const guard of guards) {
      const known = this.guesses.get(guard);
      if (!merged.has(known)) {
        merged.set(known, known ? new Set([...known, ...wires]) : wires);
        budget.allocateForGood(40 * merged.get(known)!.size);
      }
      this.guesses.set(guard, merged.get(known)!);
      this.hasLateGuesses ||= known !== undefined && merged.get(known)!.size > known.size;
    }
  }
}

const MOST_PLACES = 200;

/**
 * Only visible transitions make a guard hold, and only its takers end that. Where a silent transition passes the token on
 * to a place that others fill too, the guard also covers a place before each silent one of those.
 */
function guardAt({ net, wireOf }: Party, first: number): Guard | undefined {
  const isVisible = (t: number): boolean => wireOf[t] !== SILENT;
  const isEmpty = (place: number): boolean => net.initialMarking[place] === 0;
  if (!isEmpty(first) || !net.producers[first].every(isVisible)) return undefined;
  const row = [first];
  let takers = net.consumers[first];
  while (!takers.every(isVisible)) {
    const after = net.post[takers[0]].filter(isEmpty);
    const next = after.find((place) => net.producers[place].length === 1) ?? after[0];
    if (takers.length > 1 || next === undefined || row.length === MOST_PLACES) return undefined;
    row.push(next);
    takers = net.consumers[next];
  }
  if (!row.some((place) => net.consumers[place].some((t) => net.pre[t].length > 1))) return undefined;
  const places = new Set(row);
  for (const place of places) {
    for (const t of net.producers[place]) {
      if (isVisible(t) || net.pre[t].some((before) => places.has(before))) continue;
      const before = net.pre[t].find((p) => isEmpty(p) && net.consumers[p].length === 1);
      if (before === undefined || places.size >= MOST_PLACES) return undefined;
      places.add(before);
    }
  }
  return { places: [...places], filler: net.producers[first][0], takers };
}
