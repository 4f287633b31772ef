// Reduced ordered binary decision diagrams (Bryant, "Graph-based algorithms for Boolean function manipulation").
// A function is a number, and equal functions are equal numbers. Variables are ordered by their index, 0 on top.
import { AND, Applier, IMAGE, OR, PRODUCT, WITHOUT, XOR } from './bdd-apply';
import { BddLimit, FALSE, NodeTable, TRUE } from './bdd-nodes';
import { type BddRelation, Traversal } from './bdd-reach';

export interface BddOptions {
  readonly maxNodes?: number;
  readonly maxSteps?: number;
}

/** With their tables this many nodes take 700 MB. No budget goes beyond. */
const MOST_NODES = 2 ** 25 - 1;

export class Bdd {
  static readonly FALSE: number = FALSE;
  static readonly TRUE: number = TRUE;
  private readonly nodes: NodeTable;
  private readonly applier: Applier;

  constructor(
    readonly variables: number,
    { maxNodes = MOST_NODES, maxSteps = Infinity }: BddOptions = {},
  ) {
    this.nodes = new NodeTable(Math.min(maxNodes, MOST_NODES));
    this.applier = new Applier(this.nodes, variables);
    this.applier.maxSteps = maxSteps;
  }

  /** The nodes in use, garbage included. */
  get size(): number {
    return this.nodes.size;
  }

  get steps(): number {
    return this.applier.steps;
  }

  literal(variable: number, value = true): number {
    return this.cube([variable], () => value);
  }

  /** The conjunction of a literal for each variable, positive unless `valueOf` says otherwise. */
  cube(variables: readonly number[], valueOf: (variable: number) => boolean = () => true): number {
    let cube = TRUE;
    for (const variable of [...new Set(variables)].sort((a, b) => b - a)) {
      if (!Number.isInteger(variable) || variable < 0 || variable >= this.variables) {
        throw new RangeError(`there is no variable ${variable}`);
      }
      cube = valueOf(variable)
        ? this.nodes.make(variable, FALSE, cube)
        : this.nodes.make(variable, cube, FALSE);
    }
    return cube;
  }

  not(f: number): number {
    return this.without(TRUE, f);
  }

  and(f: number, g: number): number {
    return this.applier.run(AND, f, g);
  }

  or(f: number, g: number): number {
    return this.applier.run(OR, f, g);
  }

  xor(f: number, g: number): number {
    return this.applier.run(XOR, f, g);
  }

  without(f: number, g: number): number {
    return this.applier.run(WITHOUT, f, g);
  }

  /** The relational product: the conjunction, with the variables of a positive cube quantified existentially. */
  andExists(f: number, g: number, cube: number): number {
    return this.applier.run(PRODUCT, f, g, cube);
  }

  /** The states that one step of some relation leads to. */
  successors(set: number, relations: readonly BddRelation[]): number {
    if (relations.length === 1) return this.applier.run(IMAGE, set, relations[0].pairs, relations[0].changed);
    return new Traversal(this.nodes, this.applier, relations, 'successors').run(set);
  }

  /** The states that any number of steps lead to. */
  closure(set: number, relations: readonly BddRelation[]): number {
    return new Traversal(this.nodes, this.applier, relations, 'closure').run(set);
  }

  evaluate(f: number, valueOf: (variable: number) => boolean): boolean {
    while (f > TRUE) f = this.nodes.child(f, Number(valueOf(this.nodes.variable(f))));
    return f === TRUE;
  }

  /** The least assignment that satisfies the function, as the set of its true variables. */
  pick(f: number): Set<number> | undefined {
    const chosen = new Set<number>();
    while (f > TRUE) {
      const isHigh = this.nodes.child(f, 0) === FALSE;
      if (isHigh) chosen.add(this.nodes.variable(f));
      f = this.nodes.child(f, Number(isHigh));
    }
    return f === TRUE ? chosen : undefined;
  }

  /** The number of satisfying assignments to `support` variables, among which are all that the function reads. */
  count(f: number, support = this.variables): bigint {
    const counts = new Map([
      [FALSE, 0n],
      [TRUE, 1n << BigInt(support)],
    ]);
    for (const pending = [f]; !counts.has(f);) {
      const node = pending[pending.length - 1];
      const [low, high] = [this.nodes.child(node, 0), this.nodes.child(node, 1)];
      const [whenLow, whenHigh] = [counts.get(low), counts.get(high)];
      this.applier.spend(1 + (support >> 7));
      if (whenLow === undefined) pending.push(low);
      else if (whenHigh === undefined) pending.push(high);
      else counts.set(pending.pop()!, (whenLow + whenHigh) >> 1n);
    }
    return counts.get(f)!;
  }

  /**
   * Collects garbage. Functions that were made before `size` was `since` stay as they are. Of the later ones
   * only the roots survive, under the new numbers that are returned.
   */
  collect(since: number, roots: readonly number[] = []): number[] {
    if (!(since > TRUE && since <= this.size)) throw new RangeError(`the size has not been ${since}`);
    this.applier.forget();
    return this.nodes.collect(since, roots);
  }

  /** Runs the work with at most this many of the remaining steps. A spent budget is returned, not thrown. */
  attempt<Result>(work: () => Result, steps = Infinity): Result | BddLimit {
    const { maxSteps } = this.applier;
    this.applier.maxSteps = Math.min(maxSteps, this.steps + steps);
    try {
      return work();
    } catch (error) {
      if (error instanceof BddLimit) return error;
      throw error;
    } finally {
      this.applier.maxSteps = maxSteps;
    }
  }
}
