// Algebraic factoring of a cover, after the quick factor of Brayton, "Factoring Logic Functions".
// Needs a cover in which no cube contains another and none is empty. The result is the same function.
import type { Cube } from './minimise';
import type { Problem } from './problem';
import type { Random } from './random';
import { join, leaf, type Tree } from './tree';

export function factor(problem: Problem, cover: readonly Cube[], random?: Random): Tree {
  const terms: Tree[] = [];
  let rest = cover;
  for (let literal; (literal = commonestLiteral(problem, rest, random)) >= 0;) {
    const [left, right] = largestProduct(problem, rest, literal, random);
    terms.push(join('and', [factor(problem, left, random), factor(problem, right, random)]));
    rest = rest.filter((cube) => !isInProduct(cube, left, right));
  }
  for (const cube of rest) {
    const leaves = cube.map((literal) => leaf(problem, literal));
    terms.push(join('and', leaves));
  }
  return join('or', terms);
}

/** The literal in most cubes, or -1 if none is in two. With `random`, a runner-up may win. */
function commonestLiteral({ columns }: Problem, cover: readonly Cube[], random?: Random): number {
  if (cover.length < 2) return -1;
  const counts = columns.map(() => 0);
  for (const cube of cover) for (const literal of cube) counts[literal]++;
  let best = -1;
  let bestScore = 0;
  for (let literal = 0; literal < counts.length; literal++) {
    if (counts[literal] === cover.length) return literal;
    if (counts[literal] < 2) continue;
    const score = 8 * counts[literal] + (random ? random.below(14) : 0);
    if (score > bestScore) {
      best = literal;
      bestScore = score;
    }
  }
  return best;
}

/** Two covers whose product is part of `cover`: the literal and its quotient, or a kernel and its quotient if that saves more. */
function largestProduct(
  problem: Problem,
  cover: readonly Cube[],
  literal: number,
  random?: Random,
): Cube[][] {
  let best = [[[literal]], divideByCube(cover, [literal])];
  if (best[1].length === cover.length) return best;
  for (let kernel = best[1]; ;) {
    const quotient = divide(cover, kernel);
    if (quotient.length > 1 && saving([quotient, kernel]) > saving(best)) best = [quotient, kernel];
    const next = commonestLiteral(problem, kernel, random);
    if (next < 0) return best;
    kernel = divideByCube(kernel, [next]);
  }
}

function saving([left, right]: readonly Cube[][]): number {
  const size = (cover: readonly Cube[]): number => cover.reduce((sum, cube) => sum + cube.length, 0);
  return (left.length - 1) * size(right) + (right.length - 1) * size(left);
}

function divide(cover: readonly Cube[], divisor: readonly Cube[]): Cube[] {
  let quotient = divideByCube(cover, divisor[0]);
  for (let i = 1; i < divisor.length && quotient.length > 1; i++) {
    const part = divideByCube(cover, divisor[i]);
    quotient = quotient.filter((cube) =>
      part.some((other) => other.length === cube.length && hasAll(other, cube)),
    );
  }
  return quotient;
}

function divideByCube(cover: readonly Cube[], divisor: Cube): Cube[] {
  const quotient: Cube[] = [];
  for (const cube of cover) {
    if (hasAll(cube, divisor)) quotient.push(cube.filter((literal) => !divisor.includes(literal)));
  }
  return quotient;
}

function isInProduct(cube: Cube, left: readonly Cube[], right: readonly Cube[]): boolean {
  return left.some((part) => hasAll(cube, part)) && right.some((part) => hasAll(cube, part));
}

function hasAll(cube: Cube, literals: Cube): boolean {
  for (const literal of literals) if (!cube.includes(literal)) return false;
  return true;
}
