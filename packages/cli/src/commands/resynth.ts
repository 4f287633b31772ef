import { type HandshakeNetlist, readBreeze } from '@stgkit/handshake';
import type { Command } from 'commander';
import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { deliverDesign } from '../deliver-design';
import { effortOption } from '../flow-options';
import { type HtmlFlags, htmlOption, wantsPage } from '../html';
import { nameOf, readText } from '../input';
import { addCommand, type BudgetFlags, positiveInteger, withBudgetFlags } from '../options';
import { warn } from '../outcome';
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
    deliverDesign(design, result, path, flags, page);
  });
}

function loadDesign(path: string, flags: Flags): HandshakeNetlist {
  const { netlist, warnings } = readBreeze(readText(path), { file: nameOf(path), top: flags.top, load });
  warn(warnings, flags);
  return netlist;
}

/** An import `a.b` is `a/b.breeze` or `b.breeze`, beside the file that asks for it. */
function load(name: string, importer = '.'): { text: string; file: string } | undefined {
  const below = `${name.replaceAll('.', '/')}.breeze`;
  const file = [below, basename(below)].map((path) => join(dirname(importer), path)).find(existsSync);
  return file === undefined ? undefined : { text: readText(file), file };
}
