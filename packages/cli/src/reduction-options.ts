// The flags of the commands that contract transitions.
import type { ReductionOptions } from '@stgkit/reduction';
import { type Command, Option } from 'commander';
import { type BudgetFlags, withBudgetFlags } from './options';

const POLICIES = ['specifier', 'conservative', 'interactive', 'risky'] as const;

export interface ReductionFlags extends BudgetFlags {
  readonly keepSafe?: boolean;
  readonly lp?: boolean;
  readonly autoConflicts?: (typeof POLICIES)[number];
  readonly order?: ReductionOptions['order'];
}

export function withReductionFlags(command: Command): Command {
  return withBudgetFlags(
    command
      .option('--keep-safe', 'contract only where a safe net stays safe')
      .option('--lp', 'find more redundant places, by linear programming')
      .addOption(
        new Option('--auto-conflicts <policy>', 'which structural auto-conflicts to take as harmless')
          .choices(POLICIES)
          .default('specifier'),
      )
      .addOption(
        new Option('--order <order>', 'which transition to contract first')
          .choices(['growth', 'signal', 'input'])
          .default('growth'),
      ),
  );
}

/** The options that are plain data. The job's thread adds the linear solver and the prompt. */
export function reductionOptions({ keepSafe, autoConflicts, order }: ReductionFlags): ReductionOptions {
  return { keepSafe, order, autoConflicts: autoConflicts === 'interactive' ? undefined : autoConflicts };
}
