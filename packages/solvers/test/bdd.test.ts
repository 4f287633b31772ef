import { Bdd, BddLimit } from '@stgkit/solvers';
import { seededRandom } from '@stgkit/testing';

const VARIABLES = 6;
const range = (length) => Array.from({ length }, (_, i) => i);
const ROWS = range(2 ** VARIABLES);
const bitsOf = (row) => (variable) => ((row >> variable) & 1) === 1;
const tableOf = (bdd, f) => ROWS.map((row) => bdd.evaluate(f, bitsOf(row)));
const diagramOf = (bdd, table) =>
  ROWS.filter((row) => table[row]).reduce(
    (f, row) => bdd.or(f, bdd.cube(range(VARIABLES), bitsOf(row))),
    Bdd.FALSE,
  );

test('operations agree with truth tables, and equal functions are equal numbers', () => {
  for (let seed = 0; seed < 100; seed++) {
    const random = seededRandom(seed);
    const bdd = new Bdd(VARIABLES);
    const [a, b] = [random(), random()].map((density) => ROWS.map(() => random() < density));
    const [f, g] = [diagramOf(bdd, a), diagramOf(bdd, b)];
    const mask = Math.floor(random() * ROWS.length);
    const cube = bdd.cube(range(VARIABLES).filter(bitsOf(mask)));
    for (const [result, valueAt] of [
      [bdd.not(f), (row) => !a[row]],
      [bdd.and(f, g), (row) => a[row] && b[row]],
      [bdd.or(f, g), (row) => a[row] || b[row]],
      [bdd.xor(f, g), (row) => a[row] !== b[row]],
      [bdd.without(f, g), (row) => a[row] && !b[row]],
      [bdd.andExists(f, g, cube), (row) => ROWS.some((r) => (r | mask) === (row | mask) && a[r] && b[r])],
    ]) {
      const table = ROWS.map(valueAt);
      expect(tableOf(bdd, result)).toEqual(table);
      expect(result).toBe(diagramOf(bdd, table));
      expect(bdd.count(result)).toBe(BigInt(table.filter(Boolean).length));
      const chosen = bdd.pick(result);
      expect(chosen ? table[[...chosen].reduce((row, v) => row + 2 ** v, 0)] : false).toBe(
        table.includes(true),
      );
    }
  }
});

test('successors and closures agree with a search through the states', () => {
  const bits = range(VARIABLES);
  for (let seed = 0; seed < 100; seed++) {
    const random = seededRandom(seed);
    const bdd = new Bdd(2 * VARIABLES);
    const someBits = () => Math.floor(random() * 64) & Math.floor(random() * 64);
    const cubeOf = (mask, values, shift = 0) =>
      bdd.cube(
        bits.filter(bitsOf(mask)).map((bit) => 2 * bit + shift),
        (v) => bitsOf(values)(v >> 1),
      );
    const setOf = (states) => [...states].reduce((set, state) => bdd.or(set, cubeOf(63, state)), Bdd.FALSE);
    const rules = range(6).map(() => ({
      read: someBits(),
      is: someBits(),
      write: someBits(),
      to: ~someBits(),
    }));
    const relations = rules.map(({ read, is, write, to }) => ({
      pairs: bdd.and(cubeOf(read, is), cubeOf(write, to, 1)),
      changed: cubeOf(write, 63),
    }));
    const next = (state) =>
      rules
        .filter(({ read, is }) => !((state ^ is) & read))
        .map(({ write, to }) => (state & ~write) | (to & write));
    const start = [someBits(), someBits()];
    const reached = new Set(start);
    for (const state of reached) next(state).forEach((target) => reached.add(target));
    expect(bdd.successors(setOf(start), relations)).toBe(setOf(start.flatMap(next)));
    expect(bdd.closure(setOf(start), relations)).toBe(setOf(reached));
  }
});

test('collection keeps older functions and the roots, and frees the rest', () => {
  const random = seededRandom(1);
  const bdd = new Bdd(VARIABLES);
  const [a, b] = range(2).map(() => ROWS.map(() => random() < 0.5));
  const old = diagramOf(bdd, a);
  const since = bdd.size;
  const young = diagramOf(bdd, b);
  const before = bdd.size;
  const [kept] = bdd.collect(since, [young]);
  expect(bdd.size).toBeLessThan(before);
  expect([tableOf(bdd, old), tableOf(bdd, kept)]).toEqual([a, b]);
  expect([diagramOf(bdd, a), diagramOf(bdd, b)]).toEqual([old, kept]);
});

test('diagrams may be deeper than the call stack', () => {
  const variables = range(20_000).map((i) => 2 * i);
  const bdd = new Bdd(40_000);
  const [ones, zeros] = [bdd.cube(variables), bdd.cube(variables, () => false)];
  const last = bdd.literal(39_998);
  expect(bdd.andExists(bdd.or(ones, zeros), last, bdd.cube(variables.slice(1)))).toBe(bdd.literal(0));
  expect(bdd.count(bdd.closure(ones, [{ pairs: Bdd.TRUE, changed: last }]), variables.length)).toBe(2n);
});

test('a spent budget is reported, and unknown variables are refused', () => {
  const equalHalves = (bdd) =>
    range(12).reduce((f, i) => bdd.without(f, bdd.xor(bdd.literal(i), bdd.literal(i + 12))), Bdd.TRUE);
  expect(() => equalHalves(new Bdd(24, { maxNodes: 500 }))).toThrow('more than 500 BDD nodes');
  expect(() => equalHalves(new Bdd(24, { maxSteps: 500 }))).toThrow('more than 500 BDD steps');
  const bdd = new Bdd(24);
  expect(bdd.attempt(() => equalHalves(bdd), 500)).toBeInstanceOf(BddLimit);
  expect(bdd.count(equalHalves(bdd))).toBe(4096n);
  expect(() => bdd.literal(24)).toThrow('there is no variable 24');
});
