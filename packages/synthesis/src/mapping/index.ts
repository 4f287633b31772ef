// A component's gates, each of which fits a cell of a library.
import { type Cell, type Expression } from '@stgkit/circuit';
import { substitute } from '@stgkit/circuit/internal';
import { smallestFormula } from '@stgkit/solvers';
import type { StateGraph } from '@stgkit/statespace';
import { expressionOf, net, not } from '../expression';
import { type Synthesis, logicOf } from '../logic';
import { type Match, Matcher } from './matcher';
import { splitGates } from './split-gates';

/** A gate that could not be split far enough keeps its factored form, and `mapToCells` names it. */
export function fittingGates(original: StateGraph, cells: readonly Cell[], effort = 1): Synthesis {
  const { graph, fittings } = splitGates(original, new Matcher(cells), effort);
  const names = graph.signals.map(({ name }) => name);
  const gates = fittings.map(({ signal, table, match }) => ({
    output: names[signal],
    expression:
      (match && functionOf(match, names, names[signal])) ?? expressionOf(smallestFormula(table), names),
  }));
  return logicOf(graph, gates);
}

function functionOf(
  { cell, inputs, inverted }: Match,
  names: readonly string[],
  output: string,
): Expression | undefined {
  if (!cell || inputs.length < 2) return undefined;
  const signed = (expression: Expression, positive: boolean): Expression =>
    positive ? expression : not(expression);
  const atPin = (pin: string): Expression => {
    const literal = inputs[cell.inputs.indexOf(pin)];
    return literal ? signed(net(names[literal.variable]), literal.positive) : signed(net(output), !inverted);
  };
  return signed(substitute(cell.expression, atPin), !inverted);
}
