// The flags of the commands that decompose.
import { parsePartition, strategies } from '@stgkit/decomposition';
import type { FlowOptions } from '@stgkit/orchestrator';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { readText } from './input';
import { type BudgetFlags, withBudgetFlags } from './options';

export interface FlowFlags extends BudgetFlags {
  readonly output: string;
  readonly partition: string;
  readonly strategy: keyof typeof strategies;
  readonly resolve?: FlowOptions['remedy'];
}

const PARTITIONS = ['auto', 'finest', 'single'];
const REMEDIES = ['auto', 'communication', 'backtrack', 'merge'];
const FILE = 'file:';

export function withFlowFlags(command: Command): Command {
  return withBudgetFlags(
    command
      .argument('<spec>', 'the specification, or - for standard input')
      .requiredOption('-o, --output <dir>', 'the folder for the result')
      .option(
        '--partition <how>',
        `how to group the outputs: ${PARTITIONS.join(', ')} or ${FILE}PATH`,
        partitionName,
        'auto',
      )
      .addOption(
        new Option('--strategy <name>', 'how to reduce to components')
          .choices(Object.keys(strategies))
          .default('tree'),
      )
      .addOption(
        new Option('--resolve [remedy]', 'what to try first on an irreducible conflict')
          .choices(REMEDIES)
          .preset('auto'),
      ),
  );
}

export function flowOptions({ partition, strategy, resolve, maxStates }: FlowFlags): FlowOptions {
  const file = partition.startsWith(FILE) ? partition.slice(FILE.length) : undefined;
  return {
    partition:
      file === undefined ? (partition as FlowOptions['partition']) : parsePartition(readText(file), { file }),
    strategy,
    remedy: resolve,
    maxStates,
  };
}

function partitionName(text: string): string {
  if (PARTITIONS.includes(text) || text.startsWith(FILE)) return text;
  throw new InvalidArgumentError(`Allowed choices are ${PARTITIONS.join(', ')} and ${FILE}PATH.`);
}
