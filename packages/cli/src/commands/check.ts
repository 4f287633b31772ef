import type { CheckResult } from '@stgkit/statespace';
import type { Command } from 'commander';
import { loadStg } from '../input';
import { addCommand, type BudgetFlags, withBudgetFlags } from '../options';
import { describe, explain, finish, table, warn } from '../outcome';
import { runJob } from '../run-job';

export function addCheck(program: Command): void {
  const command = addCommand(
    program,
    'check',
    'say whether a specification is implementable, and if not, why',
    'controller.g',
  );
  withBudgetFlags(command.argument('<spec>', 'the specification, or - for standard input')).action(
    async (path: string, flags: BudgetFlags) => {
      const result = await runJob('checkStg', loadStg(path, flags), { maxStates: flags.maxStates }, flags);
      warn(result.warnings, flags);
      finish(
        {
          verdict: result.verdict,
          lines: result.fault ? explain(result.fault) : summaryOf(result),
          data: result,
        },
        flags,
      );
    },
  );
}

function summaryOf({ verdict, properties, cscConflicts, mutexes }: CheckResult): string[] {
  return table([
    ...properties.map(({ property, result }): [string, string] => [property, describe(result)]),
    [
      'CSC conflicts',
      cscConflicts ? `${cscConflicts}, which synth resolves with state signals` : cscConflicts,
    ],
    ...mutexes.map(({ requests, grants }): [string, string] => [
      'mutex',
      `${requests.join(', ')} -> ${grants.join(', ')}`,
    ]),
    ['verdict', verdict === 'proved' ? 'implementable' : 'undecided'],
  ]);
}
