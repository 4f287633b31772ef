// Regions of a state graph whose arcs carry transitions: the places that a net with this graph could have.
// See Cortadella et al., "Deriving Petri nets from finite transition systems".
import { SatSolver } from '@stgkit/solvers';
import type { StateGraph } from '@stgkit/statespace';

export interface Region {
  readonly producers: readonly number[];
  readonly consumers: readonly number[];
  /** Per state. */
  readonly tokens: Int32Array;
}

const MAX_SAT_CONFLICTS = 1000;

/** Needs a graph in which every state but the first has an arc from a lower one. */
export class Regions {
  private safe?: SafeRegions;

  constructor(
    private readonly graph: StateGraph,
    private readonly transitionOf: Int32Array,
    private readonly transitions: number,
  ) {}

  /** The place from one transition to another with the fewest tokens, if the two keep in step. */
  between(producer: number, consumer: number): Region | undefined {
    const tokens = this.count(
      0,
      (transition) => Number(transition === producer) - Number(transition === consumer),
    );
    if (!tokens) return undefined;
    const lowest = tokens.reduce((a, b) => Math.min(a, b));
    return { producers: [producer], consumers: [consumer], tokens: tokens.map((count) => count - lowest) };
  }

  /** A safe place with few arcs that the consumer needs and that is empty in the state. */
  disabling(consumer: number, state: number): Region | undefined {
    this.safe ??= new SafeRegions(this.graph, this.transitionOf, this.transitions);
    return this.safe.disabling(consumer, state);
  }

  /** The tokens in each state, unless they depend on the path to it. */
  count(initial: number, change: (transition: number) => number): Int32Array | undefined {
    const { size, firstArc, arcTarget } = this.graph;
    const changes = Array.from({ length: this.transitions }, (_, transition) => change(transition));
    const tokens = new Int32Array(size);
    const known = new Uint8Array(size);
    tokens[0] = initial;
    known[0] = 1;
    for (let state = 0; state < size; state++) {
      for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
        const after = tokens[state] + changes[this.transitionOf[arc]];
        if (known[arcTarget[arc]] && tokens[arcTarget[arc]] !== after) return undefined;
        known[arcTarget[arc]] = 1;
        tokens[arcTarget[arc]] = after;
      }
    }
    return tokens;
  }
}

class SafeRegions {
  private readonly solver = new SatSolver();
  private readonly produces: number[];
  private readonly consumes: number[];
  private readonly marked: number[];

  constructor({ size, firstArc, arcTarget }: StateGraph, transitionOf: Int32Array, transitions: number) {
    const fresh = (length: number): number[] => Array.from({ length }, () => this.solver.newVariable());
    this.produces = fresh(transitions);
    this.consumes = fresh(transitions);
    this.marked = fresh(size);
    for (let state = 0; state < size; state++) {
      for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
        const [before, after] = [this.marked[state], this.marked[arcTarget[arc]]];
        const [produces, consumes] = [this.produces[transitionOf[arc]], this.consumes[transitionOf[arc]]];
        this.solver.addClause([-consumes, before]);
        this.solver.addClause([-produces, after]);
        this.solver.addClause([-consumes, produces, -after]);
        this.solver.addClause([-produces, consumes, -before]);
        this.solver.addClause([consumes, -before, after]);
        this.solver.addClause([produces, before, -after]);
      }
    }
  }

  disabling(consumer: number, state: number): Region | undefined {
    const demands = [this.consumes[consumer], -this.marked[state]];
    let region = this.solve(demands);
    // Keeps the arcs that are absent absent, and tries to do without each of the others.
    for (const dropped of region ? this.arcsOf(region) : []) {
      const present = new Set(region && this.arcsOf(region));
      if (!present.delete(dropped)) continue;
      const absent = [...this.produces, ...this.consumes].filter((variable) => !present.has(variable));
      region = this.solve([...demands, ...absent.map((variable) => -variable)]) ?? region;
    }
    return region;
  }

  private arcsOf({ producers, consumers }: Region): number[] {
    return [...producers.map((t) => this.produces[t]), ...consumers.map((t) => this.consumes[t])];
  }

  private solve(assumptions: readonly number[]): Region | undefined {
    const { solver } = this;
    if (solver.solve({ assumptions, maxConflicts: MAX_SAT_CONFLICTS }) !== 'sat') return undefined;
    const chosen = (variables: number[]): number[] =>
      [...variables.keys()].filter((i) => solver.value(variables[i]));
    const tokens = Int32Array.from(this.marked, (variable) => Number(solver.value(variable)));
    return { producers: chosen(this.produces), consumers: chosen(this.consumes), tokens };
  }
}
