// Resolves CSC conflicts on the net, without a state graph. After Carmona and Cortadella, "Encoding large
// asynchronous controllers with ILP techniques".
//
// Needs a safe, consistent STG. Each round takes a conflict from the unfolding prefix and inserts the signal
// that an integer program finds for it. The next prefix checks that signal's consistency exactly, and the last
// one proves CSC. The method is incomplete: it only puts edges in series with the transitions that are there.
import { indexNet, signalsOf, type Stg } from '@stgkit/net';
import { type IntegerSolver, loadIntegerSolver } from '@stgkit/solvers/internal';
import { findSupports } from '@stgkit/statespace/internal';
import type { EncodingMethod, MethodResult } from '../methods';
import { freshSignals } from '../fresh-signals';
import { conflictsAlong } from './conflicts';
import { SignalProgram } from './program';
import { type PlacedEdge, withoutSignal, withSignal } from './slots';

/** How many signals may be inserted that only make room for another. */
const MAX_DETOURS = 4;

export const ilp: EncodingMethod = {
  name: 'ilp',
  summary: 'finds state signals by integer programming on the marking equation, without a state graph',
  async encode(spec, options) {
    const freshName = freshSignals(spec, options.names);
    const inserted: string[] = [];
    let solver: IntegerSolver | undefined;
    let stg = spec;
    let detours = 0;
    for (let coding = checkCoding(stg); !('supports' in coding); coding = checkCoding(stg)) {
      if ('limit' in coding)
        return { encoded: false, reason: `the prefix cannot decide CSC: ${coding.limit}` };
      if (inserted.length >= spec.transitions.length) {
        return { encoded: false, reason: `a CSC conflict is left after ${inserted.length} state signals` };
      }
      solver ??= await loadIntegerSolver();
      const { traces } = coding.conflict;
      let edges = findSignal(stg, traces, true, solver);
      if (!edges && detours++ < MAX_DETOURS) edges = findSignal(stg, traces, false, solver);
      if (!edges) {
        const [first, second] = traces.map((trace) =>
          trace.filter((id) => spec.transitions.some((t) => t.id === id)).join(' '),
        );
        return {
          encoded: false,
          reason: `found no state signal that tells "${first}" from "${second}" and delays no input`,
        };
      }
      const name = freshName();
      inserted.push(name);
      stg = withSignal(stg, name, edges);
    }
    return withoutNeedless(stg, inserted);
  },
};

function checkCoding(stg: Stg): ReturnType<typeof findSupports> {
  return findSupports(stg, signalsOf(stg, 'output', 'internal'));
}

function findSignal(
  stg: Stg,
  traces: readonly (readonly string[])[],
  stable: boolean,
  solver: IntegerSolver,
): PlacedEdge[] | undefined {
  const net = indexNet(stg);
  const [target, ...others] = conflictsAlong(net, traces);
  const program = new SignalProgram(net);
  program.require(target, stable);
  for (const conflict of others) program.prefer(conflict);
  return program.solve(solver);
}

/** Greedily drops each signal that CSC holds without. */
function withoutNeedless(encoded: Stg, signals: readonly string[]): MethodResult {
  let stg = encoded;
  const inserted: string[] = [];
  for (const signal of signals) {
    const smaller = withoutSignal(stg, signal);
    if (smaller && 'supports' in checkCoding(smaller)) stg = smaller;
    else inserted.push(signal);
  }
  return { encoded: true, stg, inserted };
}
