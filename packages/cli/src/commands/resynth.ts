import type { Command } from 'commander';
import { deliverDesign } from '../deliver-design';
import { effortOption } from '../flow-options';
import { type HtmlFlags, htmlOption, wantsPage } from '../html';
import { loadDesign } from '../input';
import { addCommand, type BudgetFlags, positiveInteger, withBudgetFlags } from '../options';
import { runJob } from '../run-job';

interface Flags extends BudgetFlags, HtmlFlags {
  readonly output: string;
  readonly top?: string;
  readonly maxComponents?: number;
  readonly effort: number;
}

export function addResynth(program: Command): void {
  const command = addCommand(
    program,
    'resynth',
    'synthesise the control of a Balsa netlist anew',
    'design.breeze -o out',
    'design.breeze -o out --max-components 10',
  )
    .argument('<design>', 'a Breeze netlist, or - for standard input')
    .requiredOption('-o, --output <dir>', 'the folder for the result')
    .option('--top <part>', 'the part to build (default: the last one)')
    .option('--max-components <n>', 'the most handshake components in a cluster', positiveInteger)
    .addOption(effortOption())
    .addOption(htmlOption());
  withBudgetFlags(command).action(async (path: string, flags: Flags) => {
    const design = loadDesign(path, flags);
    const { maxComponents, maxStates, effort } = flags;
    const result = await runJob('runResynthesis', design, { maxComponents, maxStates, effort }, flags);
    const page = wantsPage(flags) ? await runJob('resynthesisPage', design, result, flags) : undefined;
    deliverDesign(design, result, flags, page);
  });
}
