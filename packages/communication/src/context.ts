// What the remedies work on, and how they recompute a component.
import { type Block, type Component, decompose, type DecomposeOptions } from '@stgkit/decomposition';
import { type FreshNames, type IndexedNet, indexNet, type Stg } from '@stgkit/net';
import { arcsFrom, examine, type Part, transitionsBehind, type Unexplored } from './conflicts';
import { type Channel, channelsSeenBy, insertGyroscopes } from './gyroscope';

export type RemedyName = 'communication' | 'backtrack' | 'merge';

/** The components, and the communication between them. A remedy returns a new one, so undoing is free. */
export interface System {
  readonly parts: readonly Part[];
  readonly channels: readonly Channel[];
}

export interface Change {
  readonly system: System;
  /** The signals that were inserted, given to the component, or merged into it. */
  readonly signals: readonly string[];
}

/** Works on the first conflict of one of the system's parts. Returns nothing where it cannot help. */
export type Remedy = (context: Context, system: System, part: Part) => Change | undefined;

/** Trial graphs of more than `LARGE` states may hold `LARGE_GRAPHS` times `maxStates` states in all. */
const LARGE = 10_000;
const LARGE_GRAPHS = 3;

export class Context {
  /** The specification without gyroscopes. All structural searches run on it. */
  readonly net: IndexedNet;
  /** The entry/exit pairs for which a component has asked for communication. None is asked for twice. */
  readonly triedPairs = new Set<string>();
  private readonly indexOf: ReadonlyMap<string, number>;
  private spareName?: string;
  private largeStates = 0;

  constructor(
    readonly stg: Stg,
    readonly maxStates: number,
    private readonly names: FreshNames,
    private readonly options: DecomposeOptions = {},
  ) {
    this.net = indexNet(stg);
    this.indexOf = new Map(stg.transitions.map((t, i) => [t.id, i]));
  }

  /** The name for the next communication signal. It stays the same until it is spent. */
  nextName(): string {
    return (this.spareName ??= this.names.numbered('ic'));
  }

  spendName(): void {
    this.spareName = undefined;
  }

  recompute(block: Block, channels: readonly Channel[]): Part | Unexplored {
    return this.examine(this.project(this.specificationFor(block, channels), block));
  }

  /** Once the budget for large state graphs is spent, only small ones are built. */
  examine(component: Component, maxStates = this.maxStates): Part | Unexplored {
    const isSpent = this.largeStates >= LARGE_GRAPHS * this.maxStates;
    const limit = Math.min(maxStates, this.maxStates, isSpent ? LARGE : Infinity);
    const part = examine(component, limit);
    const states = part.graph ? part.graph.size : part.faulty ? 0 : limit;
    if (states > LARGE) this.largeStates += states;
    return part;
  }

  /** The specification with those gyroscopes that the block's component must see. */
  specificationFor(block: Block, channels: readonly Channel[]): Stg {
    return insertGyroscopes(this.stg, channelsSeenBy(this.stg, channels, block.outputs));
  }

  /** The block's component of the specification, or of a component for the same outputs that sees more. */
  project(source: Stg, block: Block): Component {
    return decompose(source, [block], this.options).components[0];
  }

  /** The transitions of the specification behind an arc of a part: none for a gyroscope's. */
  transitionsAt(part: Part, arc: number): number[] {
    return transitionsBehind(part, arc).flatMap((id) => this.indexOf.get(id) ?? []);
  }

  /**
   * Where the part's first conflict lies in the specification: the transitions on each path of an irreducible
   * one, or else those that leave the states of a reducible one, or else those of the part's outputs.
   */
  conflictSites(part: Part): number[][] {
    const along = (arcs: readonly number[]): number[] => [
      ...new Set(arcs.flatMap((arc) => this.transitionsAt(part, arc))),
    ];
    if (part.irreducible.length > 0) return part.irreducible[0].paths.map(along);
    if (part.conflicts.length > 0) {
      return [along(part.conflicts[0].states.flatMap((state) => arcsFrom(part.graph, state)))];
    }
    return [this.transitionsOf(part.component.block.outputs)];
  }

  transitionsOf(signals: readonly string[]): number[] {
    return this.stg.signals.flatMap(({ name }, i) =>
      signals.includes(name) ? this.net.transitionsOf[i] : [],
    );
  }
}

export function replaced(system: System, old: Part, part: Part): System {
  return { ...system, parts: system.parts.map((other) => (other === old ? part : other)) };
}

/** A block of the outputs that keeps those of the inputs that it does not produce itself. */
export function blockOf(outputs: readonly string[], inputs: readonly string[]): Block {
  const own = new Set(outputs);
  return { outputs, inputs: [...new Set(inputs)].filter((signal) => !own.has(signal)) };
}
