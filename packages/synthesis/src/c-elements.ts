// Gates around C-elements. A signal that needs no state of its own stays one combinational gate.
//
// A generalised C-element is one atomic gate, whose set and reset networks are never on together. In the standard-C
// style those are gates of their own in front of a two-input C-element. Each must then be a monotonic cover: it
// rises with the excitation, and falls once before the opposite one is served.
import { type Expression, type Gate, netsIn } from '@stgkit/circuit';
import { substitute } from '@stgkit/circuit/internal';
import { FreshNames } from '@stgkit/net';
import { type Formula, type FormulaOptions, smallestFormula, type TruthTable } from '@stgkit/solvers';
import { type StateGraph, valueAt } from '@stgkit/statespace';
import { nextStateTables } from '@stgkit/statespace/internal';
import { and, evaluate, expressionOf, net, not, or, withoutConstants } from './expression';
import type { Synthesis } from './logic';
import { bitAt, excitation, holds, subTable } from './set-reset';

export type CStyle = 'gc' | 'standard-c';

/** The function that makes the signal take a value. */
type Network = (signal: string, value: number) => Expression;

/** Restyles complex gates, with the graph's unreachable codes as don't-cares. */
export function withCElements(
  graph: StateGraph,
  logic: Synthesis,
  style: CStyle,
  options: FormulaOptions,
): Synthesis {
  const names = graph.signals.map(({ name }) => name);
  const tables = nextStateTables(graph);
  const network: Network = (name, value) => {
    const [table, signal] = [tables.get(name)!, names.indexOf(name)];
    const cover =
      style === 'gc'
        ? excitation(table, signal, value, options)
        : monotonicCover(graph, table, signal, value, options);
    return expressionOf(cover, names);
  };
  return restyled(logic, style, network);
}

/** The same without a graph, from the gates' own functions. A cover that ends with its excitation is monotonic. */
export function withCofactors(logic: Synthesis, style: CStyle): Synthesis {
  const functions = new Map(logic.gates.map(({ output, expression }) => [output, expression]));
  return restyled(logic, style, (name, value) => {
    const before = (read: string): Expression =>
      read === name ? { op: 'constant', value: !value } : net(read);
    const next = substitute(functions.get(name)!, before);
    const [excited, waiting] = value ? [next, not(net(name))] : [not(next), net(name)];
    return withoutConstants(style === 'gc' ? excited : and(waiting, excited));
  });
}

/** `(SET) | x & ~(RESET)`. A list of one operand is written in brackets. */
export function generalisedC(output: string, set: Expression, reset: Expression): Expression {
  return or(and(set), and(net(output), not(and(reset))));
}

/** The set and reset networks of a gate that `generalisedC` made. */
export function networksOf({ expression }: Gate): [Expression, Expression] | undefined {
  const operandsOf = (part?: Expression): readonly Expression[] =>
    !part || part.op === 'net' || part.op === 'constant'
      ? []
      : part.op === 'not'
        ? [part.operand]
        : part.operands;
  const [first, hold] = operandsOf(expression);
  const [set, reset] = [operandsOf(first), operandsOf(operandsOf(operandsOf(hold)[1])[0])];
  return first?.op === 'and' && set.length === 1 && reset.length === 1 ? [set[0], reset[0]] : undefined;
}

function restyled({ gates, initiallyHigh }: Synthesis, style: CStyle, network: Network): Synthesis {
  const names = new FreshNames(gates.flatMap(({ output, expression }) => [output, ...netsIn(expression)]));
  const high = new Set(initiallyHigh);
  const styled = gates.flatMap(({ output, expression }): Gate[] => {
    if (!holdsState({ output, expression })) return [{ output, expression }];
    const [set, reset] = [network(output, 1), network(output, 0)];
    if (style === 'gc') return [{ output, expression: generalisedC(output, set, reset) }];
    const covers: Gate[] = [];
    const inputFor = (cover: Expression, role: string): Expression => {
      if (netsIn(cover).length < 2) return cover;
      const name = names.like(`${output}_${role}`);
      covers.push({ output: name, expression: cover });
      if (evaluate(cover, (read) => -high.has(read))) high.add(name);
      return net(name);
    };
    const [a, b] = [inputFor(set, 'set'), not(inputFor(reset, 'reset'))];
    return [...covers, { output, expression: or(and(a, b), and(net(output), or(a, b))) }];
  });
  return { gates: styled, initiallyHigh: [...high] };
}

/** A gate that only negates its own output, as in a free-running oscillator, holds nothing. */
function holdsState({ output, expression }: Gate): boolean {
  const holding = (part: Expression, positive: boolean): boolean => {
    if (part.op === 'constant') return false;
    if (part.op === 'net') return positive && part.name === output;
    return part.op === 'not'
      ? holding(part.operand, !positive)
      : part.operands.some((operand) => holding(operand, positive));
  };
  return holding(expression, true);
}

/** Where the signal rests at `value` the cover is free, but for the codes in which it would rise again. */
function monotonicCover(
  graph: StateGraph,
  table: TruthTable,
  signal: number,
  value: number,
  options: FormulaOptions,
): Formula {
  const codeOf = (valueOf: (variable: number) => number): string =>
    graph.signals.map((_, variable) => valueOf(variable)).join('');
  const codes = Array.from({ length: table.rows }, (_, row) =>
    codeOf((variable) => bitAt(table.columns[variable], row)),
  );
  const barred = new Set<string>();
  const valueOf = (row: number): number | undefined => {
    if (bitAt(table.on, row) !== value || barred.has(codes[row])) return 0;
    return bitAt(table.columns[signal], row) === value ? undefined : 1;
  };
  for (;;) {
    const cover = smallestFormula(subTable(table, valueOf), options);
    const isOn = Array.from({ length: graph.size }, (_, state) =>
      holds(cover, (variable) => valueAt(graph, state, variable)),
    );
    const known = barred.size;
    for (let state = 0; state < graph.size; state++) {
      for (const target of graph.arcTarget.subarray(graph.firstArc[state], graph.firstArc[state + 1])) {
        if (!isOn[state] && isOn[target] && valueAt(graph, target, signal) === value)
          barred.add(codeOf((variable) => valueAt(graph, target, variable)));
      }
    }
    if (barred.size === known) return cover;
  }
}
