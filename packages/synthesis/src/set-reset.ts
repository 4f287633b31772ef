// The set and reset functions of a signal: when it must rise and when it must fall.
import { type Formula, type FormulaOptions, smallestFormula, type TruthTable } from '@stgkit/solvers';

export const bitAt = (column: Uint32Array, row: number): number => (column[row >> 5] >>> row) & 1;

/** The table on some of its rows, with a new value for each. */
export function subTable(
  { rows, columns }: TruthTable,
  valueOf: (row: number) => number | undefined,
): TruthTable {
  const kept = Array.from({ length: rows }, (_, row) => row).filter((row) => valueOf(row) !== undefined);
  const column = (bit: (row: number) => number | undefined): Uint32Array => {
    const bits = new Uint32Array(Math.ceil(kept.length / 32));
    kept.forEach((row, i) => (bits[i >> 5] |= bit(row)! << i));
    return bits;
  };
  return {
    rows: kept.length,
    columns: columns.map((bits) => column((row) => bitAt(bits, row))),
    on: column(valueOf),
  };
}

/**
 * Holds where the signal is about to take `value`, and not where its next value is the other one. So the two are
 * never on together. It does not read the signal. `table` is its next-state function.
 */
export function excitation(
  table: TruthTable,
  signal: number,
  value: number,
  options?: FormulaOptions,
): Formula {
  const own = table.columns[signal];
  const blind = { ...table, columns: table.columns.with(signal, new Uint32Array(own.length)) };
  const valueOf = (row: number): number | undefined => {
    if (bitAt(table.on, row) !== value) return 0;
    return bitAt(own, row) === value ? undefined : 1;
  };
  return smallestFormula(subTable(blind, valueOf), options);
}

/** The formula's value, where `valueOf` gives those of its variables. */
export function holds(formula: Formula, valueOf: (variable: number) => number): boolean {
  if (formula.op === 'constant') return formula.value;
  if (formula.op === 'literal') return valueOf(formula.variable) === Number(formula.positive);
  return formula.operands[formula.op === 'and' ? 'every' : 'some']((operand) => holds(operand, valueOf));
}
