import { compose } from '@stgkit/net';
import type { Command } from 'commander';
import { deliverNet, type FileFlags } from '../deliver-net';
import { loadStg } from '../input';
import { addCommand, type BudgetFlags, nameList, withBudgetFlags } from '../options';
import { describe, Exit, explain, finish, warn } from '../outcome';
import { runJob } from '../run-job';

interface Flags extends BudgetFlags, FileFlags {
  readonly hide?: string[];
  readonly verify: boolean;
}

export function addCompose(program: Command): void {
  const command = addCommand(
    program,
    'compose',
    'build the parallel composition of STGs',
    'left.g right.g -o both.g --hide req,ack',
  )
    .argument('<files...>', 'the STGs')
    .option('-o, --output <file>', 'where to write the result', '-')
    .option('--hide <signals>', 'outputs to make internal', nameList)
    .option('--no-verify', 'skip the search for computation interference');
  withBudgetFlags(command).action(async (paths: string[], flags: Flags) => {
    const stgs = paths.map((path) => loadStg(path, flags));
    const stg = compose(stgs, { hide: flags.hide });
    const verification = flags.verify
      ? await runJob('findInterference', stgs, { maxStates: flags.maxStates }, flags)
      : undefined;
    if (verification?.verdict === 'refuted') {
      return finish({ verdict: 'refuted', lines: explain(verification), data: { verification } }, flags);
    }
    deliverNet(stg, flags, { verification });
    if (verification?.verdict !== 'undecided') return;
    warn([`freedom from computation interference is ${describe(verification)}`], {});
    process.exitCode = Exit.limit;
  });
}
