// Chooses enabled moves that are enough to follow from the current state: a stubborn set, after Valmari,
// "Stubborn sets for reduced state space generation". Each member commutes with every run that has
// no member, and leaves that run's fault in place. docs/verification.md gives the argument.
import { Influence } from './influence';
import { type Event, Lookahead } from './lookahead';
import { SILENT } from './model';
import type { Player } from './player';
import type { System } from './system';

export class StubbornSets {
  private readonly lookahead: Lookahead;

  constructor(private readonly system: System) {
    this.lookahead = new Lookahead(system);
  }

  /**
   * A small set, from the earliest seed that has one. It has an internal move if one is enabled.
   * The seeds that were tried in vain are listed as `stalled`.
   */
  choose(enabled: readonly number[]): { moves: readonly number[]; stalled: readonly number[] } {
    const internal = enabled.filter((wire) => this.system.isInternal(wire));
    const seeds = internal.length > 0 ? internal : enabled;
    for (let most = 1; most < 2 * (enabled.length - 1); most *= 2) {
      for (const [i, seed] of seeds.entries()) {
        const moves = this.grow(seed, Math.min(most + 1, enabled.length), internal.length === 0);
        if (moves) return { moves, stalled: seeds.slice(0, i) };
      }
    }
    return { moves: enabled, stalled: [] };
  }

  /** A set that holds the given move. */
  around(seed: number, enabled: readonly number[]): readonly number[] {
    const stable = !enabled.some((wire) => this.system.isInternal(wire));
    return this.grow(seed, enabled.length, stable) ?? enabled;
  }

  /** Adds culprits until the set is stubborn, and gives up where it would reach the size `tooMany`. */
  private grow(seed: number, tooMany: number, stable: boolean): number[] | undefined {
    const members = new Set([seed]);
    const isUncertain = (wire: number): boolean =>
      this.system.playersOf[wire].some((player) => player.uncertain);
    for (let added = seed; members.size < tooMany && !isUncertain(added); members.add(added)) {
      const threat = this.firstThreat(members, stable);
      if (!threat) return [...members];
      added = threat.culprit;
      if (added < 0) break;
    }
    return undefined;
  }

  private firstThreat(members: ReadonlySet<number>, stable: boolean): Event | undefined {
    this.lookahead.freeze(members);
    for (const member of members) {
      this.system.budget.spend(16);
      for (const event of this.threats(member, members, stable)) if (this.lookahead.may(event)) return event;
    }
    return undefined;
  }

  /** The events that must be impossible while the members are frozen. */
  private *threats(member: number, members: ReadonlySet<number>, stable: boolean): Generator<Event> {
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
    if (!stable) return;
    for (const output of influence.outputsReached()) {
      if (!members.has(output)) yield lookahead.offers(system.specification, output);
    }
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
