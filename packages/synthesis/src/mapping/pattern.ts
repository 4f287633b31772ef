// A library cell in the form that the matcher needs, and the search for nets to put at its pins.
import type { Cell, Expression } from '@stgkit/circuit';
import type { Literal } from '@stgkit/solvers';
import { countingWord, tableOf } from '../expression';

/** A partial function of a few variables. Bit r of `on` or `off` is the code r, and other codes are free. */
export interface Target {
  readonly variables: number;
  readonly on: readonly number[];
  readonly off: readonly number[];
  /** The function rises with each of these, and needs them all. */
  readonly literals: readonly Literal[];
  /** What a latch's own output stands for, if the function reads that. */
  readonly self?: Literal;
}

/** Takes a word for each leaf: 2p for pin p, and 2p + 1 for its negation. */
type Evaluator = (leaves: Int32Array) => number;

export class Pattern {
  private readonly evaluate: Evaluator;
  private readonly leaves = new Set<number>();
  /** Per pin: the last earlier one that it can be swapped with, or -1. */
  private readonly twin: readonly number[];

  constructor(readonly cell: Cell) {
    const pins = [...cell.inputs, cell.output];
    this.evaluate = this.compile(cell.expression, pins, true);
    const { on } = tableOf(cell.expression, pins);
    const isSymmetric = (a: number, b: number): boolean =>
      tableOf(cell.expression, pins.with(a, pins[b]).with(b, pins[a])).on.every((word, i) => word === on[i]);
    this.twin = cell.inputs.map((_, pin) =>
      cell.inputs.findLastIndex((_, other) => other < pin && isSymmetric(pin, other)),
    );
  }

  /** The literals at the pins that give the target with the fewest inverted ones, at most `most`. */
  fit(target: Target, most: number): Literal[] | undefined {
    const pins = this.cell.inputs.length;
    const isLatch = this.leaves.has(2 * pins);
    if (isLatch && !target.self) return undefined;
    const options = this.cell.inputs.map((_, pin) => this.optionsFor(pin, target));
    const [lower, upper] = [0, -1].map((fill) =>
      target.on.map(() => new Int32Array(2 * pins + 2).fill(fill)),
    );
    const connect = (pin: number, literal?: Literal): void => {
      for (let word = 0; word < lower.length; word++) {
        const value = literal ? countingWord(literal.variable, word) ^ (literal.positive ? 0 : -1) : 0;
        lower[word][2 * pin] = value;
        lower[word][2 * pin + 1] = literal ? ~value : 0;
        upper[word][2 * pin] = literal ? value : -1;
        upper[word][2 * pin + 1] = ~value;
      }
    };
    const isPossible = (): boolean =>
      target.on.every(
        (on, word) => !(this.evaluate(lower[word]) & target.off[word]) && !(on & ~this.evaluate(upper[word])),
      );

    const chosen: number[] = [];
    let best: Literal[] | undefined;
    const extend = (pin: number, used: number, inverted: number): void => {
      if (countBits(inverted) > most || target.variables - countBits(used) > pins - pin || !isPossible())
        return;
      if (pin === pins) {
        best = chosen.map((option, i) => options[i][option]);
        most = countBits(inverted) - 1;
        return;
      }
      const first = options[this.twin[pin]]?.length === options[pin].length ? chosen[this.twin[pin]] : 0;
      for (chosen[pin] = first; chosen[pin] < options[pin].length; chosen[pin]++) {
        const literal = options[pin][chosen[pin]];
        const bit = 1 << literal.variable;
        connect(pin, literal);
        extend(pin + 1, used | bit, literal.positive ? inverted : inverted | bit);
      }
      connect(pin);
    };
    if (isLatch) connect(pins, target.self);
    extend(0, isLatch ? 1 << target.self!.variable : 0, 0);
    return best;
  }

  /** A pin in which the cell rises takes one of the target's literals, and one in which it falls a negation. */
  private optionsFor(pin: number, { literals }: Target): Literal[] {
    return [
      ...(this.leaves.has(2 * pin + 1) ? literals.map(negated) : []),
      ...(this.leaves.has(2 * pin) || !this.leaves.has(2 * pin + 1) ? literals : []),
    ];
  }

  /** Moves the negations to the leaves, so that bounds on those give bounds on the whole. */
  private compile(expression: Expression, pins: readonly string[], positive: boolean): Evaluator {
    if (expression.op === 'constant') return () => (expression.value === positive ? -1 : 0);
    if (expression.op === 'not') return this.compile(expression.operand, pins, !positive);
    if (expression.op === 'net') {
      const leaf = 2 * pins.indexOf(expression.name) + Number(!positive);
      this.leaves.add(leaf);
      return (leaves) => leaves[leaf];
    }
    const operands = expression.operands.map((operand) => this.compile(operand, pins, positive));
    return (expression.op === 'and') === positive
      ? operands.reduce((a, b) => (leaves) => a(leaves) & b(leaves))
      : operands.reduce((a, b) => (leaves) => a(leaves) | b(leaves));
  }
}

export function negated(literal: Literal): Literal {
  return { ...literal, positive: !literal.positive };
}

function countBits(bits: number): number {
  let count = 0;
  for (; bits !== 0; bits &= bits - 1) count++;
  return count;
}
