// Parts of a gate's function that a gate of their own might compute.
import { type Formula, formulaSize, smallestFormula, type TruthTable } from '@stgkit/solvers';
import { excitation } from '../set-reset';

/** In an operator with more operands than this, only neighbours are grouped. */
const MOST_COMBINED = 6;

/** From its factored form, and from its set and reset functions, which leave a C-element behind. */
export function divisorsOf(table: TruthTable, signal: number): Formula[] {
  const whole = smallestFormula(table);
  const forms = [whole, excitation(table, signal, 1), excitation(table, signal, 0)];
  return forms.flatMap(partsOf).filter((part) => formulaSize(part) > 1 && part !== whole);
}

function partsOf(formula: Formula): Formula[] {
  if (formula.op === 'constant' || formula.op === 'literal') return [];
  const { op, operands } = formula;
  const groups = groupsOf(operands).map((group): Formula => ({ op, operands: group }));
  return [formula, ...groups, ...operands.flatMap(partsOf)];
}

/** Proper subsets of two to four items. */
function groupsOf<T>(items: readonly T[]): T[][] {
  const isWanted = (group: T[]): boolean => group.length > 1 && group.length < items.length;
  if (items.length > MOST_COMBINED)
    return items.flatMap((_, i) => [2, 3, 4].map((size) => items.slice(i, i + size))).filter(isWanted);
  return items
    .reduce<T[][]>(
      (sets, item) => [...sets, ...sets.filter(({ length }) => length < 4).map((set) => [...set, item])],
      [[]],
    )
    .filter(isWanted);
}
