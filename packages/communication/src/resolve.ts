// Frees components of irreducible CSC conflicts, one conflict at a time.
// Needs a correct decomposition of the specification, and returns a correct one of the specification with the
// inserted signals. It ends because each step uses up something finite: a hidden signal, a component, or an
// entry/exit pair. Where no remedy helps, the last resort is one component that sees everything, so it
// succeeds on every implementable specification whose state graph fits.
import type { Component, DecomposeOptions } from '@stgkit/decomposition';
import { FreshNames, type InsertedSignal, type Stg } from '@stgkit/net';
import { askingOnce } from '@stgkit/reduction/internal';
import { backtrack, completeCoding, reduceConflicts } from './backtrack';
import { communicate, retract } from './communicate';
import { DEFAULT_MAX_STATES, examine, type Part } from './conflicts';
import { blockOf, Context, type Remedy, type RemedyName, type System } from './context';
import { type Channel, insertGyroscopes } from './gyroscope';
import { mend } from './mend';
import { merge } from './merge';

export interface ResolveOptions extends DecomposeOptions {
  readonly remedy?: 'auto' | RemedyName;
  /** The most states that one component may have. */
  readonly maxStates?: number;
  readonly names?: FreshNames;
  /** Told how many components are free of irreducible conflicts. Both figures can fall. */
  readonly onProgress?: (done: number, total: number) => void;
}

export interface Step {
  readonly remedy: RemedyName;
  /** The outputs of the component before the step. */
  readonly outputs: string[];
  /** The signals that were inserted, given to the component, or merged into it. */
  readonly signals: string[];
  /** The remedy that was asked for, if it failed and this one stood in. */
  readonly insteadOf?: RemedyName;
}

export interface Resolution {
  readonly resolved: boolean;
  /** Why not. */
  readonly limit?: string;
  /** With the inserted signals, as internal ones. */
  readonly specification: Stg;
  readonly components: Component[];
  readonly inserted: InsertedSignal[];
  /** Where the inserted signals toggle. */
  readonly channels: readonly Channel[];
  readonly steps: Step[];
}

/** In the order in which they are tried. */
const remedies = new Map<RemedyName, Remedy>([
  ['backtrack', backtrack],
  ['communication', communicate],
  ['merge', merge],
]);

export function resolveConflicts(
  stg: Stg,
  components: readonly Component[],
  options: ResolveOptions = {},
): Resolution {
  const run = new Run(stg, resolutionOf(stg, components, [], []), options);
  return run.explore() ?? run.resolve();
}

/**
 * Merges one component of a resolution with a neighbour, or gives it more signals to read, also if its
 * conflicts are all reducible, and then resolves what that brought up. `stg` is the specification that the
 * resolution started from. Returns nothing if the remedy does not apply or the result is not resolved.
 */
export function enlargeComponent(
  stg: Stg,
  resolution: Resolution,
  index: number,
  remedy: 'merge' | 'backtrack',
  options: ResolveOptions = {},
): Resolution | undefined {
  if (!resolution.components[index]) throw new RangeError(`there is no component ${index}`);
  const run = new Run(stg, resolution, options);
  if (run.explore() || !run.enlarge(index, remedy)) return undefined;
  const result = run.resolve();
  return result.resolved ? result : undefined;
}

type Note = Pick<Step, 'insteadOf'>;

class Run {
  private readonly context: Context;
  private readonly named?: RemedyName;
  private steps: Step[];
  private system: System;

  constructor(
    private readonly stg: Stg,
    private readonly start: Resolution,
    private readonly options: ResolveOptions,
  ) {
    const { remedy = 'auto', maxStates = DEFAULT_MAX_STATES } = options;
    if (remedy !== 'auto' && !remedies.has(remedy)) throw new RangeError(`there is no remedy ${remedy}`);
    this.context = new Context(stg, maxStates, options.names ?? FreshNames.beside(start.specification), {
      ...options,
      autoConflicts: askingOnce(options.autoConflicts),
    });
    this.named = remedy === 'auto' ? undefined : remedy;
    this.steps = [...start.steps];
    this.system = { parts: [], channels: start.channels };
  }

  /** Builds the state graphs. If a component has none, returns the outcome of the run. */
  explore(): Resolution | undefined {
    const parts: Part[] = [];
    for (const component of this.start.components) {
      const part = examine(component, this.context.maxStates);
      if (part.graph) {
        parts.push(part);
        continue;
      }
      const mended = mend(this.context, part, this.system.channels);
      if (!mended) return this.lastResort(this.start, `${nameOf(component)}: ${part.limit}`);
      parts.push(mended.part);
      this.record('backtrack', part.component, mended.added, this.standingInFor('backtrack'));
    }
    this.system = { ...this.system, parts };
    return undefined;
  }

  enlarge(index: number, name: 'merge' | 'backtrack'): boolean {
    const part = this.system.parts[index];
    return this.apply(name, name === 'merge' ? merge : reduceConflicts, part);
  }

  resolve(): Resolution {
    for (let part = this.nextCritical(); part; part = this.nextCritical()) {
      if (this.treat(part)) continue;
      const limit = `an irreducible conflict that no remedy removed within the budget of ${this.context.maxStates} states`;
      return this.lastResort(this.current(), `${nameOf(part.component)}: ${limit}`);
    }
    this.retractGyroscopes();
    if (this.named === undefined || this.named === 'backtrack') {
      for (const part of this.system.parts) this.apply('backtrack', completeCoding, part);
    }
    return this.current();
  }

  private nextCritical(): Part | undefined {
    const { parts } = this.system;
    const critical = parts.filter((part) => part.irreducible.length > 0);
    this.options.onProgress?.(parts.length - critical.length, parts.length);
    return critical[0];
  }

  private treat(part: Part): boolean {
    const order = [...remedies].sort(([a], [b]) => Number(b === this.named) - Number(a === this.named));
    return order.some(([name, remedy]) => this.apply(name, remedy, part, this.standingInFor(name)));
  }

  private apply(name: RemedyName, remedy: Remedy, part: Part, note: Note = {}): boolean {
    const change = remedy(this.context, this.system, part);
    if (!change) return false;
    this.system = change.system;
    this.record(name, part.component, change.signals, note);
    return true;
  }

  private record(remedy: RemedyName, { block }: Component, signals: readonly string[], note: Note): void {
    this.steps.push({ remedy, outputs: [...block.outputs], signals: [...signals], ...note });
  }

  /** Takes back the communication that later steps made needless, and with it its steps. */
  private retractGyroscopes(): void {
    for (const signal of this.system.channels.flatMap((channel) => channel.signals)) {
      if (this.start.inserted.some(({ name }) => name === signal)) continue;
      const system = retract(this.context, this.system, signal);
      if (!system) continue;
      this.system = system;
      const without = (names: string[]): string[] => names.filter((name) => name !== signal);
      this.steps = this.steps
        .map((step) => ({ ...step, outputs: without(step.outputs), signals: without(step.signals) }))
        .filter((step) => step.signals.length > 0);
    }
  }

  private standingInFor(name: RemedyName): Note {
    return this.named && this.named !== name ? { insteadOf: this.named } : {};
  }

  /** Drops all that was done for one component that sees everything, or else gives up at `reached`. */
  private lastResort(reached: Resolution, limit: string): Resolution {
    const signals = this.stg.signals.map((signal) => signal.name);
    const produced = new Set(reached.components.flatMap((component) => component.block.outputs));
    const outputs = signals.filter((signal) => produced.has(signal));
    const whole = examine(this.context.project(this.stg, blockOf(outputs, signals)), this.context.maxStates);
    if (!whole.graph || whole.irreducible.length > 0) return { ...reached, resolved: false, limit };
    const step: Step = { remedy: 'merge', outputs, signals, ...this.standingInFor('merge') };
    return resolutionOf(this.stg, [whole.component], [], [step]);
  }

  private current(): Resolution {
    const components = this.system.parts.map((part) => part.component);
    return resolutionOf(this.stg, components, this.system.channels, this.steps);
  }
}

function resolutionOf(
  stg: Stg,
  components: readonly Component[],
  channels: readonly Channel[],
  steps: Step[],
): Resolution {
  const inserted = channels.flatMap(({ signals }) =>
    signals.map((name): InsertedSignal => ({ name, role: 'communication' })),
  );
  const specification = insertGyroscopes(stg, channels);
  return { resolved: true, specification, components: [...components], inserted, channels, steps };
}

function nameOf({ block }: Component): string {
  return `the component for ${block.outputs.join(', ')}`;
}
