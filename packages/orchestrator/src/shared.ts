// State signals that all components share. They go into the specification, or a piece of it, before it is
// decomposed. Each block then reads what its gates read in the whole net, so no component has a conflict left,
// and decomposing costs no literals.
import { countLiterals, netsIn } from '@stgkit/circuit';
import type { Block, Component } from '@stgkit/decomposition';
import { encodingMethods } from '@stgkit/encoding';
import type { Stg } from '@stgkit/net';
import { reduce } from '@stgkit/reduction';
import { buildStateGraph, determinise, findCscConflicts, type StateGraph } from '@stgkit/statespace';
import { type Synthesis, synthesise, synthesiseFromPrefix } from '@stgkit/synthesis';
import { decomposed, isSmall, type Job, WHOLE_STATES } from './plan';
import type { Run } from './run';
import type { Solver, Unsolved } from './solver';

type MethodName = keyof typeof encodingMethods;

/** A net with complete state coding, and its gates as a whole where they could be found. */
interface Coded {
  readonly stg: Stg;
  readonly inserted: readonly string[];
  readonly logic?: Logic;
}

interface Logic {
  readonly supports: ReadonlyMap<string, readonly string[]>;
  readonly literals: number;
}

/** With more states than this for each transition, a net is searched better in projections than as a whole. */
const CONCURRENT_STATES = 40;

/** The job with the state signals of the method that the user named. */
export async function sharedByMethod(job: Job, method: MethodName, run: Run): Promise<Job | Unsolved> {
  const coded = await byMethod(reduced(job, run), method, run);
  return 'reason' in coded ? coded : jobWith(job, coded, run);
}

/** The job with shared state signals, or else unchanged. `isWhole` says that it is no mere piece. */
export async function sharedIfBetter(job: Job, isWhole: boolean, solver: Solver, run: Run): Promise<Job> {
  const isDecomposed = job.blocks.length > 1;
  if (!isDecomposed && !(isWhole && isConcurrent(job.stg))) return job;
  const small = isSmall(job.stg);
  if (!small) {
    const components = decomposed(job, run);
    if (!run.stage('resolve', () => components.some(showsConflict))) return { ...job, components };
  }
  const stg = reduced(job, run);
  const candidates: Coded[] = [];
  if (small) {
    const solutions = await solver.solve([stg]);
    if (!('reason' in solutions)) candidates.push({ ...solutions[0], logic: logicOf(solutions[0].logic) });
  }
  const hasCsc = candidates[0]?.inserted.length === 0;
  if (hasCsc && !isDecomposed) return job;
  if (!hasCsc && (!small || isConcurrent(stg))) {
    const coded = await byMethod(stg, 'projection', run);
    if (!('reason' in coded)) candidates.push(coded);
  }
  const literalsOf = ({ logic }: Coded): number => logic?.literals ?? Infinity;
  const [best] = candidates.sort((a, b) => literalsOf(a) - literalsOf(b));
  return best ? jobWith(job, best, run) : job;
}

async function byMethod(stg: Stg, method: MethodName, run: Run): Promise<Coded | Unsolved> {
  const { maxStates, effort } = run.options;
  const [result] = await run.all('encode', [stg], (net) =>
    encodingMethods[method].encode(net, { maxStates, effort, names: run.names }),
  );
  if (!result.encoded) return result;
  const logic = result.logic ?? run.stage('synthesise', () => gatesOf(result.stg, effort));
  return { stg: result.stg, inserted: result.inserted, logic };
}

function gatesOf(stg: Stg, effort?: number): Logic | undefined {
  const graph = smallGraph(stg);
  const result = graph ? synthesise(graph, { effort }) : synthesiseFromPrefix(stg, { effort });
  return 'gates' in result ? logicOf(result) : undefined;
}

function logicOf({ gates }: Synthesis): Logic {
  const supports = new Map(gates.map(({ output, expression }) => [output, [...netsIn(expression)]]));
  return { supports, literals: countLiterals(gates) };
}

function jobWith(job: Job, { stg, inserted, logic }: Coded, run: Run): Job {
  for (const name of inserted) run.inserted.push({ name, role: 'state' });
  const readBy = (outputs: readonly string[]): string[] =>
    outputs.flatMap((name) => logic?.supports.get(name) ?? []);
  const blocks = withStateSignals(job, inserted, readBy).map(({ outputs, inputs = [] }) => ({
    outputs,
    inputs: [...new Set([...inputs, ...readBy(outputs)])].filter((name) => !outputs.includes(name)),
  }));
  return { stg, blocks, isFinest: job.isFinest };
}

/** In the finest partition a state signal gets a block of its own, and in others it joins one that reads it. */
function withStateSignals(
  { blocks, isFinest }: Job,
  signals: readonly string[],
  readBy: (outputs: readonly string[]) => string[],
): Block[] {
  if (isFinest) return [...blocks, ...signals.map((signal) => ({ outputs: [signal] }))];
  const extended = blocks.map((block) => ({ ...block, outputs: [...block.outputs] }));
  for (const signal of signals) {
    const reader = extended.find(({ outputs }) => readBy(outputs).includes(signal));
    (reader ?? extended[0]).outputs.push(signal);
  }
  return extended;
}

function reduced({ stg }: Job, run: Run): Stg {
  const hasDummies = stg.transitions.some(({ label }) => !label);
  return hasDummies ? run.stage('decompose', () => reduce(stg, { keepSafe: true }).stg) : stg;
}

function showsConflict({ stg }: Component): boolean {
  const graph = smallGraph(stg);
  return graph !== undefined && findCscConflicts(graph).length > 0;
}

function smallGraph(stg: Stg): StateGraph | undefined {
  const { graph } = buildStateGraph(stg, { maxStates: WHOLE_STATES });
  return graph && determinise(graph).graph;
}

function isConcurrent(stg: Stg): boolean {
  return !buildStateGraph(stg, { maxStates: CONCURRENT_STATES * stg.transitions.length }).graph;
}
