// The solutions of a sparse homogeneous system of linear equations, by Gaussian elimination on exact integers.

/** The entries that are not zero, by their index. */
export type Vector = Map<number, bigint>;

/** Adds up the terms that have the same index. */
export function vectorOf(terms: Iterable<readonly [index: number, value: bigint]>): Vector {
  const vector: Vector = new Map();
  for (const [index, value] of terms) {
    const sum = (vector.get(index) ?? 0n) + value;
    if (sum === 0n) vector.delete(index);
    else vector.set(index, sum);
  }
  return vector;
}

export function product(short: Vector, long: Vector): bigint {
  let sum = 0n;
  for (const [index, value] of short) sum += value * (long.get(index) ?? 0n);
  return sum;
}

/** A basis of the vectors whose product with every row is zero. Each row in turn cuts the space of all vectors. */
export function nullSpace(rows: readonly Vector[], columns: number): Vector[] {
  const basis = new Set(Array.from({ length: columns }, (_, column): Vector => new Map([[column, 1n]])));
  for (const row of rows) {
    const [pivot, ...others] = [...basis]
      .filter((v) => product(row, v) !== 0n)
      .sort((a, b) => a.size - b.size);
    if (!pivot) continue;
    basis.delete(pivot);
    for (const other of others) eliminate(other, pivot, row);
  }
  return [...basis];
}

/** Changes the vector by a multiple of the pivot so that it solves the row, and keeps its entries small. */
function eliminate(vector: Vector, pivot: Vector, row: Vector): void {
  const [own, pivots] = [product(row, vector), product(row, pivot)];
  for (const [index, value] of vector) vector.set(index, value * pivots);
  for (const [index, value] of pivot) vector.set(index, (vector.get(index) ?? 0n) - value * own);
  const divisor = [...vector.values()].reduce(greatestCommonDivisor, 0n);
  for (const [index, value] of vector) {
    if (value === 0n) vector.delete(index);
    else vector.set(index, value / divisor);
  }
}

function greatestCommonDivisor(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}
