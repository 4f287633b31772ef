// The size and the support of signals' gates. That a gate is found proves complete state coding for its signal.
import { signalsOf, type Stg, withKind } from '@stgkit/net';
import { type Formula, formulaSize } from '@stgkit/solvers';
import { nextStateFormulas } from '@stgkit/statespace';
import { vicinitiesOf } from './vicinity';

export interface Gate {
  readonly literals: number;
  readonly support: readonly string[];
}

export type Gates = ReadonlyMap<string, Gate>;

export function gatesOf(net: Stg, wanted: readonly string[], effort: number): Gates | { reason: string } {
  const gates = new Map<string, Gate>();
  for (const { stg, signals } of vicinitiesOf(net, wanted)) {
    const others = drivenIn(stg).filter((name) => !signals.includes(name));
    const result = nextStateFormulas(withKind(stg, others, 'input'), { effort });
    if ('limit' in result) return { reason: result.limit };
    if ('conflict' in result) return { reason: `a CSC conflict of ${result.conflict.signal} is left` };
    for (const [name, formula] of result.formulas) {
      const support = [...new Set(variablesOf(formula))].map((signal) => stg.signals[signal].name);
      gates.set(name, { literals: formulaSize(formula), support });
    }
  }
  return gates;
}

export function literalsOf(gates: Gates): number {
  return [...gates.values()].reduce((sum, gate) => sum + gate.literals, 0);
}

export function drivenIn(stg: Stg): string[] {
  return signalsOf(stg, 'output', 'internal');
}

function variablesOf(formula: Formula): number[] {
  if (formula.op === 'constant') return [];
  return formula.op === 'literal' ? [formula.variable] : formula.operands.flatMap(variablesOf);
}
