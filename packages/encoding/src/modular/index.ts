// Resolves CSC conflicts output by output. After Puri and Gu, "A modular partitioning approach for asynchronous
// circuit synthesis": SAT finds state signals in an output's small module, and they are propagated to the whole.
//
// Needs a bounded, consistent STG whose state graph fits the budget. Since no input may wait, a module can be
// too small to have a solution, and then gets hidden signals back. The result is checked against the original.
import type { Stg } from '@stgkit/net';
import {
  buildStateGraph,
  determinise,
  findIrreducibleConflicts,
  type StateGraph,
  stateMachineOf,
} from '@stgkit/statespace';
import { audit, originsOf } from '../audit';
import { asNet, type EncodeOptions } from '../encode';
import type { EncodingMethod, MethodResult } from '../methods';
import { insertSignal, type Switching } from '../state-signal';
import { assignSignals } from './assignment';
import { freshSignals } from '../fresh-signals';
import { type Module, modulesOf } from './module';

const MAX_STATES = 20_000;
const MAX_SIGNALS_PER_MODULE = 5;
const MAX_PAIRS = 50_000;

export const sat: EncodingMethod = {
  name: 'sat',
  summary: 'finds state signals by SAT, output by output, on projections of the state graph',
  encode: async (stg, options) => encodeByModules(stg, options),
};

function encodeByModules(stg: Stg, { maxStates = MAX_STATES, names }: EncodeOptions): MethodResult {
  const built = buildStateGraph(stg, { maxStates });
  const { graph: original, verdict } = built.graph ? determinise(built.graph, { maxStates }) : built;
  if (!original)
    return { encoded: false, reason: verdict.verdict === 'refuted' ? verdict.message : verdict.limit };
  if (isIrreducible(original)) {
    return { encoded: false, reason: 'a CSC conflict is irreducible: only inputs lie between its states' };
  }
  const solved = solveOutputs(original, maxStates);
  if (typeof solved === 'string') return { encoded: false, reason: solved };
  if (solved === original) return { encoded: true, stg, inserted: [] };

  const freshName = freshSignals(stg, names);
  const inserted = solved.signals.slice(original.signals.length).map(() => freshName());
  const signals = [...original.signals, ...inserted.map((name) => ({ name, kind: 'internal' as const }))];
  const graph = { ...solved, signals };
  const fault = audit(original, graph);
  if (fault) return { encoded: false, reason: `the state signals failed their check: ${fault}` };
  const net = built.graph === original ? asNet(stg, original, graph)?.stg : undefined;
  return { encoded: true, stg: net ?? stateMachineOf(graph, stg.name), inserted };
}

/** The graph with CSC, or the reason why there is none. New signals can give an earlier output new conflicts. */
function solveOutputs(original: StateGraph, maxStates: number): StateGraph | string {
  let graph = original;
  for (let modules = nextModules(graph); modules; modules = nextModules(graph)) {
    const added = graph.signals.length - original.signals.length;
    if (added > 4 * original.signals.length) return `a CSC conflict is left after ${added} state signals`;
    const next = solveOutput(graph, modules);
    if (!next)
      return `found no state signals for ${graph.signals[modules[0].output].name || 'a state signal'}`;
    if (next.size > maxStates) return `more than ${maxStates} states with the state signals`;
    graph = next;
  }
  return graph;
}

function nextModules(graph: StateGraph): Module[] | undefined {
  for (const [output, { kind }] of graph.signals.entries()) {
    const modules = kind === 'input' ? [] : modulesOf(graph, output);
    if (modules.length > 0) return modules;
  }
  return undefined;
}

/** Takes as few signals as will do, in the smallest module that has a solution with so few. */
function solveOutput(graph: StateGraph, modules: readonly Module[]): StateGraph | undefined {
  const pairsOf = ({ groups }: Module): number =>
    groups.reduce((sum, { length }) => sum + (length * (length - 1)) / 2, 0);
  for (let count = 1; count <= MAX_SIGNALS_PER_MODULE; count++) {
    for (const module of modules.filter((candidate) => pairsOf(candidate) <= MAX_PAIRS)) {
      const assignment = assignSignals(graph, module, count);
      const next = assignment && propagate(graph, assignment);
      if (next && !isIrreducible(next)) return next;
    }
  }
  return undefined;
}

function propagate(graph: StateGraph, assignment: readonly (readonly boolean[])[]): StateGraph | undefined {
  let extended: StateGraph | undefined = graph;
  for (const excited of assignment) {
    if (!extended) break;
    const isExcited: boolean[] = Array.from(originsOf(extended, graph), (origin) => excited[origin]);
    extended = insertSignal(extended, [switchingOf(extended, isExcited)]);
  }
  return extended;
}

function switchingOf({ size, firstArc, arcTarget }: StateGraph, excited: readonly boolean[]): Switching {
  const triggers: number[] = [];
  const delayed: number[] = [];
  for (let state = 0; state < size; state++) {
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      if (excited[state] !== excited[arcTarget[arc]]) (excited[state] ? delayed : triggers).push(arc);
    }
  }
  return { triggers, delayed, region: [...excited.keys()].filter((state) => excited[state]) };
}

function isIrreducible(graph: StateGraph): boolean {
  return findIrreducibleConflicts(graph, { limit: 1 }).length > 0;
}
