// Two-level minimisation: a sum of prime products, none of them redundant, that holds on every on row
// and on no off row. It is small, not always smallest. The steps are the expand and irredundant of Brayton
// et al., "Logic Minimization Algorithms for VLSI Synthesis", done on sets of rows, so that the
// don't-cares are never spelled out.
import type { Cover, TruthTable } from './formula';
import { literalOf, problemOf, withRows, withSpans, type Problem } from './problem';
import { Random } from './random';
import {
  countCommon,
  hasRow,
  intersect,
  isEmpty,
  isSubset,
  nextRow,
  subtract,
  unite,
  type Rows,
} from './rows';

/** A product of literals. */
export type Cube = readonly number[];

/** How much a literal gains by being in the cover already: such literals factor out. */
const REUSE_BONUS = 1.3;

/** The tries at a smaller cover, and a bound on tries × literals × words. */
const RETRIES = 32;
const WORK = 100_000;

export interface CoverOptions {
  /** Pairs of on rows that must lie in one product. */
  readonly together?: readonly (readonly [number, number])[];
}

/** Throws if two rows have the same code and different values. */
export function minimise(table: TruthTable, { together = [] }: CoverOptions = {}): Cover {
  const problem = withSpans(problemOf(table), together);
  const random = new Random();
  let cubes = primeCover(problem);
  const retries =
    cubes.length === 0 ? 0 : Math.min(RETRIES, WORK / (cubes.flat().length * problem.on.length));
  for (let retry = 0; retry < retries; retry++) {
    const other = replaceHalf(problem, cubes, random);
    if (other.flat().length <= cubes.flat().length) cubes = other;
  }
  return cubes.map((cube) => cube.toSorted((a, b) => a - b).map(literalOf));
}

/** Drops about half of the cubes, and covers their rows afresh. */
function replaceHalf(problem: Problem, cubes: readonly Cube[], random: Random): Cube[] {
  const kept = cubes.filter(() => random.below(2) === 0);
  const uncovered = kept.reduce((rows, cube) => subtract(rows, rowsInCube(problem, cube, rows)), problem.on);
  return irredundant(problem, [...kept, ...primeCover(withRows(problem, uncovered, problem.off), random)]);
}

/** With `random`, the order of rows and the choice of literals vary from call to call. */
export function primeCover(problem: Problem, random?: Random): Cube[] {
  const cubes: Cube[] = [];
  const used = problem.columns.map(() => false);
  for (let uncovered = problem.on; !isEmpty(uncovered);) {
    const row = nextRow(uncovered, random?.below(uncovered.length * 32));
    const cube = expand(problem, growCube(problem, row, uncovered, used, random));
    for (const literal of cube) used[literal] = true;
    cubes.push(cube);
    uncovered = subtract(uncovered, rowsInCube(problem, cube, uncovered));
  }
  return cubes.length > 1 ? irredundant(problem, cubes) : cubes;
}

export function rowsInCube({ columns }: Problem, cube: Cube, among: Rows): Rows {
  const rows = among.slice();
  for (const literal of cube) {
    const column = columns[literal];
    for (let i = 0; i < rows.length; i++) rows[i] &= column[i];
  }
  return rows;
}

/** A cube round `row`, from the literals that shut out most off rows and keep most `wanted` ones. */
function growCube(
  problem: Problem,
  row: number,
  wanted: Rows,
  used: readonly boolean[],
  random?: Random,
): Cube {
  const { columns } = problem;
  const cube: number[] = [];
  for (let off = problem.off; !isEmpty(off);) {
    const offCount = countCommon(off, off);
    let best = -1;
    let bestScore = 0;
    for (const literal of problem.literals) {
      if (!hasRow(columns[literal], row)) continue;
      const excluded = offCount - countCommon(off, columns[literal]);
      if (excluded === 0) continue;
      const weight = (used[literal] ? REUSE_BONUS : 1) * (random ? 16 + random.below(32) : 1);
      const score = weight * excluded * countCommon(wanted, columns[literal]);
      if (score > bestScore) {
        best = literal;
        bestScore = score;
      }
    }
    if (best < 0)
      throw new RangeError(`Rows ${row} and ${nextRow(off)} have the same code and different values.`);
    cube.push(best);
    off = intersect(off, columns[best]);
    wanted = intersect(wanted, columns[best]);
  }
  return cube;
}

/** Makes a cube that holds on no off row prime. */
export function expand(problem: Problem, cube: Cube): Cube {
  const kept = cube.slice();
  for (let i = kept.length - 1; i >= 0; i--) if (!isNeeded(problem, kept, i)) kept.splice(i, 1);
  return kept;
}

function isNeeded({ columns, off }: Problem, cube: Cube, position: number): boolean {
  for (let i = 0; i < off.length; i++) {
    let word = off[i];
    for (let k = 0; k < cube.length && word !== 0; k++) if (k !== position) word &= columns[cube[k]][i];
    if (word !== 0) return true;
  }
  return false;
}

/** Drops cubes that the others cover, longest first. */
function irredundant(problem: Problem, cubes: Cube[]): Cube[] {
  cubes.sort((a, b) => a.length - b.length);
  const rows = cubes.map((cube) => rowsInCube(problem, cube, problem.on));
  let byKept = subtract(problem.on, problem.on);
  const byEarlier = [byKept];
  for (let i = 1; i < cubes.length; i++) byEarlier.push(unite(byEarlier[i - 1], rows[i - 1]));
  const kept: Cube[] = [];
  for (let i = cubes.length - 1; i >= 0; i--) {
    if (isSubset(rows[i], unite(byEarlier[i], byKept))) continue;
    kept.push(cubes[i]);
    byKept = unite(byKept, rows[i]);
  }
  return kept;
}
