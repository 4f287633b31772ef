// Runs the flow in every chosen combination of options, and takes the same figures from each run.
import { countLiterals } from '@stgkit/circuit';
import { InputError, type Stg } from '@stgkit/net';
import { type FlowResult, runSynthesis } from './flow';
import type { FlowOptions } from './run';

/** For each option, the values to try, by the names that the table shows. */
export type Axes = { readonly [Option in keyof FlowOptions]?: ReadonlyMap<string, FlowOptions[Option]> };

export interface CompareOptions {
  /** What all runs have in common. */
  readonly common?: FlowOptions;
  /** Makes one run, for example on a thread or with a time limit. The default is `runSynthesis`. */
  readonly run?: (spec: Stg, options: FlowOptions) => Promise<FlowResult>;
  /** Stops the sweep before its next run. */
  readonly signal?: AbortSignal;
}

export interface ComparisonRow {
  /** The name of the value on each axis. */
  readonly variant: Partial<Record<keyof FlowOptions, string>>;
  /** The figures are missing where the run built nothing. */
  readonly components?: number;
  readonly maxSignals?: number;
  readonly maxStates?: number;
  /** The signals that components read although they are no triggers. */
  readonly backtracks?: number;
  readonly insertedSignals?: number;
  readonly literals?: number;
  readonly seconds: number;
  /** `error` is unusable input. A run that was stopped is `undecided`. */
  readonly verdict: 'proved' | 'refuted' | 'undecided' | 'error';
  /** Why it is not proved. */
  readonly reason?: string;
}

type Variant = { readonly names: ComparisonRow['variant']; readonly options: FlowOptions };

/** A run that fails is a row like any other. */
export async function compareRuns(
  spec: Stg,
  axes: Axes,
  options: CompareOptions = {},
): Promise<ComparisonRow[]> {
  const { common, run = runSynthesis, signal } = options;
  const rows: ComparisonRow[] = [];
  for (const variant of variantsOf(axes)) {
    signal?.throwIfAborted();
    const started = performance.now();
    const figures = await run(spec, { ...common, ...variant.options }).then(figuresOf, failureOf);
    rows.push({
      variant: variant.names,
      ...figures,
      seconds: Math.round(performance.now() - started) / 1000,
    });
  }
  signal?.throwIfAborted();
  return rows;
}

function variantsOf(axes: Axes): Variant[] {
  return Object.entries(axes).reduce<Variant[]>(
    (variants, [option, values]) =>
      variants.flatMap(({ names, options }) =>
        [...values].map(([name, value]) => ({
          names: { ...names, [option]: name },
          options: { ...options, [option]: value },
        })),
      ),
    [{ names: {}, options: {} }],
  );
}

type Figures = Omit<ComparisonRow, 'variant' | 'seconds'>;

function figuresOf({ verification, netlist, components, inserted, steps }: FlowResult): Figures {
  const verdict = verification?.verdict ?? 'undecided';
  const reason =
    verification?.verdict === 'refuted'
      ? verification.cause
      : verification?.verdict === 'undecided'
        ? verification.limit
        : undefined;
  if (!netlist) return { verdict, reason };
  const most = (values: number[]): number => values.reduce((a, b) => Math.max(a, b), 0);
  const givenBack = steps.flatMap((step) => (step.remedy === 'backtrack' ? step.signals : []));
  return {
    components: components.length,
    maxSignals: most(components.map(({ stg }) => stg.signals.length)),
    maxStates: most(components.map(({ states = 0 }) => states)),
    backtracks: components.flatMap((component) => component.backtracked).length + givenBack.length,
    insertedSignals: inserted.length,
    literals: countLiterals(netlist.gates),
    verdict,
    reason,
  };
}

function failureOf(error: unknown): Figures {
  const reason = error instanceof Error ? error.message : String(error);
  return { verdict: error instanceof InputError ? 'error' : 'undecided', reason };
}
