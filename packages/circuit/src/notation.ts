// Writes an expression as text, with no more brackets than precedence needs. A list of one operand asks for a pair.
import type { Expression } from './netlist';

export interface Notation {
  constant(value: boolean): string;
  not(operand: string): string;
  readonly and: string;
  readonly or: string;
}

const BINDING = { or: 0, and: 1, not: 2, net: 3, constant: 3 };

/** `least` is how tightly the surrounding operator needs the expression to bind. */
export function format(expression: Expression, notation: Notation, least = 0): string {
  if (expression.op === 'constant') return notation.constant(expression.value);
  if (expression.op === 'net') return expression.name;
  const binding = BINDING[expression.op];
  const bracketed = (text: string): string => (binding < least ? `(${text})` : text);
  if (expression.op === 'not')
    return bracketed(notation.not(format(expression.operand, notation, binding + 1)));
  const { op, operands } = expression;
  if (operands.length === 0) return notation.constant(op === 'and');
  if (operands.length === 1) return `(${format(operands[0], notation)})`;
  return bracketed(operands.map((operand) => format(operand, notation, binding)).join(notation[op]));
}
