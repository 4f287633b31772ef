// Searches the states of a prefix with SAT for a fault with a shortest trace (the problem of Khomenko, "Computing
// shortest violation traces in model checking based on Petri net unfoldings and SAT").
//
// A shortest trace is a configuration that is minimal under inclusion, and such configurations are few as a rule.
// They are listed, each ruling out its supersets, which spares the paper's counting circuit.
import type { SatSolver } from '@stgkit/solvers';
import type { Witness } from '../faults';
import { Configurations } from './configurations';
import type { Prefix } from './prefix';
import { State } from './state';

export interface Query {
  /** Literals that hold in every faulty state. */
  readonly assumptions: readonly number[];
  /** A state that passes the test clears all that mark the input places of these transitions alike. */
  readonly scope: readonly number[];
  readonly test: (state: State) => Witness | undefined;
}

/** With both, the fault is real but there may be a shorter trace. With neither, there is no fault. */
export interface Outcome {
  readonly witness?: Witness;
  readonly limit?: string;
}

/** What a query may spend: a base, and one more for so many states of the budget. */
const CONFLICTS = { base: 1000, states: 20 };
const CANDIDATES = { base: 64, states: 200 };
const FAULTS = { base: 32, states: 2000 };

export class StateSearch {
  private encoding?: Configurations;
  private stableLiteral?: number;

  constructor(
    readonly prefix: Prefix,
    readonly maxStates: number,
  ) {}

  /** Built on first use, as many nets need no SAT at all. */
  get states(): Configurations {
    return (this.encoding ??= new Configurations(this.prefix));
  }

  get stable(): number {
    return (this.stableLiteral ??= this.states.stable());
  }

  get maxConflicts(): number {
    return this.allowance(CONFLICTS);
  }

  get conflictLimit(): string {
    return `more than ${this.maxConflicts} conflicts in a SAT search`;
  }

  /** Whether some state meets the literals. Undefined past the budget. */
  exists(assumptions: readonly number[]): boolean | undefined {
    const answer = this.states.solver.solve({ assumptions, maxConflicts: this.maxConflicts });
    return answer === 'undecided' ? undefined : answer === 'sat';
  }

  /** The fault with the shortest trace among those of all queries. */
  find(queries: Iterable<Query>): Outcome {
    let best: Outcome = {};
    for (const query of queries) {
      best = merge(best, this.run(query));
      if (best.limit && best.witness) break;
    }
    return best;
  }

  private allowance({ base, states }: typeof CONFLICTS): number {
    return base + Math.floor(this.maxStates / states);
  }

  private run({ assumptions, scope, test }: Query): Outcome {
    const { states, prefix } = this;
    const places = [...new Set(scope.flatMap((t) => prefix.net.pre[t]))];
    const marks = places.map((place) => states.marked(place));
    const fired = Array.from({ length: prefix.events }, (_, event) => states.fired(event));
    const active = states.solver.newVariable();
    const assumed = [...assumptions, active];
    const maxCandidates = this.allowance(CANDIDATES);
    const maxFaults = this.allowance(FAULTS);
    let best: Outcome = {};
    for (let candidates = 0, faults = 0; !best.limit; candidates++) {
      const isFound = this.exists(assumed);
      if (isFound === false) break;
      if (!isFound) best = { ...best, limit: this.conflictLimit };
      else if (candidates === maxCandidates || faults === maxFaults) {
        best = { ...best, limit: `more than ${candidates} suspect states` };
      } else {
        const { events, isMinimal } = this.leastCandidate(assumed, fired, test);
        const state = State.after(prefix, events);
        const witness = test(state);
        const ruledOut = witness
          ? events.map((event) => -fired[event])
          : marks.map((mark, i) => (state.marking[places[i]] ? -mark : mark));
        states.solver.addClause([-active, ...ruledOut]);
        best = merge(best, { witness, limit: isMinimal ? undefined : this.conflictLimit });
        if (witness) faults++;
      }
    }
    states.solver.addClause([-active]);
    return best;
  }

  /** The configuration of the solver's model, or if that is faulty, a least one below it. */
  private leastCandidate(
    assumed: readonly number[],
    fired: readonly number[],
    test: Query['test'],
  ): { events: number[]; isMinimal: boolean } {
    const events = this.states.events();
    if (!test(State.after(this.prefix, events))) return { events, isMinimal: true };
    const { indices, isMinimal } = minimise(this.states.solver, assumed, fired, this.maxConflicts);
    return { events: indices, isMinimal };
  }
}

/** From the solver's model, finds one in which a least set of the literals holds, and gives their positions. */
export function minimise(
  solver: SatSolver,
  assumed: readonly number[],
  literals: readonly number[],
  maxConflicts: number,
): { indices: number[]; isMinimal: boolean } {
  for (;;) {
    const holds = literals.map((literal) => solver.value(Math.abs(literal)) === literal > 0);
    const indices = [...literals.keys()].filter((i) => holds[i]);
    const smaller = solver.newVariable();
    solver.addClause([-smaller, ...indices.map((i) => -literals[i])]);
    const absent = literals.filter((_, i) => !holds[i]).map((literal) => -literal);
    const answer = solver.solve({ assumptions: [...assumed, ...absent, smaller], maxConflicts });
    solver.addClause([-smaller]);
    if (answer !== 'sat') return { indices, isMinimal: answer === 'unsat' };
  }
}

function merge(first: Outcome, second: Outcome): Outcome {
  const length = ({ witness }: Outcome): number => witness?.trace.length ?? Infinity;
  return {
    witness: (length(second) < length(first) ? second : first).witness,
    limit: first.limit ?? second.limit,
  };
}
