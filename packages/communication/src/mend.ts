// Backtracking for a component that has no state graph because its projection lost too much: after one trace
// it may or may not enable an output. It reads the nearest hidden signals, twice as many each round, until it
// has a state graph, and then as few of those as will do.
import type { Block } from '@stgkit/decomposition';
import type { Part, Unexplored } from './conflicts';
import { blockOf, type Context } from './context';
import type { Channel } from './gyroscope';
import { signalsNear, visibility } from './paths';

export interface Mended {
  readonly part: Part;
  readonly added: readonly string[];
}

export function mend(context: Context, broken: Unexplored, channels: readonly Channel[]): Mended | undefined {
  if (!broken.faulty) return undefined;
  const { block, stg } = broken.component;
  const attempt = (added: readonly string[]): Part | Unexplored =>
    context.recompute(blockOf(block.outputs, [...(block.inputs ?? []), ...added]), channels);
  const hidden = hiddenSignalsAround(context, block, stg.signals);

  for (let count = 1; count < 2 * hidden.length; count *= 2) {
    const added = hidden.slice(0, count);
    const part = attempt(added);
    if (!part.graph && part.faulty) continue;
    if (!part.graph) return undefined;
    return added.reduceRight(
      (best: Mended, signal) => {
        const fewer = best.added.filter((other) => other !== signal);
        const without = attempt(fewer);
        return without.graph ? { part: without, added: fewer } : best;
      },
      { part, added },
    );
  }
  return undefined;
}

/** The signals that the component lacks, by their distance from its outputs. */
function hiddenSignalsAround(context: Context, block: Block, seen: readonly { name: string }[]): string[] {
  const own = block.outputs.map((name) => ({ name }));
  const near = signalsNear(context.net, [context.transitionsOf(block.outputs)], visibility(context.net, own));
  return near.filter((name) => !seen.some((signal) => signal.name === name));
}
