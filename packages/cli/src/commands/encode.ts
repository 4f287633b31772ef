import type { FlowOptions } from '@stgkit/orchestrator';
import type { Command } from 'commander';
import { deliverNet, type FileFlags } from '../deliver-net';
import { cscOption, effortOption } from '../flow-options';
import { loadStg } from '../input';
import { addCommand, type BudgetFlags, withBudgetFlags, withCheckFlags } from '../options';
import { finishWithout, warn } from '../outcome';
import { runJob } from '../run-job';

type Flags = BudgetFlags & FileFlags & Pick<FlowOptions, 'csc' | 'effort' | 'engine' | 'allowRest'>;

export function addEncode(program: Command): void {
  const command = addCommand(
    program,
    'encode',
    'insert state signals, and verify the result against the original',
    'controller.g -o encoded.g',
  )
    .argument('<spec>', 'the specification, or - for standard input')
    .option('-o, --output <file>', 'where to write the result', '-')
    .addOption(cscOption())
    .addOption(effortOption());
  withBudgetFlags(withCheckFlags(command)).action(async (path: string, flags: Flags) => {
    const { csc, effort, engine, allowRest, maxStates } = flags;
    const { stg, verification, inserted, notes } = await runJob(
      'runEncoding',
      loadStg(path, flags),
      { csc, effort, engine, allowRest, maxStates },
      flags,
    );
    const data = { verification, insertedSignals: inserted, notes };
    warn(notes, flags);
    if (stg) deliverNet(stg, flags, { details: data, judgement: verification });
    else finishWithout(verification, data, flags);
  });
}
