// The solver's choice of variable: a heap by activity, in which recent conflicts count most
// (VSIDS; Moskewicz et al., "Chaff: Engineering an Efficient SAT Solver").

const DECAY = 0.95;
const RESCALE_AT = 1e100;

export class VariableOrder {
  private readonly heap: number[] = [];
  /** By variable, counted from 1. -1 outside the heap. */
  private readonly position = [-1];
  private activity = [0];
  private increment = 1;

  addVariable(): void {
    this.activity.push(0);
    this.insert(this.position.push(-1) - 1);
  }

  insert(variable: number): void {
    if (this.position[variable] < 0) this.siftUp(variable, this.heap.push(variable) - 1);
  }

  /** Removes the most active variable. 0 if there is none. */
  pop(): number {
    const last = this.heap.pop();
    if (last === undefined) return 0;
    const top = this.heap.length > 0 ? this.heap[0] : last;
    if (top !== last) this.siftDown(last, 0);
    this.position[top] = -1;
    return top;
  }

  bump(variable: number): void {
    this.activity[variable] += this.increment;
    if (this.position[variable] >= 0) this.siftUp(variable, this.position[variable]);
  }

  decay(): void {
    this.increment /= DECAY;
    if (this.increment < RESCALE_AT) return;
    this.activity = this.activity.map((activity) => activity / RESCALE_AT);
    this.increment /= RESCALE_AT;
  }

  private siftUp(variable: number, index: number): void {
    const { heap, activity } = this;
    while (index > 0 && activity[heap[(index - 1) >> 1]] < activity[variable]) {
      this.place(heap[(index - 1) >> 1], index);
      index = (index - 1) >> 1;
    }
    this.place(variable, index);
  }

  private siftDown(variable: number, index: number): void {
    const { heap, activity } = this;
    for (let child = 2 * index + 1; child < heap.length; child = 2 * index + 1) {
      if (child + 1 < heap.length && activity[heap[child + 1]] > activity[heap[child]]) child++;
      if (activity[heap[child]] <= activity[variable]) break;
      this.place(heap[child], index);
      index = child;
    }
    this.place(variable, index);
  }

  private place(variable: number, index: number): void {
    this.heap[index] = variable;
    this.position[variable] = index;
  }
}
