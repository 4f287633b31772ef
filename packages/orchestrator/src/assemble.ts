// Joins the components' gates and the MUTEX elements into one netlist.
import { type Gate, type Netlist, withoutBuffers } from '@stgkit/circuit';
import { type Mutex, signalsOf, type Stg } from '@stgkit/net';
import { initialValues } from '@stgkit/statespace';

export interface Logic {
  readonly gates: readonly Gate[];
  readonly initiallyHigh: readonly string[];
}

export function assemble(spec: Stg, parts: readonly Logic[], mutexes: readonly Mutex[]): Netlist {
  return withoutBuffers(wire(spec, parts, mutexes));
}

/** Leaves every gate as it is. */
export function wire(spec: Stg, parts: readonly Logic[], mutexes: readonly Mutex[] = []): Netlist {
  const inputs = signalsOf(spec, 'input');
  const gates = parts.flatMap((part) => part.gates);
  const high = new Set(parts.flatMap((part) => part.initiallyHigh));
  const values = initialValues(spec);
  return {
    name: spec.name,
    inputs,
    outputs: signalsOf(spec, 'output'),
    gates,
    ...(mutexes.length > 0 && { mutexes }),
    initiallyHigh: [
      ...[...inputs, ...mutexes.flatMap((mutex) => mutex.grants)].filter((name) => values.get(name)),
      ...gates.map((gate) => gate.output).filter((name) => high.has(name)),
    ],
  };
}
