// The wires whose excitation or acceptance can depend on whether one frozen move was made,
// in any state that the lookahead allows. Errs on the side of too many.
import type { Guard } from './guards';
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
  /** The guards that hold wherever the move affects the output that was reached last. */
  private readonly marked = new Set<Guard>();
  /** For each halt on the way to that output: the guards of each halted wire. All guards of one wire hold. */
  readonly halts: (readonly Guard[])[][] = [];
  /** The wires and the slots of places that may differ from what they are without the move. */
  private readonly tainted = new Set<number>();
  private readonly places: { player: Player; place: number }[] = [];
  private spreading = false;
  private followed = 0;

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

  /**
   * The outputs that the move affects once any internal moves may follow it. Ends the use of `effects`.
   * `guardsOf` gives guards that hold if a wire leaves its present value. The influence halts at such wires
   * until it has no other way to go. It then needs one of them to move, so the guards that they share are `marked`.
   */
  *outputsReached(guardsOf: (wire: number) => readonly Guard[]): Generator<number> {
    const halted = new Map<number, readonly Guard[]>();
    const passes = (wire: number): boolean => {
      const guards = halted.get(wire) ?? guardsOf(wire).filter((guard) => !this.marked.has(guard));
      if (guards.length > 0) halted.set(wire, guards);
      return guards.length === 0;
    };
    yield* this.spread(passes);
    while (halted.size > 0) {
      for (const wire of this.release(halted)) this.follow({ wire, player: this.system.driverOf[wire] });
      yield* this.spread(passes);
    }
  }

  /** Whether the move affects the output by way of wires that pass. Ends the use of `effects`. */
  reaches(output: number, passes: (wire: number) => boolean): boolean {
    for (const wire of this.spread(passes)) if (wire === output) return true;
    return false;
  }

  /** The internal wires that the move affects, as far as they cannot move without it. Ends the use of `effects`. */
  wiresHeldUp(): number[] {
    const { lookahead } = this;
    const wires: number[] = [];
    const passes = (wire: number): boolean => !lookahead.may(lookahead.moves[wire]) && wires.push(wire) > 0;
    Array.from(this.spread(passes));
    return wires;
  }

  /** Follows the effects that are new, through the wires that pass, and yields the outputs among them. */
  private *spread(passes: (wire: number) => boolean): Generator<number> {
    const { system, effects } = this;
    this.spreading = true;
    while (this.followed < effects.length) {
      const effect = effects[this.followed++];
      const { wire, player } = effect;
      const drives = player === system.driverOf[wire];
      if (drives && system.wires[wire].kind === 'output') yield wire;
      if (!system.isInternal(wire) || this.tainted.has(wire)) continue;
      if (drives ? passes(wire) : this.mayFollow(wire)) this.follow(effect);
    }
  }

  private follow({ wire, player }: Effect): void {
    const drives = player === this.system.driverOf[wire];
    if (drives) this.taintWire(wire);
    for (const follower of drives ? this.system.playersOf[wire] : [player!]) {
      for (const t of follower.transitionsOf(wire))
        if (this.mayEnable(follower, t)) this.taintArcs(follower, t);
    }
    this.followPlaces();
  }

  /** Marks the guards that all halted wires share, and lets go of the wires that wait for the fewest other branches. */
  private release(halted: Map<number, readonly Guard[]>): number[] {
    this.halts.push([...halted.values()]);
    const counts = new Map<Guard, number>();
    for (const guards of halted.values()) {
      this.system.budget.spend(1 + (guards.length >> 1));
      for (const guard of guards) counts.set(guard, (counts.get(guard) ?? 0) + 1);
    }
    for (const [guard, count] of counts) if (count === halted.size) this.marked.add(guard);
    const branches = new Map<number, number>();
    let fewest = Infinity;
    for (const [wire, guards] of halted) {
      const others = guards.filter((guard) => !this.marked.has(guard));
      halted.set(wire, others);
      branches.set(wire, new Set(others.map(({ filler }) => filler)).size);
      fewest = Math.min(fewest, branches.get(wire)!);
    }
    const released = [...halted.keys()].filter((wire) => branches.get(wire) === fewest);
    for (const wire of released) halted.delete(wire);
    return released;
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
