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
import { widenUntilDeterminate } from './determinacy';
import { withLevelPlaces } from './level-places';
import { requireOutputs } from './partition';
import { triggersOf } from './relevance';
import type { Strategy, Task } from './strategy';
import { tree } from './tree';

export const strategies = { basic, tree } as const;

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
  const { strategy = tree } = options;
  requireOutputs(stg, [[...new Set(blocks.flatMap((block) => block.outputs))]]);
  const specification = ReducedNet.of(withLevelPlaces(stg));
  const reduced = indexNet(specification.toStg());
  const tasks = tasksOf(reduced, blocks);
  const projector = new Projector();
  const components = strategy
    .project(specification, tasks, projector)
    .map(({ net, method }, i): Component => {
      const { outputs, needed } = tasks[i];
      const stg = widenUntilDeterminate(withOutputs(net.toStg(), outputs), reduced, (signals) =>
        withOutputs(projector.narrow(specification, signals).toStg(), outputs),
      );
      const backtracked = stg.signals.map((signal) => signal.name).filter((name) => !needed.has(name));
      return { block: blocks[i], stg, backtracked, method };
    });
  return { components, statistics: projector.statistics };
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
