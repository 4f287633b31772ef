// A model in motion: its current state, the moves that are enabled there, and their effect.
import type { Budget } from './budget';
import { type Model, SILENT, type Wire } from './model';
import { Player } from './player';
import { StateVector } from './state-vector';
import { evaluate, wiresIn } from './term';

/** The bits that a state has for a place's tokens, and for the number of a party's set of markings. */
export interface Widths {
  readonly tokens: number;
  readonly sets: number;
}

export class System {
  readonly wires: readonly Wire[];
  /** Starts with one slot for each wire. */
  readonly vector: StateVector;
  readonly players: readonly Player[];
  readonly specification: Player;
  /** Per wire: the player that drives it, all that take part in it, and the wires whose gates read it. */
  readonly driverOf: readonly (Player | undefined)[];
  readonly playersOf: Player[][];
  readonly readersOf: number[][];
  /** Per wire: its initial value, as far as known. A wire that had none given starts at 0 in the vector. */
  readonly initial: (boolean | undefined)[];
  /** Per wire: 1 if its driver wants to change it, and 1 if it is an output that the specification offers. */
  readonly excited: Uint8Array;
  readonly owed: Uint8Array;
  /** Per slot: the wires for which those two depend on it. */
  private readonly watchers: number[][];

  constructor(
    readonly model: Model,
    widths: Widths,
    readonly budget: Budget,
  ) {
    const { wires, parties } = model;
    this.wires = wires;
    const slotsOfParties = parties.map(({ net }) => [
      ...net.stg.places.map(() => widths.tokens),
      widths.sets,
    ]);
    this.vector = new StateVector([...wires.map(() => 1), ...slotsOfParties.flat()]);
    let slots = wires.length;
    this.players = parties.map((party) => {
      const player = new Player(party, this.vector, slots, budget);
      slots = player.setSlot + 1;
      return player;
    });
    this.specification = this.players[0];
    this.driverOf = wires.map(({ driver }) => (driver === undefined ? undefined : this.players[driver]));
    this.playersOf = wires.map(() => []);
    this.readersOf = wires.map(() => []);
    this.initial = wires.map((wire) => wire.initial);
    this.excited = new Uint8Array(wires.length);
    this.owed = new Uint8Array(wires.length);
    this.watchers = Array.from({ length: slots }, () => []);
    this.connect();
  }

  start(): void {
    this.wires.forEach(({ initial }, wire) => this.vector.set(wire, Number(initial ?? false)));
    for (const player of this.players) player.start();
    this.wires.forEach((_, wire) => this.update(wire));
  }

  /** Catches up with the changes to the vector, and returns the enabled moves. */
  enabledMoves(): number[] {
    const { changed } = this.vector;
    for (const slot of changed) for (const wire of this.watchers[slot]) this.update(wire);
    this.budget.spend(changed.length + (this.wires.length >> 7));
    changed.length = 0;
    return onesIn(this.excited);
  }

  owedOutputs(): number[] {
    return onesIn(this.owed);
  }

  /** Makes a move. `excited` and `owed` still describe the state before it. */
  move(wire: number): void {
    if (!this.wires[wire].dummy) this.vector.set(wire, this.vector.values[wire] ^ 1);
    for (const player of this.playersOf[wire]) player.follow(wire);
  }

  gateIsExcited(wire: number): boolean {
    const { values } = this.vector;
    return evaluate(this.wires[wire].gate!, values) !== (values[wire] === 1);
  }

  isInternal(wire: number): boolean {
    return this.wires[wire].kind === 'internal';
  }

  /** Whether the wire is at the opposite of its initial value. */
  isFlipped(wire: number): boolean {
    return (this.vector.values[wire] === 1) !== (this.wires[wire].initial ?? false);
  }

  /** The wire's next edge, such as `a+`. */
  edgeOf(wire: number, flipped = this.isFlipped(wire)): string {
    const { name, dummy, declared = false } = this.wires[wire];
    if (dummy) return name;
    return name + ((this.initial[wire] ?? declared) === flipped ? '+' : '-');
  }

  private update(wire: number): void {
    const { gate, kind } = this.wires[wire];
    this.excited[wire] = Number(
      gate ? this.gateIsExcited(wire) : (this.driverOf[wire]?.offers(wire) ?? false),
    );
    if (kind === 'output') this.owed[wire] = Number(this.specification.offers(wire));
  }

  private connect(): void {
    this.wires.forEach(({ gate }, wire) => {
      if (!gate) return;
      for (const input of new Set([wire, ...wiresIn(gate)])) {
        this.watchers[input].push(wire);
        if (input !== wire) this.readersOf[input].push(wire);
      }
    });
    for (const player of this.players) {
      const { alphabet, wireOf, net } = player.party;
      const matters = (wire: number): boolean =>
        wire !== SILENT && (player === this.specification || player === this.driverOf[wire]);
      for (const wire of alphabet) this.playersOf[wire].push(player);
      this.watchers[player.setSlot] = alphabet.filter(matters);
      net.consumers.forEach((transitions, place) => {
        this.watchers[player.firstSlot + place] = [...new Set(transitions.map((t) => wireOf[t]))].filter(
          matters,
        );
      });
    }
  }
}

function onesIn(flags: Uint8Array): number[] {
  const indices: number[] = [];
  for (let i = flags.indexOf(1); i >= 0; i = flags.indexOf(1, i + 1)) indices.push(i);
  return indices;
}
