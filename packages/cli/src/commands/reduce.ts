import { insertInternalSignals } from '@stgkit/reduction';
import type { Command } from 'commander';
import { deliverNet, type FileFlags } from '../deliver-net';
import { loadStg } from '../input';
import { addCommand, nameList } from '../options';
import { warn } from '../outcome';
import { type ReductionFlags, reductionOptions, withReductionFlags } from '../reduction-options';
import { runJob } from '../run-job';

interface Flags extends ReductionFlags, FileFlags {
  readonly hide?: string[];
  readonly restructure?: boolean;
  readonly insertSignals?: boolean;
}

export function addReduce(program: Command): void {
  const command = addCommand(
    program,
    'reduce',
    'remove dummies and redundant places',
    'controller.g -o small.g --hide a,b',
  )
    .argument('<spec>', 'the specification, or - for standard input')
    .option('-o, --output <file>', 'where to write the result', '-')
    .option('--hide <signals>', 'signals to project away', nameList)
    .option('--restructure', 'fuse and duplicate transitions where more dummies can then go')
    .option('--insert-signals', 'put an internal signal before each output edge that competes with its like');
  withReductionFlags(command).action(async (path: string, flags: Flags) => {
    const { hide, restructure, maxStates } = flags;
    const given = loadStg(path, flags);
    const { stg: spec, inserted } = flags.insertSignals
      ? insertInternalSignals(given)
      : { stg: given, inserted: [] };
    const options = { ...reductionOptions(flags), hide, restructure, maxStates };
    const { stg, left, statistics, notes } = await runJob('runReduction', spec, options, flags);
    warn(
      [...notes, ...left.map(({ transition, reason }) => `${transition} stays as a dummy: ${reason}`)],
      flags,
    );
    deliverNet(stg, flags, { details: { left, statistics, insertedSignals: inserted, notes } });
  });
}
