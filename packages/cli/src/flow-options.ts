// The flags of the commands that decompose.
import { heuristics, parsePartition, strategies } from '@stgkit/decomposition';
import { encodingMethods } from '@stgkit/encoding';
import type { FlowOptions } from '@stgkit/orchestrator';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { availableParallelism } from 'node:os';
import { type HtmlFlags, htmlOption } from './html';
import { readText } from './input';
import { positiveInteger, withCheckFlags } from './options';
import { type ReductionFlags, reductionOptions, withReductionFlags } from './reduction-options';

/** The flags that hold for every run of a comparison too. */
export interface CommonFlags extends ReductionFlags {
  readonly maxSignals?: number;
  readonly feasible?: boolean;
  readonly allowRest?: boolean;
  readonly effort?: number;
  readonly jobs?: number;
  readonly engine?: FlowOptions['engine'];
}

export interface FlowFlags extends CommonFlags, HtmlFlags {
  readonly output: string;
  readonly partition: string;
  readonly strategy: keyof typeof strategies;
  readonly resolve?: FlowOptions['remedy'];
  readonly csc?: FlowOptions['csc'];
}

const MOST_JOBS = 16;
const FILE = 'file:';
const PARTITIONS = ['auto', 'finest', 'single', ...Object.keys(heuristics)];

export const PARTITION_HELP = `${PARTITIONS.join(', ')}, ${FILE}PATH`;
export const REMEDIES = ['auto', 'communication', 'backtrack', 'merge'];

export const CSC_METHODS = ['auto', 'component', ...Object.keys(encodingMethods)];

export function cscOption(): Option {
  return new Option('--csc <method>', 'how to find state signals').choices(CSC_METHODS).default('auto');
}

export function effortOption(): Option {
  return new Option('--effort <n>', 'more trades time for fewer literals; 0 takes the first solution')
    .argParser(effortLevel)
    .default(1);
}

export function withCommonFlags(command: Command): Command {
  return withReductionFlags(
    withCheckFlags(command)
      .option('--max-signals <n>', 'the most signals of a component that a heuristic merges', positiveInteger)
      .addOption(effortOption())
      .option('--jobs <n>', 'the most threads to work on (default: all cores)', positiveInteger)
      .option('--feasible', 'keep outputs together that share a place, even if they never compete'),
  );
}

export function withFlowFlags(command: Command): Command {
  return withCommonFlags(
    command
      .argument('<spec>', 'the specification, or - for standard input')
      .requiredOption('-o, --output <dir>', 'the folder for the result')
      .option('--partition <how>', `how to group the outputs: ${PARTITION_HELP}`, partitionName, 'auto')
      .addOption(
        new Option('--strategy <name>', 'how to reduce to components')
          .choices(Object.keys(strategies))
          .default('tree'),
      )
      .addOption(
        new Option('--resolve [remedy]', 'what to try first on an irreducible conflict')
          .choices(REMEDIES)
          .preset('auto'),
      )
      .addOption(htmlOption()),
  );
}

export function commonOptions(flags: CommonFlags): FlowOptions {
  const { maxStates, maxSignals, feasible, allowRest, engine, effort, jobs = availableParallelism() } = flags;
  return {
    ...reductionOptions(flags),
    maxStates,
    maxSignals,
    allowRest,
    engine,
    effort,
    jobs: Math.min(jobs, MOST_JOBS),
    feasibility: feasible ? 'feasible' : undefined,
  };
}

export function flowOptions(flags: FlowFlags): FlowOptions {
  const { partition, strategy, resolve, csc } = flags;
  return { ...commonOptions(flags), partition: partitionOf(partition), strategy, csc, remedy: resolve };
}

export function partitionOf(name: string): FlowOptions['partition'] {
  if (!name.startsWith(FILE)) return name as FlowOptions['partition'];
  const file = name.slice(FILE.length);
  return parsePartition(readText(file), { file });
}

export function partitionName(text: string): string {
  if (PARTITIONS.includes(text) || text.startsWith(FILE)) return text;
  throw new InvalidArgumentError(`Allowed choices are ${PARTITION_HELP}.`);
}

function effortLevel(text: string): number {
  if (/^(\d+\.?\d*|\.\d+)$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a number from 0.');
}
