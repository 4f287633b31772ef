import type { Cover, Formula, TruthTable } from '@stgkit/solvers';

export type Code = boolean[];

export function tableOf(
  variables: number,
  codes: Code[],
  isOn: (code: Code, row: number) => boolean,
): TruthTable {
  const column = (bit: (code: Code, row: number) => boolean) => {
    const words = new Uint32Array(Math.ceil(codes.length / 32));
    codes.forEach((code, row) => (words[row >> 5] |= Number(bit(code, row)) << (row & 31)));
    return words;
  };
  const columns = Array.from({ length: variables }, (_, variable) => column((code) => code[variable]));
  return { rows: codes.length, columns, on: column(isOn) };
}

export function allCodes(variables: number): Code[] {
  return Array.from({ length: 1 << variables }, (_, row) =>
    Array.from({ length: variables }, (_, variable) => ((row >> variable) & 1) === 1),
  );
}

/** Up to eight variables, with any share of don't-cares and of on rows. */
export function randomTable(random: () => number): TruthTable {
  const variables = 1 + Math.floor(random() * 8);
  const [care, on] = [random(), random()];
  const codes = allCodes(variables).filter(() => random() < care);
  return tableOf(variables, codes, () => random() < on);
}

export function bitAt(column: Uint32Array, row: number): boolean {
  return ((column[row >> 5] >> (row & 31)) & 1) === 1;
}

export function holds(formula: Formula, table: TruthTable, row: number): boolean {
  if (formula.op === 'constant') return formula.value;
  if (formula.op === 'literal') return bitAt(table.columns[formula.variable], row) === formula.positive;
  const operandHolds = (operand: Formula) => holds(operand, table, row);
  return formula.op === 'and' ? formula.operands.every(operandHolds) : formula.operands.some(operandHolds);
}

export function agrees(formula: Formula, table: TruthTable): boolean {
  for (let row = 0; row < table.rows; row++)
    if (holds(formula, table, row) !== bitAt(table.on, row)) return false;
  return true;
}

export function sumOf(cover: Cover): Formula {
  return { op: 'or', operands: cover.map((operands) => ({ op: 'and', operands })) };
}
