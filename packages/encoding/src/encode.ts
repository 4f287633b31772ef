// Resolves the reducible CSC conflicts of an STG by inserting internal signals.
//
// Needs a bounded, consistent, output-determinate STG whose state graph fits the budget. The result has CSC, is
// bisimilar to the STG once the new signals are hidden, delays no input and adds no hazard; all that is checked.
import type { FreshNames, Stg } from '@stgkit/net';
import {
  buildStateGraph,
  determinise,
  findCscConflicts,
  findIrreducibleConflicts,
  type StateGraph,
  stateMachineOf,
} from '@stgkit/statespace';
import { audit } from './audit';
import { freshSignals } from './fresh-signals';
import { applyInsertion } from './net-insertion';
import { realise } from './realise';
import { searchEncoding } from './search';

export interface EncodeOptions {
  /** Where the new signals' names come from. Share one among components that will be composed. */
  readonly names?: FreshNames;
  /** The most states of any state graph, with or without the new signals. */
  readonly maxStates?: number;
  /** Scales the search for fewer literals. 0 takes the first solution; the default is 1. */
  readonly effort?: number;
}

export type Encoding =
  | {
      readonly encoded: true;
      /** The STG with the state signals, which are internal. */
      readonly stg: Stg;
      /** Its deterministic state graph, which has CSC. */
      readonly graph: StateGraph;
      readonly inserted: string[];
    }
  | { readonly encoded: false; readonly reason: string };

export function encode(stg: Stg, options: EncodeOptions = {}): Encoding {
  const { maxStates = 200_000, effort = 1 } = options;
  if (!Number.isFinite(effort) || effort < 0) throw new RangeError(`the effort cannot be ${effort}`);
  const built = buildStateGraph(stg, { maxStates });
  const explored = built.graph ? determinise(built.graph, { maxStates }) : built;
  if (!explored.graph) {
    const { verdict } = explored;
    return { encoded: false, reason: verdict.verdict === 'refuted' ? verdict.message : verdict.limit };
  }
  const original = explored.graph;
  if (findCscConflicts(original).length === 0) return { encoded: true, stg, graph: original, inserted: [] };
  if (findIrreducibleConflicts(original, { limit: 1 }).length > 0) {
    return { encoded: false, reason: 'a CSC conflict is irreducible: only inputs lie between its states' };
  }

  const found = searchEncoding(original, { maxStates, effort });
  if (!found) {
    return { encoded: false, reason: `found no state signals that give CSC within ${maxStates} states` };
  }
  const inserted = found.signals.slice(original.signals.length).map(freshSignals(stg, options.names));
  const signals = [...original.signals, ...inserted.map((name) => ({ name, kind: 'internal' as const }))];
  const graph = { ...found, signals };
  const fault = audit(original, graph);
  if (fault) return { encoded: false, reason: `the state signals failed their check: ${fault}` };
  const net = built.graph === original ? asNet(stg, original, graph) : undefined;
  return { encoded: true, ...(net ?? asStateMachine(stg, graph)), inserted };
}

/** The STG with the graph's state signals inserted, and its own state graph, which is checked anew. */
export function asNet(
  stg: Stg,
  original: StateGraph,
  encoded: StateGraph,
): { stg: Stg; graph: StateGraph } | undefined {
  const insertion = realise(stg, original, encoded);
  if (!insertion) return undefined;
  const extended = applyInsertion(stg, insertion);
  const { graph } = buildStateGraph(extended, { maxStates: encoded.size });
  return graph && !audit(original, graph) ? { stg: extended, graph } : undefined;
}

function asStateMachine(stg: Stg, graph: StateGraph): { stg: Stg; graph: StateGraph } {
  const arcTransition = graph.arcTransition.map(() => -1);
  return { stg: stateMachineOf(graph, stg.name), graph: { ...graph, arcTransition } };
}
