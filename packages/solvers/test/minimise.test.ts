import { minimise } from '@stgkit/solvers';
import { seededRandom } from '@stgkit/testing';
import { espresso } from 'espresso-iisojs';
import { agrees, allCodes, randomTable, sumOf, tableOf } from './tables';

test('a cover agrees with its table, and can spare no cube and no literal', () => {
  const random = seededRandom(1);
  for (let i = 0; i < 150; i++) {
    const table = randomTable(random);
    const cover = minimise(table);
    const smaller = cover.flatMap((cube, c) => [
      cover.toSpliced(c, 1),
      ...cube.map((_, l) => cover.with(c, cube.toSpliced(l, 1))),
    ]);
    expect(agrees(sumOf(cover), table)).toBe(true);
    expect(smaller.some((other) => agrees(sumOf(other), table))).toBe(false);
  }
});

test('covers have no more literals in total than those of Espresso', () => {
  const random = seededRandom(2);
  const cubeOf = (code) => code.map((value, variable) => 2 * variable + Number(value));
  let ours = 0;
  let theirs = 0;
  for (let i = 0; i < 40; i++) {
    const [on, off, free] = [[], [], []];
    for (const code of allCodes(6)) [on, off, free][Math.floor(random() * 3)].push(code);
    ours += minimise(tableOf(6, [...on, ...off], (_, row) => row < on.length)).flat().length;
    theirs += espresso(on.map(cubeOf), free.map(cubeOf)).flat().length;
  }
  expect(ours).toBeLessThanOrEqual(theirs);
});

test('0 has no cube, and 1 has the empty cube', () => {
  expect(minimise(tableOf(2, allCodes(2), () => false))).toEqual([]);
  expect(minimise(tableOf(2, allCodes(2), () => true))).toEqual([[]]);
});

test('rows with one code and two values are named', () => {
  const table = tableOf(1, [[false], [true], [true]], (_, row) => row === 1);
  expect(() => minimise(table)).toThrow('Rows 1 and 2 have the same code and different values.');
});
