// Gates as sums of products. A hazard-free cover also keeps each step between two on states inside one product,
// as in Chung and Kleeman, "An Optimal Approach to Implementing Self-timed Logic Circuits from Signal Transition
// Graphs". An on state that no such step touches is covered too.
import type { Gate } from '@stgkit/circuit';
import { type Formula, minimise, type TruthTable } from '@stgkit/solvers';
import { type StateGraph, valueAt } from '@stgkit/statespace';
import { nextStateTables } from '@stgkit/statespace/internal';
import { expressionOf } from './expression';
import { bitAt } from './set-reset';

export function twoLevelGates(graph: StateGraph, hazardFree: boolean): Gate[] {
  const names = graph.signals.map(({ name }) => name);
  const tables = [...nextStateTables(graph)];
  const steps = hazardFree && tables.length > 0 ? stepsBetweenRows(graph, tables[0][1]) : [];
  return tables.map(([output, table]) => {
    const together = steps.filter((rows) => rows.every((row) => bitAt(table.on, row)));
    const products = minimise(table, { together }).map((literals) => joined('and', literals));
    return { output, expression: expressionOf(joined('or', products), names) };
  });
}

function joined(op: 'and' | 'or', operands: readonly Formula[]): Formula {
  return operands.length > 1 ? { op, operands } : (operands[0] ?? { op: 'constant', value: op === 'and' });
}

function stepsBetweenRows(graph: StateGraph, { rows, columns }: TruthTable): [number, number][] {
  const rowOfCode = new Map(
    Array.from({ length: rows }, (_, row) => [columns.map((column) => bitAt(column, row)).join(''), row]),
  );
  const rowOf = Array.from({ length: graph.size }, (_, state) =>
    rowOfCode.get(columns.map((_, signal) => valueAt(graph, state, signal)).join(''))!,
  );
  return rowOf.flatMap((row, state) =>
    [...graph.arcTarget.subarray(graph.firstArc[state], graph.firstArc[state + 1])].map(
      (target): [number, number] => [row, rowOf[target]],
    ),
  );
}
