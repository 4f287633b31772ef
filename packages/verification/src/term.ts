// A gate's function over wire indices, with its negations pushed down to the literals.
import type { Expression } from '@stgkit/circuit';

export type Term = Literal | Junction;

interface Literal {
  readonly wire: number;
  readonly positive: boolean;
  readonly operands?: undefined;
}

/** A disjunction or conjunction. One without operands is a constant. */
interface Junction {
  /** The value with which one operand decides the whole: true for OR, false for AND. */
  readonly controlling: boolean;
  readonly operands: readonly Term[];
}

export function termOf(expression: Expression, wireOf: (name: string) => number, positive = true): Term {
  switch (expression.op) {
    case 'constant':
      return { controlling: expression.value !== positive, operands: [] };
    case 'net':
      return { wire: wireOf(expression.name), positive };
    case 'not':
      return termOf(expression.operand, wireOf, !positive);
    default:
      return {
        controlling: (expression.op === 'or') === positive,
        operands: expression.operands.map((operand) => termOf(operand, wireOf, positive)),
      };
  }
}

export function evaluate(term: Term, levels: Int32Array): boolean {
  if (!term.operands) return (levels[term.wire] === 1) === term.positive;
  for (const operand of term.operands) {
    if (evaluate(operand, levels) === term.controlling) return term.controlling;
  }
  return !term.controlling;
}

export function wiresIn(term: Term): number[] {
  return term.operands ? term.operands.flatMap(wiresIn) : [term.wire];
}
