import type { CheckResult, ConflictGroups, EngineName } from '@stgkit/statespace';
import type { Command } from 'commander';
import { type HtmlFlags, htmlOption, wantsPage, writePage } from '../html';
import { loadStg } from '../input';
import { addCommand, type BudgetFlags, withBudgetFlags, withCheckFlags } from '../options';
import { describe, explain, finish, table, warn } from '../outcome';
import { runJob } from '../run-job';

const SHOWN_GROUPS = 5;

export function addCheck(program: Command): void {
  const command = addCommand(
    program,
    'check',
    'say whether a specification is implementable, and if not, why',
    'controller.g',
  )
    .argument('<spec>', 'the specification, or - for standard input')
    .addOption(htmlOption());
  withBudgetFlags(withCheckFlags(command)).action(
    async (path: string, flags: BudgetFlags & HtmlFlags & { engine: EngineName; allowRest?: boolean }) => {
      const { maxStates, engine, allowRest } = flags;
      const options = { maxStates, engine, allowRest, groupConflicts: true };
      const spec = loadStg(path, flags);
      const result = await runJob('checkStg', spec, options, flags);
      if (wantsPage(flags)) writePage(await runJob('checkPage', spec, result, flags), flags, '.');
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

function summaryOf({ verdict, properties, conflictGroups, mutexes }: CheckResult): string[] {
  return table([
    ...properties.map(({ property, result }): [string, string] => [property, describe(result)]),
    ...mutexes.map(({ requests, grants }): [string, string] => [
      'mutex',
      `${requests.join(', ')} -> ${grants.join(', ')}`,
    ]),
    ...conflictRows(conflictGroups),
    ['verdict', verdict === 'proved' ? 'implementable' : 'undecided'],
  ]);
}

function conflictRows(found: ConflictGroups | undefined): [string, string][] {
  if (!found || (found.groups.length === 0 && !found.isComplete))
    return [['CSC conflicts', 'not determined']];
  const { groups, isComplete } = found;
  if (groups.length === 0) return [['CSC conflicts', 'none']];
  const count = `${isComplete ? '' : 'at least '}${groups.length} ${groups.length === 1 ? 'cause' : 'causes'}`;
  return [
    ['CSC conflicts', `${count}; synth inserts state signals for them`],
    ...groups
      .slice(0, SHOWN_GROUPS)
      .map(({ core, signals }): [string, string] => [
        '',
        `${core.join(' ')}: the same code, but ${signals.join(', ')} must differ`,
      ]),
  ];
}
