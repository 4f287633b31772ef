// The hazards of a sum of products that is built from an AND gate for each product and one OR gate. Gates have any
// delay; wires and input inverters have none. This is the model of Nagalla and Hellestrand, "Signal Transition Graph
// Constraints for Synthesis of Hazard-Free Asynchronous Circuits with Unbounded-Gate Delays". Each hazard comes as the
// timing condition that avoids it, as in Chung and Kleeman, "Avoiding Hazards in Self-timed Digital Circuits Derived
// from Signal Transition Graphs".
//
// An AND gate may lag from the step that changes its product until the output acknowledges it. The list errs on the
// safe side: where it is empty, the separate gates are speed-independent.
import type { Expression, Gate } from '@stgkit/circuit';
import { type StateGraph, valueAt } from '@stgkit/statespace';
import { edgeName } from '@stgkit/statespace/internal';
import { evaluate } from './expression';

/** The AND gate of `product` must follow the edge `after` before the edge `before` comes. */
export interface Hazard {
  readonly output: string;
  /**
   * `static`: one edge ends a product and starts this one. `handover`: this one may be late when another ends.
   * `pulse`: it may change back before its gate has followed.
   */
  readonly kind: 'static' | 'handover' | 'pulse';
  readonly product: Expression;
  readonly after: string;
  readonly before: string;
}

/** The gate must be a sum of products that computes its signal's next value in the graph. */
export function findHazards(graph: StateGraph, { output, expression }: Gate): Hazard[] {
  if (expression.op !== 'or') return [];
  const index = new Map(graph.signals.map(({ name }, signal) => [name, signal]));
  const products = expression.operands;
  const values = products.map((product) =>
    Uint8Array.from(
      { length: graph.size },
      (_, state) => evaluate(product, (name) => valueAt(graph, state, index.get(name)!)) & 1,
    ),
  );
  const steps = stepsOf(graph);
  const onIn = (state: number): number[] => [...products.keys()].filter((p) => values[p][state]);
  // The output falls only when every AND gate has. It rises only after the one product that is on.
  const acknowledges = ({ from, signal }: Step): boolean =>
    signal === index.get(output) && onIn(from).length < 2;
  const lags = products.map((product, p) => {
    const isAcknowledged = (step: Step): boolean =>
      acknowledges(step) && values[p][step.from] === onIn(step.from).length;
    return product.op === 'and' ? lagsOf(steps, values[p], isAcknowledged) : new Map<Step, Set<string>>();
  });

  const hazards = new Map<string, Hazard>();
  const add = (kind: Hazard['kind'], p: number, after: string, before: string): void =>
    void hazards.set(`${kind} ${p} ${after} ${before}`, {
      output,
      kind,
      product: products[p],
      after,
      before,
    });
  for (const step of steps.flat()) {
    const { from, to, edge } = step;
    const changes = (p: number): boolean => values[p][from] !== values[p][to];
    const causes = (p: number): Iterable<string> => lags[p].get(step) ?? [];
    for (const p of products.keys())
      if (changes(p)) for (const after of causes(p)) add('pulse', p, after, edge);
    const holding = onIn(to);
    const mayLag = (p: number): boolean => (changes(p) ? products[p].op === 'and' : lags[p].has(step));
    if (!onIn(from).some(changes) || !holding.every(mayLag)) continue;
    for (const p of holding) {
      if (holding.every(changes)) add('static', p, edge, edge);
      else if (!changes(p)) for (const after of causes(p)) add('handover', p, after, edge);
    }
  }
  return [...hazards.values()];
}

interface Step {
  readonly from: number;
  readonly to: number;
  readonly signal: number;
  readonly edge: string;
}

function stepsOf(graph: StateGraph): Step[][] {
  return Array.from({ length: graph.size }, (_, from) =>
    Array.from({ length: graph.firstArc[from + 1] - graph.firstArc[from] }, (_, i) => {
      const arc = graph.firstArc[from] + i;
      const signal = graph.arcSignal[arc];
      const edge = edgeName(graph, from, signal);
      return { from, to: graph.arcTarget[arc], signal, edge };
    }),
  );
}

/** For each step that can happen while the product's gate lags, the edges that it may lag behind. */
function lagsOf(
  steps: readonly Step[][],
  value: Uint8Array,
  isAcknowledged: (step: Step) => boolean,
): Map<Step, Set<string>> {
  const lags = new Map<Step, Set<string>>();
  const changes = ({ from, to }: Step): boolean => value[from] !== value[to];
  const pending = steps.flat().flatMap((step) => (changes(step) ? { state: step.to, cause: step.edge } : []));
  for (const { state, cause } of pending) {
    for (const step of steps[state]) {
      if (isAcknowledged(step) || lags.get(step)?.has(cause)) continue;
      lags.set(step, (lags.get(step) ?? new Set<string>()).add(cause));
      if (!changes(step)) pending.push({ state: step.to, cause });
    }
  }
  return lags;
}
