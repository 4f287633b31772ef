// The long computations, by name. Each takes plain data and returns plain data, so it can run on a thread.
import type { Netlist } from '@stgkit/circuit';
import type { SourcePosition, Stg } from '@stgkit/net';
import { type FlowOptions, type Progress, runDecomposition, runSynthesis } from '@stgkit/orchestrator';
import { checkStg, countMarkings } from '@stgkit/statespace';
import { verifyCircuit, verifyComponents } from '@stgkit/verification';

export type Message =
  | { readonly progress: Progress }
  | { readonly result: unknown }
  | { readonly refusal: [reason: string, position: SourcePosition] };

export const jobs = {
  runSynthesis,
  runDecomposition,
  checkStg,
  countMarkings,
  verifyCircuit: (spec: Stg, options: FlowOptions & { netlist: Netlist }) =>
    verifyCircuit(spec, options.netlist, options),
  verifyComponents: (spec: Stg, options: FlowOptions & { components: Stg[]; hide?: string[] }) =>
    verifyComponents(spec, options.components, options),
};

export type Jobs = typeof jobs;
