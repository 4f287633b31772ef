// The wires whose excitation or acceptance can depend on whether one frozen move was made,
// in any state that the lookahead allows. Errs on the side of too many.
import type { Lookahead } from './lookahead';
import { SILENT } from './model';
import type { Player } from './player';
import type { System } from './system';
import { evaluate, type Term } from './term';

/** A wire, and the player in which it is affected. Without a player it is the wire's gate. */
export interface Effect {
  readonly wire: number;
  readonly player?: Player;
}

export class Influence {
  /** What the move affects by itself, and through silent transitions. */
  readonly effects: Effect[] = [];
  /** The wires and the slots of places that may differ from what they are without the move. */
  private readonly tainted = new Set<number>();
  private readonly places: { player: Player; place: number }[] = [];
  private spreading = false;

  constructor(
    private readonly system: System,
    private readonly lookahead: Lookahead,
    private readonly move: number,
  ) {
    this.taintWire(move);
    for (const player of system.playersOf[move]) {
      for (const t of player.transitionsOf(move)) {
        if (player.enables(t)) this.taintPlaces(player, player.net.post[t]);
      }
    }
    this.followPlaces();
  }

  /** The outputs that the move affects once any internal moves may follow it. Ends the use of `effects`. */
  *outputsReached(): Generator<number> {
    const { system } = this;
    this.spreading = true;
    for (const { wire, player } of this.effects) {
      const drives = player === system.driverOf[wire];
      if (drives && system.wires[wire].kind === 'output') yield wire;
      if (!system.isInternal(wire) || this.tainted.has(wire)) continue;
      if (drives) this.taintWire(wire);
      else if (!this.mayFollow(wire)) continue;
      for (const follower of drives ? system.playersOf[wire] : [player!]) {
        for (const t of follower.transitionsOf(wire))
          if (this.mayEnable(follower, t)) this.taintArcs(follower, t);
      }
      this.followPlaces();
    }
  }

  private taintWire(wire: number): void {
    const { readersOf, wires, budget } = this.system;
    this.tainted.add(wire);
    budget.spend(4 + 4 * readersOf[wire].length);
    for (const reader of readersOf[wire]) {
      if (!this.tainted.has(reader) && this.differs(wires[reader].gate!)) this.effects.push({ wire: reader });
    }
  }

  private taintArcs(player: Player, transition: number): void {
    this.taintPlaces(player, player.net.pre[transition]);
    this.taintPlaces(player, player.net.post[transition]);
  }

  private taintPlaces(player: Player, places: readonly number[]): void {
    for (const place of places) {
      if (this.tainted.has(player.firstSlot + place)) continue;
      this.tainted.add(player.firstSlot + place);
      this.places.push({ player, place });
    }
  }

  private followPlaces(): void {
    for (let next = this.places.pop(); next; next = this.places.pop()) {
      const { player, place } = next;
      for (const t of player.net.consumers[place]) {
        this.system.budget.spend(2);
        if (!this.mayEnable(player, t)) continue;
        const wire = player.party.wireOf[t];
        if (wire !== SILENT) this.effects.push({ wire, player });
        if (wire === SILENT || (this.spreading && this.mayFollow(wire))) this.taintArcs(player, t);
      }
    }
  }

  /** Whether the wire may be among the internal moves that follow. */
  private mayFollow(wire: number): boolean {
    const { system, lookahead } = this;
    return system.isInternal(wire) && (this.tainted.has(wire) || lookahead.may(lookahead.moves[wire]));
  }

  private mayEnable(player: Player, transition: number): boolean {
    const { net, marking, firstSlot } = player;
    if (player.uncertain) return true;
    return net.pre[transition].every(
      (place, i) =>
        marking[place] >= net.preWeights[transition][i] ||
        this.tainted.has(firstSlot + place) ||
        this.lookahead.may(this.lookahead.gains(player, place)),
    );
  }

  private differs(term: Term): boolean {
    if (!term.operands) return this.tainted.has(term.wire);
    if (!term.operands.some((operand) => this.differs(operand))) return false;
    const value = evaluate(term, this.system.vector.values);
    return !this.holdsAfterMove(term, value) || this.lookahead.may(this.lookahead.changes(term));
  }

  /** Whether the term is sure to have the value once the move is made. */
  private holdsAfterMove(term: Term, value: boolean): boolean {
    if (term.operands) {
      const holds = (operand: Term): boolean => this.holdsAfterMove(operand, value);
      return value === term.controlling ? term.operands.some(holds) : term.operands.every(holds);
    }
    const holdsNow = evaluate(term, this.system.vector.values) === value;
    if (term.wire === this.move) return !holdsNow;
    return holdsNow && !this.tainted.has(term.wire) && !this.lookahead.may(this.lookahead.moves[term.wire]);
  }
}
