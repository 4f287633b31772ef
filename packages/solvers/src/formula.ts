// Boolean functions as plain data: tables go in, covers and formulas come out.

/** A partial function. A code that is no row is a don't-care. Row `r` is bit `r % 32` of word `r >> 5`. */
export interface TruthTable {
  readonly rows: number;
  /** For each variable, a bit per row. */
  readonly columns: readonly Uint32Array[];
  /** A bit per row. The other rows are off. */
  readonly on: Uint32Array;
}

export interface Literal {
  readonly op: 'literal';
  readonly variable: number;
  readonly positive: boolean;
}

export type Formula =
  | { readonly op: 'constant'; readonly value: boolean }
  | Literal
  | { readonly op: 'and' | 'or'; readonly operands: readonly Formula[] };

/** A sum of products. No product at all is 0, and an empty product is 1. */
export type Cover = readonly (readonly Literal[])[];

/** The number of literals. */
export function formulaSize(formula: Formula): number {
  if (formula.op === 'constant') return 0;
  if (formula.op === 'literal') return 1;
  return formula.operands.reduce((sum, operand) => sum + formulaSize(operand), 0);
}
