// Sets of table rows, 32 to a word. Plain arrays, because most sets are a few words long and short-lived.

export type Rows = readonly number[];

export function intersect(a: Rows, b: Rows): Rows {
  const result = a.slice();
  for (let i = 0; i < a.length; i++) result[i] &= b[i];
  return result;
}

export function unite(a: Rows, b: Rows): Rows {
  const result = a.slice();
  for (let i = 0; i < a.length; i++) result[i] |= b[i];
  return result;
}

export function subtract(a: Rows, b: Rows): Rows {
  const result = a.slice();
  for (let i = 0; i < a.length; i++) result[i] &= ~b[i];
  return result;
}

export function overlaps(a: Rows, b: Rows): boolean {
  for (let i = 0; i < a.length; i++) if ((a[i] & b[i]) !== 0) return true;
  return false;
}

export function isSubset(a: Rows, b: Rows): boolean {
  for (let i = 0; i < a.length; i++) if ((a[i] & ~b[i]) !== 0) return false;
  return true;
}

export function isEmpty(rows: Rows): boolean {
  return !overlaps(rows, rows);
}

export function hasRow(rows: Rows, row: number): boolean {
  return ((rows[row >> 5] >> (row & 31)) & 1) === 1;
}

/** The first row from `start` on, wrapping round at the end, or -1 in the empty set. */
export function nextRow(rows: Rows, start = 0): number {
  let index = start >> 5;
  let word = rows[index] & (-1 << (start & 31));
  for (let step = 0; word === 0 && step < rows.length; step++) {
    index = (index + 1) % rows.length;
    word = rows[index];
  }
  return word === 0 ? -1 : index * 32 + 31 - Math.clz32(word & -word);
}

export function countCommon(a: Rows, b: Rows): number {
  let count = 0;
  for (let i = 0; i < a.length; i++) {
    let word = a[i] & b[i];
    word = (word - ((word >>> 1) & 0x55555555)) | 0;
    word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
    count += Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
  }
  return count;
}
