// The moves that a search has followed, in typed arrays.

class IntList {
  length = 0;
  items = new Int32Array(64);

  push(item: number): void {
    if (this.length === this.items.length) {
      const items = new Int32Array(2 * this.length);
      items.set(this.items);
      this.items = items;
    }
    this.items[this.length++] = item;
  }
}

export interface Step {
  readonly move: number;
  readonly state: number;
}

export class StateGraph {
  /** Per state: the state and move that first led to it, and its latest arc. */
  private readonly parents = new IntList();
  private readonly arrivals = new IntList();
  private readonly lastArcs = new IntList();
  /** Per arc: its move, its target, and the arc of the same state before it. */
  private readonly moves = new IntList();
  private readonly targets = new IntList();
  private readonly earlierArcs = new IntList();

  constructor() {
    this.addState(-1, -1);
  }

  get size(): number {
    return this.parents.length;
  }

  /** A target that equals `size` is a new state. */
  addArc(source: number, move: number, target: number): void {
    if (target === this.size) this.addState(source, move);
    this.earlierArcs.push(this.lastArcs.items[source]);
    this.lastArcs.items[source] = this.moves.length;
    this.moves.push(move);
    this.targets.push(target);
  }

  /** Each move from the state, with the state that it leads to. */
  stepsFrom(state: number): Step[] {
    const steps: Step[] = [];
    for (let arc = this.lastArcs.items[state]; arc >= 0; arc = this.earlierArcs.items[arc]) {
      steps.push({ move: this.moves.items[arc], state: this.targets.items[arc] });
    }
    return steps;
  }

  /** Each move on the way from the initial state, with the state that it starts from. */
  pathTo(state: number): Step[] {
    const path: Step[] = [];
    for (let s = state; s > 0; s = this.parents.items[s]) {
      path.push({ move: this.arrivals.items[s], state: this.parents.items[s] });
    }
    return path.reverse();
  }

  private addState(parent: number, move: number): void {
    this.parents.push(parent);
    this.arrivals.push(move);
    this.lastArcs.push(-1);
  }
}
