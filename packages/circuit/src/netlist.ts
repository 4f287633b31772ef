// The model of a circuit: atomic gates and MUTEX elements over named nets, as plain data.
import type { Mutex } from '@stgkit/net';
import type { Cell } from './cell';

export type Expression =
  | { readonly op: 'constant'; readonly value: boolean }
  | { readonly op: 'net'; readonly name: string }
  | { readonly op: 'not'; readonly operand: Expression }
  | { readonly op: 'and' | 'or'; readonly operands: readonly Expression[] };

/** One atomic gate with an arbitrary delay. It holds state by reading its own output. */
export interface Gate {
  readonly output: string;
  readonly expression: Expression;
  /** An inverter or buffer whose delay counts as part of the one gate that reads it. It needs no initial value. */
  readonly fast?: boolean;
  /** The library cell that computes the expression, and the net at each of its inputs. */
  readonly instance?: { readonly cell: Cell; readonly inputs: readonly string[] };
}

export interface Netlist {
  readonly name: string;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** One gate for each output and each internal net that is no grant. */
  readonly gates: readonly Gate[];
  /** The MUTEX elements, if there are any. Each drives its two grants. */
  readonly mutexes?: readonly Mutex[];
  /** The nets that are 1 in the initial state. All others are 0. */
  readonly initiallyHigh: readonly string[];
}

/** The nets that an expression reads, once for each literal. */
export function netsIn(expression: Expression): string[] {
  switch (expression.op) {
    case 'constant':
      return [];
    case 'net':
      return [expression.name];
    case 'not':
      return netsIn(expression.operand);
    default:
      return expression.operands.flatMap(netsIn);
  }
}

export function countLiterals(gates: readonly Gate[]): number {
  return gates.reduce((sum, gate) => sum + netsIn(gate.expression).length, 0);
}

export function fastNets(gates: readonly Gate[]): Set<string> {
  return new Set(gates.filter((gate) => gate.fast).map((gate) => gate.output));
}

/** The value of the expression while just these nets are 1. */
export function holds(expression: Expression, high: ReadonlySet<string>): boolean {
  switch (expression.op) {
    case 'constant':
      return expression.value;
    case 'net':
      return high.has(expression.name);
    case 'not':
      return !holds(expression.operand, high);
    case 'and':
      return expression.operands.every((operand) => holds(operand, high));
    case 'or':
      return expression.operands.some((operand) => holds(operand, high));
  }
}
