// From the minimiser's formulas to a circuit's expressions, and back to tables.
import { type Expression, netsIn } from '@stgkit/circuit';
import { formulaSize, type Formula, type TruthTable } from '@stgkit/solvers';

export const net = (name: string): Expression => ({ op: 'net', name });
export const and = (...operands: Expression[]): Expression => ({ op: 'and', operands });
export const or = (...operands: Expression[]): Expression => ({ op: 'or', operands });
export const not = (operand: Expression): Expression =>
  operand.op === 'not' ? operand.operand : { op: 'not', operand };

/** `names` are the formula's variables. */
export function expressionOf(formula: Formula, names: readonly string[]): Expression {
  return named(tidy(formula), names);
}

/** The expression's value in 32 rows at once. */
export function evaluate(expression: Expression, wordOf: (net: string) => number): number {
  switch (expression.op) {
    case 'constant':
      return expression.value ? -1 : 0;
    case 'net':
      return wordOf(expression.name);
    case 'not':
      return ~evaluate(expression.operand, wordOf);
    case 'and':
      return expression.operands.reduce((word, operand) => word & evaluate(operand, wordOf), -1);
    case 'or':
      return expression.operands.reduce((word, operand) => word | evaluate(operand, wordOf), 0);
  }
}

/** Word `word` of the column of a variable, in the table where row r has the code r. */
export function countingWord(variable: number, word: number): number {
  return variable < 5
    ? [0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000][variable] | 0
    : -((word >> (variable - 5)) & 1);
}

/** The whole truth table, over the expression's nets. */
export function tableOf(expression: Expression, names = [...new Set(netsIn(expression))]): TruthTable {
  const rows = 2 ** names.length;
  const column = (wordAt: (word: number) => number): Uint32Array =>
    Uint32Array.from({ length: Math.ceil(rows / 32) }, (_, word) => wordAt(word));
  return {
    rows,
    columns: names.map((_, variable) => column((word) => countingWord(variable, word))),
    on: column((word) => evaluate(expression, (name) => countingWord(names.indexOf(name), word))),
  };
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

function named(formula: Formula, names: readonly string[]): Expression {
  if (formula.op === 'constant') return formula;
  if (formula.op === 'literal') {
    const variable = net(names[formula.variable]);
    return formula.positive ? variable : not(variable);
  }
  return { op: formula.op, operands: formula.operands.map((operand) => named(operand, names)) };
}

export function withoutConstants(expression: Expression): Expression {
  if (expression.op === 'constant' || expression.op === 'net') return expression;
  if (expression.op === 'not') {
    const operand = withoutConstants(expression.operand);
    return operand.op === 'constant' ? { op: 'constant', value: !operand.value } : not(operand);
  }
  const neutral = expression.op === 'and';
  const operands = expression.operands
    .map(withoutConstants)
    .filter((operand) => operand.op !== 'constant' || operand.value !== neutral);
  if (operands.length < 2) return operands[0] ?? { op: 'constant', value: neutral };
  return operands.find(({ op }) => op === 'constant') ?? { op: expression.op, operands };
}
