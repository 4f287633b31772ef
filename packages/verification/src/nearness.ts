// How soon a wire follows the frozen moves, by the structure alone. A wire that follows soon is likely to wait for
// them, so the lookahead tries it first as the reason why something cannot happen. That affects its cost, not its answers.
import { SILENT } from './model';
import type { System } from './system';

/** The most wires that count as near. */
const REACH = 64;

export class Nearness {
  /** Per wire: from `REACH` for the nearest, down to 0. */
  readonly ofWire: Uint16Array;
  private readonly followers: (readonly number[] | undefined)[];
  private near: number[] = [];

  constructor(private readonly system: System) {
    this.ofWire = new Uint16Array(system.wires.length);
    this.followers = system.wires.map(() => undefined);
  }

  centreOn(moves: Iterable<number>): void {
    const { ofWire } = this;
    for (const wire of this.near) ofWire[wire] = 0;
    const near = (this.near = [...moves].slice(0, REACH));
    near.forEach((wire) => (ofWire[wire] = REACH));
    for (let i = 0; i < near.length; i++) {
      for (const next of (this.followers[near[i]] ??= this.followersOf(near[i]))) {
        if (near.length === REACH) return;
        if (ofWire[next] > 0) continue;
        ofWire[next] = ofWire[near[i]] - 1;
        near.push(next);
      }
    }
  }

  private followersOf(wire: number): number[] {
    const followers = new Set(this.system.readersOf[wire]);
    for (const player of this.system.playersOf[wire]) {
      const { net, wireOf } = player.party;
      for (const t of player.transitionsOf(wire))
        for (const place of net.post[t]) for (const next of net.consumers[place]) followers.add(wireOf[next]);
    }
    followers.delete(SILENT);
    return [...followers];
  }
}
