// From a specification to components: partition, decompose, resolve, encode. Each step that can hit a limit
// is tried on the whole specification first, and then on the pieces that it can be cut into.
import { enlargeComponent, listConflicts, type Resolution, resolveConflicts } from '@stgkit/communication';
import { type Component, decompose } from '@stgkit/decomposition';
import { encode, type Encoding } from '@stgkit/encoding';
import { signalsOf, type Stg, withKind } from '@stgkit/net';
import type { StateGraph } from '@stgkit/statespace';
import type { Synthesis } from '@stgkit/synthesis';
import { type Job, planJobs } from './plan';
import type { Run } from './run';
import { synthesiseWide } from './wide';

export interface Part {
  readonly stg: Stg;
  /** The strategy that made it, and whether its gates come from a prefix. */
  readonly method: string;
  /** The inputs that it reads although they trigger none of its outputs. */
  readonly backtracked: readonly string[];
}

/** A part with complete state coding: with its state graph, or with its gates where that graph is too large. */
export type EncodedPart = Part &
  (
    | { readonly graph: StateGraph; readonly logic?: undefined }
    | { readonly graph?: undefined; readonly logic: Synthesis }
  );

export interface Limit {
  readonly limit: string;
}

/** The components as decomposition leaves them. */
export function plainComponents(spec: Stg, run: Run): Part[] {
  const [jobs] = planJobs(spec, run);
  return withPrivateSignals(
    spec,
    jobs.flatMap((job) => decomposed(job, run).map(partOf)),
  );
}

/** The components without irreducible conflicts. */
export function resolvedComponents(spec: Stg, run: Run): Part[] | Limit {
  return firstThatWorks(spec, run, (job) => {
    const resolution = resolved(job, decomposed(job, run), run);
    return resolution.resolved ? accept(resolution, run).map(partOf) : { limit: resolution.limit ?? '' };
  });
}

/** The components with complete state coding. */
export function encodedComponents(spec: Stg, run: Run): EncodedPart[] | Limit {
  return firstThatWorks(spec, run, (job) => encoded(job, run));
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

function firstThatWorks<T extends Part>(spec: Stg, run: Run, build: (job: Job) => T[] | Limit): T[] | Limit {
  let failure: Limit | undefined;
  for (const jobs of planJobs(spec, run)) {
    if (failure && jobs.length > 1)
      run.notes.push(`cut into ${jobs.length} pieces by handshakes, because of ${failure.limit}`);
    failure = undefined;
    const parts: T[] = [];
    for (const [done, job] of jobs.entries()) {
      run.position = jobs.length > 1 ? { done, total: jobs.length } : undefined;
      const built = build(job);
      if ('limit' in built) {
        failure = built;
        break;
      }
      parts.push(...built);
    }
    run.position = undefined;
    if (!failure) return withPrivateSignals(spec, parts);
    run.startOver();
  }
  return failure ?? [];
}

function decomposed({ stg, blocks }: Job, run: Run): Component[] {
  return run.stage('decompose', () => decompose(stg, blocks, run.decomposeOptions).components);
}

function resolved(job: Job, components: readonly Component[], run: Run): Resolution {
  return run.stage('resolve', () => resolveConflicts(job.stg, components, run.resolveOptions));
}

/** The components that get their gates from a prefix are set aside, unless the others' remedies need them. */
function encoded(job: Job, run: Run): EncodedPart[] | Limit {
  const components = decomposed(job, run);
  const { wide, others } = synthesiseWide(job.stg, components, run);
  const rest = others.length > 0 ? encodedOnGraphs(job, others, run) : [];
  if ('limit' in rest) return wide.length > 0 ? encodedOnGraphs(job, components, run) : rest;
  for (const { step } of wide) if (step) run.steps.push(step);
  return [...rest, ...wide.map(({ component, logic }) => ({ ...partOf(component), logic }))];
}

/** A component that cannot be encoded on its own is merged with a neighbour, until one can. */
function encodedOnGraphs(job: Job, start: readonly Component[], run: Run): EncodedPart[] | Limit {
  const encodings = new Map<Stg, Encoding>();
  let resolution = resolved(job, start, run);
  while (resolution.resolved) {
    const results = run.each('encode', resolution.components, ({ stg }) => {
      const encoding =
        encodings.get(stg) ?? encode(stg, { names: run.names, maxStates: run.options.maxStates });
      encodings.set(stg, encoding);
      return encoding;
    });
    const failure = results.find((result) => !result.encoded);
    if (!failure) {
      const components = accept(resolution, run);
      return results
        .filter((result) => result.encoded)
        .map(({ stg, graph, inserted }, i) => {
          for (const name of inserted) run.inserted.push({ name, role: 'state' });
          return { ...partOf(components[i]), stg, graph };
        });
    }
    const index = results.indexOf(failure);
    const larger = run.stage('resolve', () =>
      enlargeComponent(job.stg, resolution, index, 'merge', run.resolveOptions),
    );
    if (!larger)
      return {
        limit: `the component for ${resolution.components[index].block.outputs[0]}: ${failure.reason}`,
      };
    resolution = larger;
  }
  return { limit: resolution.limit ?? '' };
}

function accept({ components, inserted, steps }: Resolution, run: Run): Component[] {
  for (const signal of inserted) run.inserted.push(signal);
  for (const step of steps) run.steps.push(step);
  return components;
}

function partOf({ stg, method, backtracked }: Component): Part {
  return { stg, method, backtracked };
}

/** An internal signal of the specification stays internal unless another component reads it. */
function withPrivateSignals<T extends Part>(spec: Stg, parts: readonly T[]): T[] {
  const read = new Set(parts.flatMap(({ stg }) => signalsOf(stg, 'input')));
  const unread = signalsOf(spec, 'internal').filter((signal) => !read.has(signal));
  return parts.map((part) => ({ ...part, stg: withKind(part.stg, unread, 'internal') }));
}
