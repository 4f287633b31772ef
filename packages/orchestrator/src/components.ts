// From a specification to components: partition, decompose, resolve, encode. Each step that can hit a limit
// is tried on the whole specification first, and then on the pieces that it can be cut into.
import { listConflicts, type Resolution, resolveConflicts } from '@stgkit/communication';
import { enlargeComponent } from '@stgkit/communication/internal';
import type { Component } from '@stgkit/decomposition';
import { signalsOf, type Stg, withKind } from '@stgkit/net';
import type { Synthesis } from '@stgkit/synthesis';
import { decomposed, type Job, planJobs, wholeJob } from './plan';
import type { Run } from './run';
import { sharedByMethod, sharedIfBetter } from './shared';
import { Solver } from './solver';
import { synthesiseWide, type WideComponent } from './wide';

export interface Part {
  readonly stg: Stg;
  /** The strategy that made it, and whether its gates come from a prefix. */
  readonly method: string;
  /** The inputs that it reads although they trigger none of its outputs. */
  readonly backtracked: readonly string[];
}

/** A part with complete state coding, and its gates. Its states are not counted where those come from a prefix. */
export interface SolvedPart extends Part {
  readonly logic: Synthesis;
  readonly states?: number;
}

export interface Limit {
  readonly limit: string;
}

/** From this size on, the two proofs alone take longer than a thread needs to warm up. */
const TRANSITIONS_WORTH_THREADS = 1000;

/** The components as decomposition leaves them. */
export function plainComponents(spec: Stg, run: Run): Part[] {
  const [jobs] = planJobs(spec, run);
  return withPrivateSignals(
    spec,
    jobs.flatMap((job) => decomposed(job, run).map(partOf)),
    run,
  );
}

/** The components without irreducible conflicts. */
export function resolvedComponents(spec: Stg, run: Run): Promise<Part[] | Limit> {
  return firstThatWorks(spec, run, (jobs) =>
    inTurn(jobs, run, (job) => {
      const resolution = resolved(job, decomposed(job, run), run);
      return resolution.resolved ? accept(resolution, run).map(partOf) : { limit: resolution.limit ?? '' };
    }),
  );
}

/** The components with complete state coding and their gates. */
export async function solvedComponents(spec: Stg, run: Run): Promise<SolvedPart[] | Limit> {
  const { csc = 'auto', remedy } = run.options;
  if (spec.transitions.length >= TRANSITIONS_WORTH_THREADS) run.pool.start();
  const solver = new Solver(run);
  if (csc !== 'auto' && csc !== 'component') {
    const job = await sharedByMethod(wholeJob(spec, run), csc, run);
    const outcome = 'reason' in job ? { limit: job.reason } : await solvedJobs([job], solver, run);
    if (!('limit' in outcome)) return withPrivateSignals(spec, outcome, run);
    run.notes.push(`the method ${csc} failed, and auto stood in: ${outcome.limit}`);
    run.startOver();
  }
  const mayShare = csc !== 'component' && (remedy ?? 'auto') === 'auto';
  return firstThatWorks(spec, run, (jobs) => (mayShare ? solvedSharing : solvedJobs)(jobs, solver, run));
}

/** The states and irreducible conflicts of a part, each conflict as the edges that lead into it. */
export function conflictsOf(
  { stg, method, backtracked }: Part,
  run: Run,
): { states?: number; irreducibleConflicts: string[] } {
  const component = { stg, method, backtracked, block: { outputs: signalsOf(stg, 'output', 'internal') } };
  const [{ states, conflicts }] = listConflicts([component], { maxStates: run.options.maxStates, limit: 5 });
  const irreducibleConflicts = conflicts.map(
    ({ kind, trace, paths }) =>
      `${kind}: ${paths.flatMap((path) => path.join(' ') || []).join(' or ')} ${trace.length > 0 ? `after ${trace.join(' ')}` : 'from the start'}`,
  );
  return { states, irreducibleConflicts };
}

type Outcome<T> = T[] | Limit;

async function firstThatWorks<T extends Part>(
  spec: Stg,
  run: Run,
  build: (jobs: Job[]) => Promise<Outcome<T>>,
): Promise<Outcome<T>> {
  let outcome: Outcome<T> = [];
  for (const jobs of planJobs(spec, run)) {
    if ('limit' in outcome && jobs.length > 1) {
      run.notes.push(`cut into ${jobs.length} pieces by handshakes, because of ${outcome.limit}`);
    }
    outcome = await build(jobs);
    if (!('limit' in outcome)) return withPrivateSignals(spec, outcome, run);
    run.startOver();
  }
  return outcome;
}

/** With shared state signals, unless that leads to a limit. */
async function solvedSharing(jobs: Job[], solver: Solver, run: Run): Promise<Outcome<SolvedPart>> {
  const before = { inserted: run.inserted.length, steps: run.steps.length };
  const plain = solver.plain();
  const shared = await inTurn(jobs, run, async (job) => [
    await sharedIfBetter(job, jobs.length === 1, plain, run),
  ]);
  if ('limit' in shared) return shared;
  const outcome = await solvedJobs(shared, solver, run);
  if (!('limit' in outcome) || shared.every((job, i) => job.blocks === jobs[i].blocks)) return outcome;
  run.inserted.length = before.inserted;
  run.steps.length = before.steps;
  return solvedJobs(jobs, solver, run);
}

async function solvedJobs(jobs: Job[], solver: Solver, run: Run): Promise<Outcome<SolvedPart>> {
  const drafts = await inTurn(jobs, run, (job) => draftOf(job, run));
  if ('limit' in drafts) return drafts;
  await solver.prepare(drafts.flatMap(({ resolution }) => resolution.components.map(({ stg }) => stg)));
  return inTurn(drafts, run, (draft) => solved(draft, solver, run));
}

/** All that the items give, or the first limit. */
async function inTurn<T, U>(
  items: readonly T[],
  run: Run,
  work: (item: T) => Outcome<U> | Promise<Outcome<U>>,
): Promise<Outcome<U>> {
  const results: U[][] = [];
  try {
    for (const [done, item] of items.entries()) {
      run.position = items.length > 1 ? { done, total: items.length } : undefined;
      const outcome = await work(item);
      if ('limit' in outcome) return outcome;
      results.push(outcome);
    }
    return results.flat();
  } finally {
    run.position = undefined;
  }
}

function resolved(job: Job, components: readonly Component[], run: Run): Resolution {
  return run.stage('resolve', () => resolveConflicts(job.stg, components, run.resolveOptions));
}

/** A job whose components either have their gates from a prefix, or are free of irreducible conflicts. */
interface Draft {
  readonly job: Job;
  readonly wide: readonly WideComponent[];
  readonly resolution: Resolution;
}

/** The components that get their gates from a prefix are set aside, unless the others' remedies need them. */
function draftOf(job: Job, run: Run): Outcome<Draft> {
  const components = decomposed(job, run);
  const { wide, others } = synthesiseWide(job.stg, components, run);
  let draft: Draft = { job, wide, resolution: resolved(job, others, run) };
  if (!draft.resolution.resolved && wide.length > 0)
    draft = { job, wide: [], resolution: resolved(job, components, run) };
  return draft.resolution.resolved ? [draft] : { limit: draft.resolution.limit ?? '' };
}

/** A component that cannot be encoded on its own is merged with a neighbour, until one can. */
async function solved(
  { job, wide, resolution }: Draft,
  solver: Solver,
  run: Run,
): Promise<Outcome<SolvedPart>> {
  for (;;) {
    const solutions = await solver.solve(resolution.components.map(({ stg }) => stg));
    if (!('reason' in solutions)) {
      const parts = accept(resolution, run).map((component, i): SolvedPart => {
        const { inserted, ...solution } = solutions[i];
        for (const name of inserted) run.inserted.push({ name, role: 'state' });
        return { ...partOf(component), ...solution };
      });
      for (const { step } of wide) if (step) run.steps.push(step);
      return [...parts, ...wide.map(({ component, logic }) => ({ ...partOf(component), logic }))];
    }
    const { index, reason } = solutions;
    const larger = run.stage('resolve', () =>
      enlargeComponent(job.stg, resolution, index, 'merge', run.resolveOptions),
    );
    if (!larger)
      return { limit: `the component for ${resolution.components[index].block.outputs[0]}: ${reason}` };
    resolution = larger;
  }
}

function accept({ components, inserted, steps }: Resolution, run: Run): Component[] {
  for (const signal of inserted) run.inserted.push(signal);
  for (const step of steps) run.steps.push(step);
  return components;
}

function partOf({ stg, method, backtracked }: Component): Part {
  return { stg, method, backtracked };
}

/** A state signal, or an internal signal of the specification, is internal unless another component reads it. */
function withPrivateSignals<T extends Part>(spec: Stg, parts: readonly T[], run: Run): T[] {
  const read = new Set(parts.flatMap(({ stg }) => signalsOf(stg, 'input')));
  const states = run.inserted.filter(({ role }) => role === 'state').map(({ name }) => name);
  const unread = new Set([...signalsOf(spec, 'internal'), ...states].filter((signal) => !read.has(signal)));
  return parts.map((part) => ({
    ...part,
    stg: withKind(
      part.stg,
      signalsOf(part.stg, 'output').filter((name) => unread.has(name)),
      'internal',
    ),
  }));
}
