import { formulaSize, smallestFormula } from '@stgkit/solvers';
import { seededRandom } from '@stgkit/testing';
import { agrees, allCodes, randomTable, tableOf } from './tables';

/** The fewest literals of each function of three variables, by its eight values. */
function exactSizes(): number[] {
  const sizes = new Array(256).fill(Infinity);
  sizes[0] = sizes[255] = 0;
  for (const variable of [0xaa, 0xcc, 0xf0]) sizes[variable] = sizes[255 - variable] = 1;
  for (let round = 0; round < 10; round++) {
    for (let f = 0; f < 256; f++) {
      for (let g = 0; g < f; g++)
        for (const h of [f & g, f | g]) sizes[h] = Math.min(sizes[h], sizes[f] + sizes[g]);
    }
  }
  return sizes;
}

test('every partial function of three variables gets a smallest formula', () => {
  const sizes = exactSizes();
  const missed = [];
  for (let care = 0; care < 256; care++) {
    const rows = [0, 1, 2, 3, 4, 5, 6, 7].filter((row) => (care >> row) & 1);
    const codes = rows.map((row) => allCodes(3)[row]);
    for (let on = 0; on < 256; on++) {
      if (on & ~care) continue;
      const table = tableOf(3, codes, (_, i) => ((on >> rows[i]) & 1) === 1);
      const formula = smallestFormula(table);
      const fewest = Math.min(...sizes.filter((_, f) => (f & care) === on));
      if (!agrees(formula, table) || formulaSize(formula) !== fewest) missed.push({ care, on });
    }
  }
  expect(missed).toEqual([]);
});

test('formulas agree with random tables, and search never loses to the estimate', () => {
  const random = seededRandom(3);
  for (let i = 0; i < 100; i++) {
    const table = randomTable(random);
    const [estimate, formula] = [0, 0.1].map((effort) => smallestFormula(table, { effort }));
    expect([agrees(estimate, table), agrees(formula, table)]).toEqual([true, true]);
    expect(formulaSize(formula)).toBeLessThanOrEqual(formulaSize(estimate));
  }
});

test.each([
  ['a C-element of 6 inputs', 7, 13, ([c, ...x]) => x.every(Boolean) || (c && x.some(Boolean))],
  [
    'a sum of products of sums',
    8,
    8,
    ([a, b, c, d, e, f, g, h]) => ((a || b) && (c || d)) || ((e || f) && (g || h)),
  ],
  ['the parity of 4 variables', 4, 16, (code) => code.filter(Boolean).length % 2 === 1],
])('%s has its known size', (_, variables, size, isOn) => {
  const table = tableOf(variables, allCodes(variables), isOn);
  const formula = smallestFormula(table);
  expect([agrees(formula, table), formulaSize(formula)]).toEqual([true, size]);
});

test('a formula hidden in 60 variables and 5,000 rows is found', () => {
  const random = seededRandom(4);
  const codes = Array.from({ length: 5000 }, () => Array.from({ length: 60 }, () => random() < 0.5));
  const table = tableOf(
    60,
    codes,
    (x) => (x[59] && (x[3] || !x[33])) || (!x[59] && x[40] && (x[31] || x[32])),
  );
  const formula = smallestFormula(table);
  expect([agrees(formula, table), formulaSize(formula)]).toEqual([true, 7]);
});

test('the same table gives the same formula', () => {
  const table = tableOf(5, allCodes(5), (_, row) => row % 3 === 0);
  expect(smallestFormula(table)).toEqual(smallestFormula(table));
});

test('bits past the last row are ignored', () => {
  const table = { rows: 2, columns: [Uint32Array.of(0b0110)], on: Uint32Array.of(0b1010) };
  expect(smallestFormula(table)).toEqual({ op: 'literal', variable: 0, positive: true });
});

test('bad input is refused', () => {
  const table = tableOf(1, [[false], [true], [true]], (_, row) => row === 1);
  expect(() => smallestFormula(table, { effort: 0 })).toThrow('same code and different values');
  expect(() => smallestFormula(table, { effort: -1 })).toThrow('effort');
  expect(() => smallestFormula({ ...table, rows: 33 })).toThrow('needs 2 words');
});
