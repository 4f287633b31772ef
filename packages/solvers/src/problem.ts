// The form in which the minimiser sees a table: two sets of rows, to be told apart by literals.
import type { Literal, TruthTable } from './formula';
import { hasRow, type Rows } from './rows';

/** Literal `2v` is variable `v`, and `2v + 1` its negation. */
export interface Problem {
  /** For each literal, the rows in which it is true. */
  readonly columns: readonly Rows[];
  /** The literals that a solution may use. */
  readonly literals: readonly number[];
  readonly on: Rows;
  readonly off: Rows;
}

export function problemOf(table: TruthTable): Problem {
  const words = Math.ceil(table.rows / 32);
  if (table.on.length < words || table.columns.some((column) => column.length < words)) {
    throw new RangeError(`A truth table of ${table.rows} rows needs ${words} words in each column.`);
  }
  const columns: Rows[] = [];
  for (const column of table.columns)
    columns.push(rowsOf(column, table.rows, 0), rowsOf(column, table.rows, -1));
  const literals = columns.map((_, literal) => literal);
  return { columns, literals, on: rowsOf(table.on, table.rows, 0), off: rowsOf(table.on, table.rows, -1) };
}

function rowsOf(column: Uint32Array, count: number, flip: number): Rows {
  const rows: number[] = [];
  for (let i = 0; i * 32 < count; i++) rows.push(column[i] ^ flip);
  if (count % 32 !== 0) rows[rows.length - 1] &= ~(-1 << (count % 32));
  return rows;
}

export function literalOf(literal: number): Literal {
  return { op: 'literal', variable: literal >> 1, positive: (literal & 1) === 0 };
}

/** The same literals on other rows. */
export function withRows({ columns, literals }: Problem, on: Rows, off: Rows): Problem {
  return { columns, literals, on, off };
}

/** Adds an on row for each pair, in which a literal is true if it is in both. */
export function withSpans(problem: Problem, pairs: readonly (readonly [number, number])[]): Problem {
  const extended = (rows: Rows): Rows => {
    const added = Array.from({ length: Math.ceil(pairs.length / 32) }, () => 0);
    pairs.forEach(([a, b], i) => (added[i >> 5] |= Number(hasRow(rows, a) && hasRow(rows, b)) << i));
    return [...rows, ...added];
  };
  const { columns, literals, on, off } = problem;
  return { columns: columns.map(extended), literals, on: extended(on), off: extended(off) };
}

/** The problem whose solutions are the negations of this one's. */
export function complement({ columns, literals, on, off }: Problem): Problem {
  return { columns, literals: literals.map((literal) => literal ^ 1), on: off, off: on };
}

/** Keeps the given literals, and one of each group of rows that agree on them and in value. */
export function project(problem: Problem, literals: readonly number[]): Problem {
  const kept = distinctRows(problem, literals);
  const select = (rows: Rows): Rows => {
    const selected = Array.from({ length: Math.ceil(kept.length / 32) }, () => 0);
    for (let i = 0; i < kept.length; i++) if (hasRow(rows, kept[i])) selected[i >> 5] |= 1 << (i & 31);
    return selected;
  };
  const variables = new Set(literals.map((literal) => literal >> 1));
  const columns = problem.columns.map((column, literal) =>
    variables.has(literal >> 1) ? select(column) : [],
  );
  return { columns, literals, on: select(problem.on), off: select(problem.off) };
}

/** Refines a partition of the rows column by column, and returns the first row of each class. */
function distinctRows({ columns, on, off }: Problem, literals: readonly number[]): number[] {
  const classOf = new Int32Array(on.length * 32);
  let firsts = [0];
  for (const column of [on, off, ...literals.map((literal) => columns[literal])]) {
    const refined = new Int32Array(2 * firsts.length).fill(-1);
    firsts = [];
    for (let row = 0; row < classOf.length; row++) {
      const key = 2 * classOf[row] + (hasRow(column, row) ? 1 : 0);
      if (refined[key] < 0) refined[key] = firsts.push(row) - 1;
      classOf[row] = refined[key];
    }
  }
  return firsts.filter((row) => hasRow(on, row) || hasRow(off, row));
}
