// The values of a Case, such as `0;1,4..7;8m3`: numbers, ranges, and numbers with a mask of free bits.
import type { Parameter } from '../netlist';

const WIDEST_LISTED = 12;

/** Whether some branch takes each value of the input. In doubt the answer is no, which only costs a wire. */
export function coversAllValues(width: Parameter | undefined, values: Parameter | undefined): boolean {
  if (typeof width !== 'number' || width > WIDEST_LISTED || typeof values !== 'string') return false;
  const tests = values.split(/[;,]/).map((item): ((value: number) => boolean) => {
    const [, first, operator, second] = /^(\d{1,9})(?:(\.\.|m)(\d{1,9}))?$/.exec(item.trim()) ?? [];
    const [a, b] = [Number(first), Number(second ?? first)];
    return operator === 'm' ? (value) => (value | b) === (a | b) : (value) => a <= value && value <= b;
  });
  return Array.from({ length: 2 ** width }).every((_, value) => tests.some((test) => test(value)));
}
