// Decomposes a specification into a component for each block. Needs a consistent, output-determinate
// specification, and a partition that is quasi-feasible for it. Each component then has the language of the
// specification on its signals, and enables its outputs exactly when the specification does.
// Follows Theorem 2.7 of Wist, Schaefer, Vogler and Wollowski, "STG Decomposition: Internal Communication for
// SI Implementability".
import { type IndexedNet, indexNet, InputError, type Stg } from '@stgkit/net';
import { ReducedNet, type ReductionOptions } from '@stgkit/reduction';
import { type DecompositionStatistics, Projector } from './backtracking';
import { basic } from './basic';
import type { Block, Component } from './component';
import { vouchingOf, widenUntilDeterminate } from './determinacy';
import { judgeGuesses } from './guesses';
import { lazy } from './lazy';
import { withLevelPlaces } from './level-places';
import { requireOutputs } from './partition';
import { triggersOf } from './relevance';
import { smd } from './smd';
import type { Projection, Strategy, Task } from './strategy';
import { tree } from './tree';

export const strategies = { basic, lazy, tree, smd } as const;

export interface DecomposeOptions extends ReductionOptions {
  /** `tree` by default. */
  readonly strategy?: Strategy;
}

export interface Decomposition {
  /** In the order of the blocks. */
  readonly components: Component[];
  readonly statistics: DecompositionStatistics;
}

/** The blocks need not cover all outputs, so a single component can be computed again. */
export function decompose(stg: Stg, blocks: readonly Block[], options: DecomposeOptions = {}): Decomposition {
  const { strategy = tree, autoConflicts = 'specifier', keepSafe, order, lp } = options;
  requireOutputs(stg, [[...new Set(blocks.flatMap((block) => block.outputs))]]);
  const levelled = withLevelPlaces(stg);
  const cautious = ReducedNet.of(levelled, [], { keepSafe, order });
  const neverGuesses = autoConflicts === 'specifier' || autoConflicts === 'conservative';
  const start = neverGuesses ? cautious : ReducedNet.of(levelled, [], { keepSafe, order, autoConflicts });
  const reduced = indexNet(cautious.toStg());
  const tasks = tasksOf(reduced, blocks);
  const projector = new Projector(lp);

  const projections = strategy.project(start, tasks, projector);
  const doubtful = doubtfulAmong(projections, projector.statistics);
  if (doubtful.length > 0) {
    const again = doubtful.map((i) => tasks[i]);
    strategy.project(cautious, again, projector).forEach((redone, k) => (projections[doubtful[k]] = redone));
  }

  const vouches = autoConflicts === 'conservative' ? () => false : vouchingOf(stg);
  const components = projections.map(({ net, method }, i): Component => {
    const { outputs, needed } = tasks[i];
    const { stg, wasWrong } = widenUntilDeterminate(
      withOutputs(net.toStg(), outputs),
      reduced,
      vouches,
      (kept) => withOutputs(projector.project(cautious, kept).toStg(), outputs),
    );
    if (wasWrong) projector.statistics.wrongGuesses++;
    const backtracked = stg.signals.map((signal) => signal.name).filter((name) => !needed.has(name));
    return { block: blocks[i], stg, backtracked, method };
  });
  return { components, statistics: projector.statistics };
}

/** The indices of the projections that rest on a guess which their state graph does not confirm. */
function doubtfulAmong(projections: readonly Projection[], statistics: DecompositionStatistics): number[] {
  const verdicts = projections.map(({ net }) => judgeGuesses(net));
  statistics.wrongGuesses += verdicts.filter((verdict) => verdict === 'wrong').length;
  statistics.unconfirmedGuesses += verdicts.filter((verdict) => verdict === 'undecided').length;
  return verdicts.flatMap((verdict, i) => (verdict === 'right' ? [] : [i]));
}

function tasksOf(net: IndexedNet, blocks: readonly Block[]): Task[] {
  const indices = new Map(net.stg.signals.map((signal, index) => [signal.name, index]));
  return blocks.map(({ outputs, inputs = [] }) => {
    const unknown = inputs.find((name) => !indices.has(name));
    if (unknown !== undefined) throw new InputError(`a block reads ${unknown}, but there is no such signal`);
    const triggers = outputs.flatMap((output) => [...triggersOf(net, indices.get(output)!)]);
    return { outputs, needed: new Set([...outputs, ...inputs, ...triggers]) };
  });
}

function withOutputs(stg: Stg, names: readonly string[]): Stg {
  const outputs = new Set(names);
  const signals = stg.signals.map((s) => ({ ...s, kind: outputs.has(s.name) ? 'output' : 'input' }) as const);
  return { ...stg, signals };
}
