// Successors and reachable states under many local relations. Each relation is applied to the nodes at its top
// variable, not to the whole diagram; the closure is the saturation of Ciardo, Lüttgen and Siminiceanu,
// "Saturation: an efficient iteration strategy for symbolic state-space generation".
import { type Applier, IMAGE, OR } from './bdd-apply';
import { FALSE, type NodeTable } from './bdd-nodes';

/** A state is a value for each even variable. The odd variable after it is its value in the next state. */
export interface BddRelation {
  /** It may mention an odd variable only if the even one is in `changed`. */
  readonly pairs: number;
  /** The cube of the even variables that may change. All others keep their value. */
  readonly changed: number;
}

/** A call that yields the arguments of the calls that it makes, and is resumed with their results. */
type Call = Generator<[set: number, level: number], number, number>;

/** A call costs about as much time as this many look-ups. */
const STEPS_PER_CALL = 4;

export class Traversal {
  /** The relations by their top variable, the topmost first, with the results for the sets seen there. */
  private readonly levels: { top: number; relations: BddRelation[]; results: Map<number, number> }[] = [];

  constructor(
    private readonly nodes: NodeTable,
    private readonly applier: Applier,
    relations: readonly BddRelation[],
    private readonly goal: 'successors' | 'closure',
  ) {
    const topOf = ({ pairs, changed }: BddRelation): number =>
      Math.min(nodes.variable(pairs), nodes.variable(changed)) & ~1;
    applier.spend(relations.length);
    for (const relation of [...relations].sort((a, b) => topOf(a) - topOf(b))) {
      const top = topOf(relation);
      if (this.levels.at(-1)?.top !== top) this.levels.push({ top, relations: [], results: new Map() });
      this.levels[this.levels.length - 1].relations.push(relation);
    }
  }

  run(set: number): number {
    let result = this.known(set, 0);
    const calls = result === undefined ? [this.visit(set, 0)] : [];
    while (calls.length > 0) {
      const step = calls[calls.length - 1].next(result ?? FALSE);
      result = step.done ? step.value : this.known(...step.value);
      if (step.done) calls.pop();
      else if (result === undefined) calls.push(this.visit(...step.value));
    }
    return result ?? FALSE;
  }

  private known(set: number, level: number): number | undefined {
    if (set !== FALSE && level < this.levels.length) return this.levels[level].results.get(set);
    return this.goal === 'closure' ? set : FALSE;
  }

  private *visit(set: number, level: number): Call {
    const { nodes } = this;
    const { top, relations, results } = this.levels[level];
    this.applier.spend(STEPS_PER_CALL);
    let result = set;
    if (nodes.variable(set) < top) {
      const low = yield [nodes.child(set, 0), level];
      result = nodes.make(nodes.variable(set), low, yield [nodes.child(set, 1), level]);
    } else if (this.goal === 'successors') {
      result = yield [set, level + 1];
      for (const relation of relations) result = this.withImage(result, set, relation);
    } else {
      for (let closed = FALSE; closed !== result;) {
        result = closed = yield [result, level + 1];
        for (const relation of relations) result = this.withImage(result, result, relation);
      }
    }
    results.set(set, result);
    if (this.goal === 'closure') results.set(result, result);
    return result;
  }

  private withImage(known: number, set: number, { pairs, changed }: BddRelation): number {
    return this.applier.run(OR, known, this.applier.run(IMAGE, set, pairs, changed));
  }
}
