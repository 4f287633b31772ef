// The remedy `backtrack`: gives a component signals of the specification that tell conflicting states apart.
// Hidden signals near the first conflict are tried one by one, and several in a row where no single one helps.
// Additions that later ones made needless are dropped again. The result has strictly fewer conflicts.
import type { Block, Component } from '@stgkit/decomposition';
import type { Stg } from '@stgkit/net';
import { valueAt } from '@stgkit/statespace';
import type { Part } from './conflicts';
import { blockOf, type Change, type Context, type Remedy, replaced, type System } from './context';
import { signalsNear, visibility } from './paths';

/** How many of the nearest signals are tried in one round. */
const BREADTH = 8;
/** A search may compute this many components, and a quarter as many if all conflicts are reducible. */
const MAX_TRIALS = 96;
/** A component may grow by this factor, or up to `SMALL` states. */
const MAX_GROWTH = 16;
const SMALL = 1000;

/** Succeeds if fewer irreducible conflicts are left. */
export const backtrack: Remedy = (context, system, part) =>
  new Search(context, system, part, 'irreducible', MAX_TRIALS).improve();

/** Succeeds if fewer conflicts of any kind are left. */
export const reduceConflicts: Remedy = (context, system, part) =>
  new Search(context, system, part, 'all', MAX_TRIALS).improve();

/** Succeeds only if no conflict is left, which spares the component every state signal. */
export const completeCoding: Remedy = (context, system, part) =>
  new Search(context, system, part, 'all', MAX_TRIALS / 4).complete();

interface Trial {
  readonly added: readonly string[];
  readonly part: Part;
  /** The net that the part was projected from. */
  readonly source: Stg;
  /** The conflicts that are left. */
  readonly cost: number;
}

class Search {
  private readonly start: Trial;

  constructor(
    private readonly context: Context,
    private readonly system: System,
    part: Part,
    private readonly counted: 'irreducible' | 'all',
    private trialsLeft: number,
  ) {
    this.start = { added: [], part, source: part.component.stg, cost: this.costOf(part, part) };
  }

  improve(): Change | undefined {
    const best = this.descend();
    return best === this.start ? undefined : this.changeTo(this.pruned(best));
  }

  complete(): Change | undefined {
    const best = this.descend();
    return best === this.start || best.cost > 0 ? undefined : this.changeTo(this.pruned(best));
  }

  private descend(): Trial {
    let best = this.start;
    while (best.cost > 0 && this.trialsLeft > 0) {
      const next = this.round(best);
      if (!next) break;
      best = next;
    }
    return best;
  }

  /** Reduces the specification once, to all signals that the round may add, and tries subsets of those. */
  private round(from: Trial): Trial | undefined {
    const { context, system } = this;
    const isVisible = visibility(context.net, from.part.graph.signals);
    const near = signalsNear(context.net, context.conflictSites(from.part), isVisible).slice(0, BREADTH);
    if (near.length === 0) return undefined;
    const block = this.blockWith([...from.added, ...near]);
    const widest = context.project(context.specificationFor(block, system.channels), block);
    // Where all the signals together do not help, no few of them will.
    const all = this.judge([...from.added, ...near], widest, widest.stg);
    if (all && all.cost >= from.cost) return undefined;
    return this.bestSingle(from, near, widest.stg, all?.cost ?? 0) ?? this.firstRow(from, near, widest.stg);
  }

  private bestSingle(from: Trial, signals: readonly string[], source: Stg, bound: number): Trial | undefined {
    let best = from;
    for (const signal of signals) {
      if (best.cost <= bound || this.trialsLeft-- <= 0) break;
      const trial = this.attempt([...from.added, signal], source);
      if (trial && trial.cost < best.cost) best = trial;
    }
    return best === from ? undefined : best;
  }

  private firstRow(from: Trial, signals: readonly string[], source: Stg): Trial | undefined {
    for (let count = 2; count <= signals.length && this.trialsLeft-- > 0; count++) {
      const trial = this.attempt([...from.added, ...signals.slice(0, count)], source);
      if (trial && trial.cost < from.cost) return trial;
    }
    return undefined;
  }

  private pruned(trial: Trial): Trial {
    let best = trial;
    for (const signal of trial.added) {
      if (best.added.length === 1) break;
      const fewer = best.added.filter((other) => other !== signal);
      const without = this.attempt(fewer, trial.source);
      if (without && without.cost <= best.cost) best = without;
    }
    return best;
  }

  private blockWith(added: readonly string[]): Block {
    const { outputs, inputs = [] } = this.start.part.component.block;
    return blockOf(outputs, [...inputs, ...added]);
  }

  private attempt(added: readonly string[], source: Stg): Trial | undefined {
    return this.judge(added, this.context.project(source, this.blockWith(added)), source);
  }

  private judge(added: readonly string[], component: Component, source: Stg): Trial | undefined {
    const first = this.start.part;
    const part = this.context.examine(component, Math.max(SMALL, MAX_GROWTH * first.graph.size));
    if (!part.graph || (first.irreducible.length === 0 && part.irreducible.length > 0)) return undefined;
    return { added, part, source, cost: this.costOf(part, first) };
  }

  /**
   * Counts the codes in conflict over the signals of the first component alone. A plain count would grow with
   * every concurrent signal, although no signal makes a conflict.
   */
  private costOf({ graph, conflicts, irreducible }: Part, first: Part): number {
    const names = new Set(first.graph.signals.map((signal) => signal.name));
    const signals = graph.signals.flatMap((signal, i) => (names.has(signal.name) ? [i] : []));
    const states =
      this.counted === 'all'
        ? conflicts.map((conflict) => conflict.states[0])
        : irreducible.map(({ paths: [, path] }) => graph.arcTarget[path[path.length - 1]]);
    return new Set(states.map((state) => signals.map((i) => valueAt(graph, state, i)).join(''))).size;
  }

  private changeTo({ added, part }: Trial): Change {
    return { system: replaced(this.system, this.start.part, part), signals: added };
  }
}
