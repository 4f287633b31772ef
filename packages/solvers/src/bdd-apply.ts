// The binary operations on decision diagrams, with a computed table and a stack of their own (Brace, Rudell and
// Bryant, "Efficient implementation of a BDD package"). Each look-up in the table is a step of the budget.
import { BddLimit, FALSE, hashOf, type NodeTable, TRUE } from './bdd-nodes';

const { min } = Math;

export const AND = 0;
export const OR = 1;
export const XOR = 2;
export const WITHOUT = 3;
/** A conjunction, with the variables of a cube quantified. */
export const PRODUCT = 4;
/** A product in whose result each odd variable takes the place of the even one before it. */
export const IMAGE = 5;

const UNKNOWN = -1;
const MOST_ENTRIES = 2 ** 21;
/** The words of a frame: two operands, the cube, the top variable, and the result for its low value. */
const FRAME = 5;

export class Applier {
  steps = 0;
  maxSteps = Infinity;
  /** Four words an entry: two operands, the cube with the operation, and the result. */
  private computed = new Int32Array(4 * 1024);
  private readonly stack: Int32Array;

  constructor(
    private readonly nodes: NodeTable,
    variables: number,
  ) {
    this.stack = new Int32Array(2 * FRAME * (variables + 2));
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > this.maxSteps) throw new BddLimit(`more than ${this.maxSteps} BDD steps`);
  }

  forget(): void {
    this.computed.fill(0);
  }

  run(operation: number, f: number, g: number, cube = TRUE): number {
    const entries = min(this.nodes.capacity, MOST_ENTRIES);
    if (this.computed.length < 4 * entries) this.computed = new Int32Array(4 * entries);
    return this.apply(operation, f, g, cube, 0);
  }

  /** Uses the stack from `base` on. It calls itself only for the disjunction of a quantifier. */
  private apply(operation: number, f: number, g: number, cube: number, base: number): number {
    const { nodes, stack } = this;
    for (let top = base; ;) {
      let variable = min(nodes.variable(f), nodes.variable(g));
      let result = shortcut(operation, f, g, cube);
      if (result === UNKNOWN) {
        while (nodes.variable(cube) < variable) cube = nodes.child(cube, 1);
        result = this.lookUp(f, g, 8 * cube + operation);
      }
      const value = result === UNKNOWN ? 0 : 1;
      if (result === UNKNOWN) {
        stack[top] = f;
        stack[top + 1] = g;
        stack[top + 2] = cube;
        stack[top + 3] = variable;
        top += FRAME;
      } else {
        for (; top > base && stack[top - 1] !== UNKNOWN; top -= FRAME)
          result = this.join(operation, top, result);
        if (top === base) return result;
      }
      stack[top - 1] = result;
      variable = stack[top - 2];
      f = nodes.cofactor(stack[top - FRAME], variable, value);
      g = nodes.cofactor(stack[top - FRAME + 1], variable, value);
      cube = nodes.cofactor(stack[top - FRAME + 2], variable, 1);
    }
  }

  /** Finishes the frame that ends at `top`. */
  private join(operation: number, top: number, high: number): number {
    const { nodes, stack, computed } = this;
    const f = stack[top - FRAME];
    const g = stack[top - FRAME + 1];
    const cube = stack[top - FRAME + 2];
    const variable = stack[top - 2];
    const low = stack[top - 1];
    const result =
      nodes.variable(cube) === variable
        ? this.apply(OR, low, high, TRUE, top)
        : nodes.make(operation === IMAGE ? variable & ~1 : variable, low, high);
    const at = this.entryOf(f, g, 8 * cube + operation);
    computed[at] = f;
    computed[at + 1] = g;
    computed[at + 2] = 8 * cube + operation;
    computed[at + 3] = result;
    return result;
  }

  private lookUp(f: number, g: number, task: number): number {
    this.spend(1);
    const { computed } = this;
    const at = this.entryOf(f, g, task);
    return computed[at] === f && computed[at + 1] === g && computed[at + 2] === task
      ? computed[at + 3]
      : UNKNOWN;
  }

  private entryOf(f: number, g: number, task: number): number {
    return (hashOf(f, g, task) << 2) & (this.computed.length - 1);
  }
}

/** The result where the operands show it at once. */
function shortcut(operation: number, f: number, g: number, cube: number): number {
  switch (operation) {
    case AND:
      if (f === FALSE || g === TRUE || f === g) return f;
      return g === FALSE || f === TRUE ? g : UNKNOWN;
    case OR:
      if (f === TRUE || g === FALSE || f === g) return f;
      return g === TRUE || f === FALSE ? g : UNKNOWN;
    case XOR:
      if (f === g) return FALSE;
      return f === FALSE || g === FALSE ? f + g : UNKNOWN;
    case WITHOUT:
      if (f === FALSE || g === TRUE || f === g) return FALSE;
      return g === FALSE ? f : UNKNOWN;
    default:
      if (f === FALSE || g === FALSE) return FALSE;
      return g === TRUE && (cube === TRUE || f === TRUE) ? f : UNKNOWN;
  }
}
