// The size and the support of signals' gates. That a gate is found proves complete state coding for its signal.
import { signalsOf, type Stg, withKind } from '@stgkit/net';
import { type Formula, formulaSize } from '@stgkit/solvers';
import { nextStateFormulas } from '@stgkit/statespace/internal';
import { vicinitiesOf, type Vicinity } from './vicinity';

export interface Gate {
  readonly literals: number;
  readonly support: readonly string[];
}

interface Failure {
  readonly reason: string;
}

export type Gates = ReadonlyMap<string, Gate>;

/** From the vicinities alone, so a conflict that it reports may be none in the net. */
export function gatesNearby(net: Stg, wanted: readonly string[]): Gates | Failure {
  return collect(net, wanted, (vicinity) => gatesIn(vicinity, 0));
}

/** All gates. The whole net's prefix is asked where a vicinity is too narrow. */
export function allGates(net: Stg, effort: number): Gates | Failure {
  return collect(net, drivenIn(net), (vicinity) => {
    const gates = gatesIn(vicinity, effort);
    return 'reason' in gates ? gatesIn({ ...vicinity, stg: net }, effort) : gates;
  });
}

function collect(
  net: Stg,
  wanted: readonly string[],
  find: (vicinity: Vicinity) => Gates | Failure,
): Gates | Failure {
  const gates = new Map<string, Gate>();
  for (const vicinity of vicinitiesOf(net, wanted)) {
    const found = find(vicinity);
    if ('reason' in found) return found;
    for (const [name, gate] of found) gates.set(name, gate);
  }
  return gates;
}

function gatesIn({ stg, signals }: Vicinity, effort: number): Gates | Failure {
  const others = drivenIn(stg).filter((name) => !signals.includes(name));
  const result = nextStateFormulas(withKind(stg, others, 'input'), { effort });
  if ('limit' in result) return { reason: result.limit };
  if ('conflict' in result) return { reason: `a CSC conflict of ${result.conflict.signal} is left` };
  const gateOf = (formula: Formula): Gate => ({
    literals: formulaSize(formula),
    support: [...new Set(variablesOf(formula))].map((signal) => stg.signals[signal].name),
  });
  return new Map([...result.formulas].map(([name, formula]) => [name, gateOf(formula)]));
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
