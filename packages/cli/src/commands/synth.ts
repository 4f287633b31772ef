import type { Command } from 'commander';
import { deliver } from '../deliver';
import { cscOption, type FlowFlags, flowOptions, withFlowFlags } from '../flow-options';
import { loadStg } from '../input';
import { addCommand } from '../options';
import { runJob } from '../run-job';

export function addSynth(program: Command): void {
  const command = addCommand(
    program,
    'synth',
    'build a speed-independent circuit and verify it',
    'controller.g -o out',
    'controller.g -o out --partition finest --resolve communication',
  );
  withFlowFlags(command)
    .addOption(cscOption())
    .action(async (path: string, flags: FlowFlags) => {
      deliver(await runJob('runSynthesis', loadStg(path, flags), flowOptions(flags), flags), path, flags);
    });
}
