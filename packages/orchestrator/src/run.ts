// What the stages of one run share: its options, its supply of names, its clock and its notes.
import type { Cell } from '@stgkit/circuit';
import type { ResolveOptions, Step } from '@stgkit/communication';
import {
  type DecomposeOptions,
  type Feasibility,
  type heuristics,
  strategies,
  type Strategy,
} from '@stgkit/decomposition';
import type { encodingMethods } from '@stgkit/encoding';
import { FreshNames, type InsertedSignal, type Stg } from '@stgkit/net';
import { type ReductionOptions } from '@stgkit/reduction';
import { askingOnce } from '@stgkit/reduction/internal';
import type { EngineName } from '@stgkit/statespace';
import type { Style } from '@stgkit/synthesis';
import { Pool } from './pool';

export type Stage = 'check' | 'partition' | 'decompose' | 'resolve' | 'encode' | 'synthesise' | 'verify';

export interface Progress {
  readonly stage: Stage;
  readonly done?: number;
  readonly total?: number;
}

export interface FlowOptions extends ReductionOptions {
  /** A way to group the outputs, or the groups themselves. The default is `auto`. */
  readonly partition?:
    'auto' | 'finest' | 'single' | keyof typeof heuristics | readonly (readonly string[])[];
  /** The most signals of a component that a heuristic merges. */
  readonly maxSignals?: number;
  readonly feasibility?: Feasibility;
  /** What checks the specification. The default is `auto`. */
  readonly engine?: EngineName;
  /** Accepts a specification that can stop for good. */
  readonly allowRest?: boolean;
  /** The default is `tree`. */
  readonly strategy?: keyof typeof strategies | Strategy;
  /** The remedy that is tried first on an irreducible conflict. */
  readonly remedy?: ResolveOptions['remedy'];
  /** The most states that one search may visit. The default depends on the size of the net. */
  readonly maxStates?: number;
  /** How state signals are found: by a method on the whole specification, or in each `component` alone. */
  readonly csc?: 'auto' | 'component' | keyof typeof encodingMethods;
  /** Scales the search for fewer literals. 0 takes the first solution; the default is 1. */
  readonly effort?: number;
  /** The form of the gates. The default is `complex`. */
  readonly style?: Style;
  /** A library to map to. Its cells then decide the form of the gates. */
  readonly cells?: readonly Cell[];
  /** Adds a reset input that is active at this level. */
  readonly reset?: 'high' | 'low';
  /** The most threads to work on. The default is 1, and the result is the same for any number. */
  readonly jobs?: number;
  readonly onProgress?: (progress: Progress) => void;
}

export class Run {
  readonly names: FreshNames;
  readonly pool: Pool;
  readonly decomposeOptions: DecomposeOptions;
  readonly inserted: InsertedSignal[] = [];
  readonly steps: Step[] = [];
  /** Where the run had to depart from what was asked. */
  readonly notes: string[] = [];
  readonly seconds: Partial<Record<Stage, number>> = {};
  /** Which of the pieces the run is at. */
  position?: { done: number; total: number };

  constructor(
    spec: Stg,
    public options: FlowOptions,
  ) {
    const { strategy: choice = 'tree', keepSafe, lp, autoConflicts, order } = options;
    const strategy = typeof choice === 'string' ? strategies[choice] : choice;
    this.decomposeOptions = { strategy, keepSafe, lp, order, autoConflicts: askingOnce(autoConflicts) };
    this.names = FreshNames.beside(spec);
    this.pool = new Pool(options.jobs ?? 1);
  }

  get resolveOptions(): ResolveOptions {
    const { remedy, maxStates } = this.options;
    const onProgress = (done: number, total: number): void => this.report({ stage: 'resolve', done, total });
    return { ...this.decomposeOptions, remedy, maxStates, names: this.names, onProgress };
  }

  /** Takes signals that are not to be synthesised out of a partition that the user wrote. */
  leaveOut(signals: ReadonlySet<string>): void {
    const { partition } = this.options;
    if (typeof partition !== 'object') return;
    this.options = {
      ...this.options,
      partition: partition.map((block) => block.filter((name) => !signals.has(name))),
    };
  }

  /** Forgets what an abandoned attempt inserted. */
  startOver(): void {
    this.inserted.length = this.steps.length = 0;
  }

  /** Does some of a stage's work, on that stage's time. */
  stage<T>(stage: Stage, work: () => T): T {
    this.report({ stage });
    const started = performance.now();
    try {
      return work();
    } finally {
      this.charge(stage, started);
    }
  }

  /** Maps over a stage's items and reports each. */
  each<T, U>(stage: Stage, items: readonly T[], work: (item: T) => U): U[] {
    return this.stage(stage, () =>
      items.map((item, done) => {
        this.report({ stage, done, total: items.length });
        return work(item);
      }),
    );
  }

  /** The same for work that may go on side by side. */
  async all<T, U>(stage: Stage, items: readonly T[], work: (item: T) => Promise<U>): Promise<U[]> {
    const started = performance.now();
    const results: U[] = [];
    let [next, done] = [0, 0];
    const drain = async (): Promise<void> => {
      for (let i = next++; i < items.length; i = next++) {
        this.report({ stage, done, total: items.length });
        results[i] = await work(items[i]);
        done++;
      }
    };
    await Promise.all(Array.from({ length: this.pool.width }, drain));
    this.charge(stage, started);
    return results;
  }

  private charge(stage: Stage, started: number): void {
    this.seconds[stage] = (this.seconds[stage] ?? 0) + (performance.now() - started) / 1000;
  }

  private report(progress: Progress): void {
    this.options.onProgress?.({ ...progress, ...this.position });
  }
}
