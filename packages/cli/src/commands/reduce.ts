import type { Command } from 'commander';
import { deliverNet, type FileFlags } from '../deliver-net';
import { loadStg } from '../input';
import { addCommand, nameList } from '../options';
import { warn } from '../outcome';
import { type ReductionFlags, reductionOptions, withReductionFlags } from '../reduction-options';
import { runJob } from '../run-job';

export function addReduce(program: Command): void {
  const command = addCommand(
    program,
    'reduce',
    'remove dummies and redundant places',
    'controller.g -o small.g --hide a,b',
  )
    .argument('<spec>', 'the specification, or - for standard input')
    .option('-o, --output <file>', 'where to write the result', '-')
    .option('--hide <signals>', 'signals to project away', nameList);
  withReductionFlags(command).action(
    async (path: string, flags: ReductionFlags & FileFlags & { hide?: string[] }) => {
      const options = { ...reductionOptions(flags), hide: flags.hide };
      const { stg, left, statistics } = await runJob('reduce', loadStg(path, flags), options, flags);
      warn(
        left.map(({ transition, reason }) => `${transition} stays as a dummy: ${reason}`),
        flags,
      );
      deliverNet(stg, flags, { left, statistics });
    },
  );
}
