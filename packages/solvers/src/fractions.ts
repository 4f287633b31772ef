// Recovers the fractions that floating-point numbers stand for, by continued fractions.
import type { RationalPoint } from './linear';

const TOLERANCE = 1e-7;

export function nearestPoint(values: readonly number[]): RationalPoint {
  const fractions = values.map((value) => nearestFraction(Math.max(value, 0)));
  let denominator = 1n;
  for (const [, own] of fractions) denominator *= own / greatestCommonDivisor(denominator, own);
  return { numerators: fractions.map(([numerator, own]) => numerator * (denominator / own)), denominator };
}

/** The first convergent within the tolerance. */
function nearestFraction(value: number): [numerator: bigint, denominator: bigint] {
  let [previous, current] = [
    [1, 0],
    [Math.floor(value), 1],
  ];
  let rest = value;
  while (Math.abs(value - current[0] / current[1]) > TOLERANCE) {
    rest = 1 / (rest - Math.floor(rest));
    const whole = Math.floor(rest);
    [previous, current] = [current, [whole * current[0] + previous[0], whole * current[1] + previous[1]]];
  }
  return [BigInt(current[0]), BigInt(current[1])];
}

function greatestCommonDivisor(a: bigint, b: bigint): bigint {
  while (b > 0n) [a, b] = [b, a % b];
  return a;
}
