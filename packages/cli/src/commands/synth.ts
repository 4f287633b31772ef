import type { FlowOptions } from '@stgkit/orchestrator';
import { styles } from '@stgkit/synthesis';
import { type Command, Option } from 'commander';
import { deliver } from '../deliver';
import { cscOption, type FlowFlags, flowOptions, withFlowFlags } from '../flow-options';
import { wantsPage } from '../html';
import { loadLibrary, loadStg } from '../input';
import { addCommand, libraryOption } from '../options';
import { runJob } from '../run-job';

interface Flags extends FlowFlags, Pick<FlowOptions, 'style' | 'reset'> {
  readonly lib?: string;
  readonly testbench?: boolean;
}

export function addSynth(program: Command): void {
  const command = addCommand(
    program,
    'synth',
    'build a speed-independent circuit and verify it',
    'controller.g -o out',
    'controller.g -o out --partition finest --resolve communication',
    'controller.g -o out --lib default --reset low --testbench',
  );
  withFlowFlags(command)
    .addOption(cscOption())
    .addOption(new Option('--style <style>', 'the form of the gates').choices(styles).default('complex'))
    .addOption(libraryOption())
    .addOption(
      new Option('--reset <level>', 'add a reset input that is active at this level').choices([
        'high',
        'low',
      ]),
    )
    .option('--testbench', 'also write a self-checking Verilog testbench, and models of the cells')
    .action(async (path: string, flags: Flags) => {
      const { style, reset, lib, testbench } = flags;
      const spec = loadStg(path, flags);
      const options = { ...flowOptions(flags), style, reset, cells: loadLibrary(lib, flags) };
      const result = await runJob('runSynthesis', spec, options, flags);
      const page = wantsPage(flags) ? await runJob('flowPage', spec, result, flags) : undefined;
      deliver(result, flags, { testbenchFor: testbench ? spec : undefined, page });
    });
}
