// DesiJ's `partition=`, as one of stgkit's.
import { heuristics, partition as blocksOf } from '@stgkit/decomposition';
import { InputError, signalsOf, type Stg } from '@stgkit/net';
import type { FlowOptions } from '@stgkit/orchestrator';
import { partitionOf } from '../flow-options';
import { warn } from '../outcome';
import type { Call } from './arguments';

const NAMED = new Map<string, Grouping['partition']>([
  ['finest', 'finest'],
  ['roughest', 'single'],
  ['multisignaluse', 'shared-inputs'],
  ['avoidcsc', 'avoid-csc'],
  ['reduceconc', 'sequential'],
  ['lockedsignals', 'locked'],
  ['best', 'vote'],
]);

export interface Grouping {
  readonly partition: Exclude<FlowOptions['partition'], 'auto' | undefined>;
  readonly maxSignals?: number;
  /** The outputs that an incomplete partition leaves out. */
  readonly unwanted: ReadonlySet<string>;
}

export function groupingOf(
  stg: Stg,
  { keys: { partition: text = 'finest', mcs = '10' }, flags }: Call,
): Grouping {
  if (!/^0*[1-9]\d*$/.test(mcs)) throw new InputError(`mcs=${mcs} must be a whole number above 0`);
  if (flags.aggregate && text !== 'finest')
    warn(['-a is not honoured: it only merges the finest partition'], {});
  const named = flags.aggregate && text === 'finest' ? 'shared-inputs' : NAMED.get(text);
  if (named) return { partition: named, maxSignals: Number(mcs), unwanted: new Set() };

  const outputs = signalsOf(stg, 'output', 'internal');
  const parts = text.split('/');
  const end = text.startsWith('file:') ? -1 : parts.indexOf('auto');
  const blocks = text.startsWith('file:')
    ? (partitionOf(text) as string[][])
    : (end < 0 ? parts : parts.slice(0, end)).map((part) => blockOf(part, outputs));
  const listed = new Set(blocks.flat());
  const unwanted = end < 0 ? outputs.filter((name) => !listed.has(name)) : [];
  if (unwanted.length > 0 && !flags.incomplete)
    throw new InputError(
      `the partition leaves out ${unwanted[0]}; list it, end the partition with /auto, or give -i`,
    );
  return { partition: blocks, unwanted: new Set(unwanted) };
}

export function countBlocks(stg: Stg, { partition, maxSignals, unwanted }: Grouping): number {
  const isPlain = partition === 'finest' || partition === 'single' || typeof partition !== 'string';
  return (
    blocksOf(stg, isPlain ? partition : heuristics[partition].group(stg, { maxSignals })).length -
    unwanted.size
  );
}

function blockOf(patterns: string, outputs: readonly string[]): string[] {
  const matches = patterns.split(':').flatMap((pattern) => {
    const found = outputs.filter(matcherOf(pattern));
    if (found.length > 0) return found;
    const names = [...NAMED.keys()].join(', ');
    throw new InputError(`'${pattern}' in the partition matches no output, and is none of ${names}`);
  });
  return [...new Set(matches)];
}

function matcherOf(pattern: string): (name: string) => boolean {
  try {
    const expression = new RegExp(`^(?:${pattern})$`);
    return (name) => expression.test(name);
  } catch {
    throw new InputError(`'${pattern}' in the partition is no regular expression`);
  }
}
