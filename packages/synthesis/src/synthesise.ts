// One atomic complex gate for each output and internal signal: its next-state function, with the
// unreachable codes as don't-cares. Needs complete state coding, in a deterministic state graph or in a safe
// STG. If that is also output-persistent, the circuit is speed-independent (Cortadella et al., "Logic Synthesis
// for Asynchronous Controllers and Interfaces").
import type { Expression, Gate } from '@stgkit/circuit';
import type { Stg } from '@stgkit/net';
import { formulaSize, smallestFormula, type Formula } from '@stgkit/solvers';
import {
  nextStateFormulas,
  nextStateTables,
  type PrefixBudget,
  type PrefixFailure,
  valueAt,
  type StateGraph,
} from '@stgkit/statespace';

export interface SynthesisOptions {
  /** 0 is a quick estimate. From 1, the default, the search for fewer literals grows in proportion. */
  readonly effort?: number;
}

export interface Synthesis {
  /** In the order of the graph's signals. */
  readonly gates: Gate[];
  /** The signals that are 1 in the initial state, inputs included. */
  readonly initiallyHigh: string[];
}

export function synthesise(graph: StateGraph, options: SynthesisOptions = {}): Synthesis {
  const names = graph.signals.map((signal) => signal.name);
  const gates = [...nextStateTables(graph)].map(([output, table]) => ({
    output,
    expression: expressionOf(tidy(smallestFormula(table, options)), names),
  }));
  return { gates, initiallyHigh: names.filter((_, signal) => valueAt(graph, 0, signal) === 1) };
}

/** The same from the STG's unfolding prefix, without listing its states. Or else a CSC conflict, or a limit. */
export function synthesiseFromPrefix(
  stg: Stg,
  options: SynthesisOptions & PrefixBudget = {},
): Synthesis | PrefixFailure {
  const result = nextStateFormulas(stg, options);
  if (!('formulas' in result)) return result;
  const names = stg.signals.map((signal) => signal.name);
  const gates = [...result.formulas].map(([output, formula]) => ({
    output,
    expression: expressionOf(tidy(formula), names),
  }));
  return { gates, initiallyHigh: result.initiallyHigh };
}

/** Puts short operands first, and those of one length in the order of their signals. */
function tidy(formula: Formula): Formula {
  if (formula.op === 'constant' || formula.op === 'literal') return formula;
  const operands = formula.operands.map(tidy);
  operands.sort((a, b) => formulaSize(a) - formulaSize(b) || compareRanks(ranksOf(a), ranksOf(b)));
  return { op: formula.op, operands };
}

/** A number for each literal, from left to right. */
function ranksOf(formula: Formula): number[] {
  if (formula.op === 'constant') return [];
  if (formula.op === 'literal') return [2 * formula.variable + (formula.positive ? 0 : 1)];
  return formula.operands.flatMap(ranksOf);
}

function compareRanks(a: readonly number[], b: readonly number[]): number {
  const index = a.findIndex((rank, i) => rank !== b[i]);
  return index < 0 ? 0 : a[index] - b[index];
}

function expressionOf(formula: Formula, names: readonly string[]): Expression {
  if (formula.op === 'constant') return formula;
  if (formula.op === 'literal') {
    const net: Expression = { op: 'net', name: names[formula.variable] };
    return formula.positive ? net : { op: 'not', operand: net };
  }
  return { op: formula.op, operands: formula.operands.map((operand) => expressionOf(operand, names)) };
}
