// Both results of a synthesis, held to one search of their specification.
import type { Netlist } from '@stgkit/circuit';
import type { Stg, Verdict } from '@stgkit/net';
import { judgeCircuit } from './circuit';
import { judgeComponents, type VerifyComponentsOptions } from './components';
import type { Cause } from './model';
import { Specification } from './specification';

const LEAST_STEPS = 3_000_000;

export interface ImplementationVerdicts {
  readonly circuit: Verdict<Cause>;
  readonly components: Verdict<Cause>;
}

/** Once the circuit is proved, the components get about as much work as that took, unless `maxStates` allows more. */
export function verifyImplementation(
  specification: Stg,
  { netlist, components }: { readonly netlist: Netlist; readonly components: readonly Stg[] },
  options: VerifyComponentsOptions = {},
): ImplementationVerdicts {
  let shared: Specification | undefined;
  const searched = (): Specification => (shared ??= new Specification(specification, options));
  let spent = 0;
  const circuit = judgeCircuit(
    specification,
    netlist,
    { ...options, onSpent: (steps) => (spent += steps) },
    searched,
  );
  const maxSteps = circuit.verdict === 'proved' ? LEAST_STEPS + 2 * spent : undefined;
  return {
    circuit,
    components: judgeComponents(specification, components, { ...options, maxSteps }, searched),
  };
}
