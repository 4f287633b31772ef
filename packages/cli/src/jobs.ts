// The long computations, by name. Each takes plain data and returns plain data, so it can run on a thread.
import type { Netlist } from '@stgkit/circuit';
import type { HandshakeNetlist } from '@stgkit/handshake';
import type { SourcePosition, Stg } from '@stgkit/net';
import {
  type FlowOptions,
  type Progress,
  type ResynthesisResult,
  runDecomposition,
  runEncoding,
  runReduction,
  runResynthesis,
  runSynthesis,
} from '@stgkit/orchestrator';
import type { AutoConflictQuestion } from '@stgkit/reduction';
import { checkPage, flowPage, resynthesisPage, writeSvg } from '@stgkit/report';
import {
  buildStateGraph,
  stateMachineOf,
  checkStg,
  countMarkings,
  countMarkingsSymbolically,
  findInterference,
} from '@stgkit/statespace';
import { coverOf } from '@stgkit/structure';
import { toBurstMode } from '@stgkit/synthesis';
import {
  verifyCircuit,
  verifyComponents,
  type VerifyComponentsOptions,
  type VerifyOptions,
} from '@stgkit/verification';

export type Message =
  | { readonly progress: Progress }
  | { readonly question: AutoConflictQuestion }
  | { readonly result: unknown }
  | { readonly refusal: [reason: string, position: SourcePosition] };

export const jobs = {
  runSynthesis,
  runDecomposition,
  runResynthesis,
  checkStg,
  countMarkings: (stg: Stg, options: FlowOptions) =>
    countMarkings(stg, options) ?? countMarkingsSymbolically(stg, options),
  coverOf,
  findInterference,
  runEncoding,
  runReduction,
  stateMachine: (stg: Stg, options: FlowOptions) => {
    const { graph, verdict } = buildStateGraph(stg, options);
    return graph ? stateMachineOf(graph, stg.name) : verdict;
  },
  writeSvg,
  flowPage,
  checkPage,
  resynthesisPage: (design: HandshakeNetlist, result: ResynthesisResult) =>
    resynthesisPage(design.name, result),
  toBurstModes: (stgs: Stg[], options: FlowOptions) => stgs.map((stg) => toBurstMode(stg, options)),
  verifyCircuit: (spec: Stg, options: VerifyOptions & { netlist: Netlist }) =>
    verifyCircuit(spec, options.netlist, options),
  verifyComponents: (spec: Stg, options: VerifyComponentsOptions & { components: Stg[] }) =>
    verifyComponents(spec, options.components, options),
};

export type Jobs = typeof jobs;

export interface Order {
  readonly name: keyof Jobs;
  readonly input: unknown;
  readonly options: object;
  /** Whether to add a linear solver to the options. */
  readonly lp?: boolean;
  /** Where the user's answers arrive, if they are to be asked. */
  readonly answers?: Int32Array;
}
