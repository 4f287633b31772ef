// Joins the components' gates into one netlist.
import { type Gate, type Netlist, withoutBuffers } from '@stgkit/circuit';
import { signalsOf, type Stg } from '@stgkit/net';
import { initialValues } from '@stgkit/statespace';

export interface Logic {
  readonly gates: readonly Gate[];
  readonly initiallyHigh: readonly string[];
}

export function assemble(spec: Stg, parts: readonly Logic[]): Netlist {
  const inputs = signalsOf(spec, 'input');
  const gates = parts.flatMap((part) => part.gates);
  const high = new Set(parts.flatMap((part) => part.initiallyHigh));
  const values = initialValues(spec);
  return withoutBuffers({
    name: spec.name,
    inputs,
    outputs: signalsOf(spec, 'output'),
    gates,
    initiallyHigh: [
      ...inputs.filter((name) => values.get(name)),
      ...gates.map((gate) => gate.output).filter((name) => high.has(name)),
    ],
  });
}
