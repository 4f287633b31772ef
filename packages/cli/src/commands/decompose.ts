import type { Command } from 'commander';
import { deliver } from '../deliver';
import { type FlowFlags, flowOptions, withFlowFlags } from '../flow-options';
import { wantsPage } from '../html';
import { loadStg } from '../input';
import { addCommand } from '../options';
import { runJob } from '../run-job';

export function addDecompose(program: Command): void {
  const command = addCommand(
    program,
    'decompose',
    'split a specification into component STGs and check them for bisimulation',
    'controller.g -o out --partition finest',
    'controller.g -o out --partition finest --resolve',
  );
  withFlowFlags(command)
    .option('--no-verify', 'skip every behavioural check')
    .option(
      '--xbm',
      'also write each component as an extended burst-mode machine, or say which rule it breaks',
    )
    .action(async (path: string, flags: FlowFlags & { verify: boolean; xbm?: boolean }) => {
      const options = { ...flowOptions(flags), verify: flags.verify };
      const spec = loadStg(path, flags);
      const result = await runJob('runDecomposition', spec, options, flags);
      const stgs = result.components.map((component) => component.stg);
      const machines = flags.xbm
        ? await runJob('toBurstModes', stgs, { maxStates: flags.maxStates }, flags)
        : [];
      const page = wantsPage(flags) ? await runJob('flowPage', spec, result, flags) : undefined;
      deliver(result, flags, { machines, page });
    });
}
