import { compose } from '@stgkit/net';
import type { Command } from 'commander';
import { deliverNet, type FileFlags } from '../deliver-net';
import { loadStg } from '../input';
import { addCommand, type BudgetFlags, nameList, withBudgetFlags } from '../options';
import { describe, explain, warn } from '../outcome';
import { runJob } from '../run-job';

interface Flags extends BudgetFlags, FileFlags {
  readonly hide?: string[];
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
    .option('--hide <signals>', 'outputs to make internal', nameList);
  withBudgetFlags(command).action(async (paths: string[], flags: Flags) => {
    const stgs = paths.map((path) => loadStg(path, flags));
    const stg = compose(stgs, { hide: flags.hide });
    // The environment may never provoke the interference, so it is no reason to refuse; but it is never kept quiet.
    const interference = await runJob('findInterference', stgs, { maxStates: flags.maxStates }, flags);
    if (interference.verdict === 'refuted') warn([explain(interference).join('; ')], {});
    if (interference.verdict === 'undecided')
      warn([`computation interference is ${describe(interference)}`], {});
    deliverNet(stg, flags, { details: { freedomFromInterference: interference } });
  });
}
