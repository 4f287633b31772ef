// The order in which enabled moves are tried as seeds of a stubborn set. It affects the cost of a search, never its
// verdict. What the search met last comes first. That runs one branch to its end, where the outcomes of its choices
// meet again, and drains a pipeline instead of filling it.
// Independent parts take turns: one that has been round its cycle rests while the next goes round its own.
import type { System } from './system';

/** An edge of an internal wire, or a transition of the specification. */
export interface Seed {
  readonly wire: number;
  /** How many others were seen enabled before it. */
  readonly rank: number;
  /** The last attempt that failed: the size that it allowed, and the first move that was to blame. */
  failure?: { readonly size: number; readonly culprit: number };
}

export class Seeds {
  private readonly seeds = new Map<number, Seed>();

  /** Per wire: the last turn in which it went round a cycle. Those after `awakeUpTo` rest. */
  private readonly turnOf: Int32Array;
  private turns = 0;
  private awakeUpTo = 0;

  constructor(private readonly system: System) {
    this.turnOf = new Int32Array(system.wires.length);
  }

  /** Ends the turn of the served moves, and gives the next to the ignored move that has waited longest. */
  nextTurn(served: Iterable<number>, ignored: readonly number[]): number {
    const { turnOf } = this;
    this.turns++;
    for (const wire of served) turnOf[wire] = this.turns;
    const [{ wire }] = this.inOrder(ignored).sort((a, b) => turnOf[a.wire] - turnOf[b.wire]);
    this.awakeUpTo = turnOf[wire];
    return wire;
  }

  rests(wire: number): boolean {
    return this.turnOf[wire] > this.awakeUpTo;
  }

  /** Internal moves come before visible ones, and those that a move still enabled has made fail come last. */
  inOrder(enabled: readonly number[]): Seed[] {
    const tier = ({ wire, failure }: Seed): number =>
      failure && this.system.excited[failure.culprit] !== 0 ? 2 : Number(!this.system.isInternal(wire));
    return enabled.map((wire) => this.seedOf(wire)).sort((a, b) => tier(a) - tier(b) || b.rank - a.rank);
  }

  /** While the culprit of a failure is still enabled, another attempt is likely to fail too. */
  isHopeless({ failure }: Seed, size: number): boolean {
    return failure !== undefined && failure.size >= size && this.system.excited[failure.culprit] === 1;
  }

  private seedOf(wire: number): Seed {
    const { specification, wires, vector } = this.system;
    const transitions = this.system.isInternal(wire) ? [] : specification.transitionsOf(wire);
    const transition = transitions.find((t) => specification.enables(t));
    const key = transition === undefined ? 2 * wire + vector.values[wire] : 2 * wires.length + transition;
    if (!this.seeds.has(key)) this.seeds.set(key, { wire, rank: this.seeds.size });
    return this.seeds.get(key)!;
  }
}
