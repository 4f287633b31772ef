// Chooses enabled moves that are enough to follow from the current state: a stubborn set, after Valmari,
// "Stubborn sets for reduced state space generation". Each member commutes with every run that has
// no member, and leaves that run's fault in place. docs/verification.md gives the argument.
import type { Guard, Guards } from './guards';
import { Influence } from './influence';
import { type Event, Lookahead, NOBODY } from './lookahead';
import { SILENT } from './model';
import type { Player } from './player';
import { Seeds } from './seeds';
import type { System } from './system';

/** Up to this size, a seed that is likely to fail is not tried. */
const SMALL = 2;

interface Attempt {
  readonly members: readonly number[];
  readonly stubborn: boolean;
}

export interface Goal {
  /** Whether the sets must keep each output that is missing until another signal has changed. */
  readonly prompt: boolean;
  /** Sets that are prompt rely on these. Others check them. */
  readonly guards?: Guards;
}

export class StubbornSets {
  private readonly lookahead: Lookahead;
  private readonly seeds: Seeds;
  /** The set that `grow` found last. It is adopted before anything else is frozen. */
  private lastFound?: readonly number[];

  constructor(
    private readonly system: System,
    private readonly goal: Goal,
  ) {
    this.lookahead = new Lookahead(system);
    this.seeds = new Seeds(system);
  }

  /** The set to follow first. */
  choose(enabled: readonly number[]): readonly number[] {
    const awake = enabled.filter((wire) => !this.seeds.rests(wire));
    const resting = enabled.filter((wire) => this.seeds.rests(wire));
    const most = enabled.length - 1;
    return this.adopt(this.smallSet(awake, most) ?? this.smallSet(resting, most) ?? enabled);
  }

  /** The one to follow next, of the moves that a cycle of the served ones ignores. */
  nextTurn(served: Iterable<number>, ignored: readonly number[]): number {
    return this.seeds.nextTurn(served, ignored);
  }

  /** A set that holds the given move. */
  around(seed: number, enabled: readonly number[]): readonly number[] {
    const { members, stubborn } = this.grow(seed, enabled.length - 1);
    return this.adopt(stubborn ? members : enabled);
  }

  private adopt(members: readonly number[]): readonly number[] {
    const { prompt, guards } = this.goal;
    if (prompt || !guards) return members;
    // The answers that showed the set to be stubborn serve the guards too.
    if (members !== this.lastFound) this.lookahead.freeze(new Set(members));
    guards.observe(this.system, this.lookahead, members);
    return members;
  }

  /** From the earliest seed that has one. */
  private smallSet(moves: readonly number[], most: number): readonly number[] | undefined {
    const seeds = this.seeds.inOrder(moves);
    for (let size = 1; size < 2 * most; size *= 2) {
      for (const seed of seeds) {
        if (size <= SMALL && this.seeds.isHopeless(seed, size)) continue;
        const { members, stubborn } = this.grow(seed.wire, Math.min(size, most));
        if (stubborn) return members;
        seed.failure = { size, culprit: members[1] ?? NOBODY };
      }
    }
    return undefined;
  }

  /** Adds culprits until the set is stubborn, and gives up once it has more than `most` members. */
  private grow(seed: number, most: number): Attempt {
    const members = new Set([seed]);
    const isUncertain = (wire: number): boolean =>
      this.system.playersOf[wire].some((player) => player.uncertain);
    for (let added = seed; members.size <= most && !isUncertain(added); members.add(added)) {
      const threat = this.firstThreat(members);
      if (!threat) return { members: (this.lastFound = [...members]), stubborn: true };
      added = threat.culprit;
      if (added === NOBODY) break;
    }
    return { members: [...members], stubborn: false };
  }

  private firstThreat(members: ReadonlySet<number>): Event | undefined {
    const allVisible = ![...members].some((wire) => this.system.isInternal(wire));
    this.lookahead.freeze(members);
    for (const member of members) {
      this.system.budget.spend(16);
      for (const event of this.threats(member, members, allVisible))
        if (this.lookahead.may(event)) return event;
    }
    return undefined;
  }

  /** The events that must be impossible while the members are frozen. */
  private *threats(member: number, members: ReadonlySet<number>, allVisible: boolean): Generator<Event> {
    const { system, lookahead } = this;
    const { gate } = system.wires[member];
    if (gate) yield lookahead.changes(gate);
    for (const player of system.playersOf[member]) yield* this.rivals(player, member, members);

    const influence = new Influence(system, lookahead, member);
    for (const { wire, player } of influence.effects) {
      if (members.has(wire)) continue;
      yield lookahead.excites[wire];
      if (player) yield lookahead.offers(player, wire);
    }

    // An output that is missing without the member must not be brought about by it.
    if (!allVisible || !this.goal.prompt) return;
    const { specification } = system;
    for (const output of influence.outputsReached((wire) => this.lastingGuards(wire))) {
      if (members.has(output)) continue;
      for (const t of specification.transitionsOf(output)) {
        const enables = lookahead.enables(specification, t);
        if (!this.fitsWith(t, influence.halts) || !lookahead.may(enables)) continue;
        // The halts serve all transitions at once, but are coarse. This looks closer for one.
        const mayMove = (wire: number): boolean => this.fitsWith(t, [[this.lastingGuards(wire)]]);
        if (new Influence(system, lookahead, member).reaches(output, mayMove)) yield enables;
      }
    }
  }

  /** The guards of the wire's next edge that keep any token while the members are frozen. */
  private lastingGuards(wire: number): readonly Guard[] {
    const { lookahead, system } = this;
    const { specification } = system;
    const guards = this.goal.guards?.of(wire, system.vector.values[wire]) ?? [];
    system.budget.spend(guards.length >> 1);
    return guards.filter(
      ({ takers }) => !takers.some((t) => lookahead.may(lookahead.enables(specification, t))),
    );
  }

  /** Whether the specification may enable the transition while a wire of each halt has its guards hold. */
  private fitsWith(transition: number, halts: Influence['halts']): boolean {
    const { net, concurrency } = this.system.specification.party;
    const fits = (place: number): boolean =>
      net.pre[transition].every((own) => own === place || concurrency!.holds(own, place));
    const allFit = (guards: readonly Guard[]): boolean => guards.every(({ places }) => places.some(fits));
    this.system.budget.spend(halts.length >> 2);
    return halts.every((halt) => halt.some(allFit));
  }

  /** The member must keep its transitions, gain no others, and take tokens that nothing else could use. */
  private *rivals(player: Player, member: number, members: ReadonlySet<number>): Generator<Event> {
    const { system, lookahead } = this;
    for (const t of player.transitionsOf(member)) {
      if (!player.enables(t)) {
        yield lookahead.enables(player, t);
        continue;
      }
      for (const place of player.net.pre[t]) {
        // Taking a token early would hide that tokens can pile up here.
        if (system.model.subject === 'specification') yield lookahead.gains(player, place);
        for (const rival of player.net.consumers[place]) {
          const wire = player.party.wireOf[rival];
          if (members.has(wire) || this.awaitsInVain(player, wire)) continue;
          yield lookahead.enables(player, rival);
        }
      }
    }
  }

  /** A component may be ready for an input that nobody can send. */
  private awaitsInVain(player: Player, wire: number): boolean {
    const { specification, driverOf } = this.system;
    if (wire === SILENT || player === specification || player === driverOf[wire]) return false;
    return !this.lookahead.may(this.lookahead.excites[wire]);
  }
}
