import { Command, CommanderError } from 'commander';

import { addCheck } from './commands/check';
import { addCompare } from './commands/compare';
import { addCompose } from './commands/compose';
import { addConvert } from './commands/convert';
import { addDecompose } from './commands/decompose';
import { addDesij } from './commands/desij';
import { addEncode } from './commands/encode';
import { addGenerate } from './commands/generate';
import { addInfo } from './commands/info';
import { addReduce } from './commands/reduce';
import { addResynth } from './commands/resynth';
import { addSynth } from './commands/synth';
import { addVerify } from './commands/verify';
import { withPlainHtmlFlag } from './html';
import { Exit, reportFailure } from './outcome';
import { stopAsking } from './prompt';

/** The bundler fills this in from package.json. */
declare const VERSION: string;

const program = new Command('stgkit')
  .description('From signal transition graphs to verified speed-independent circuits.')
  .version(VERSION)
  .enablePositionalOptions()
  .showHelpAfterError('Add --help for the usage.')
  .addHelpText(
    'after',
    `
Example:
  stgkit synth controller.g -o out

Exit codes:
  0  done, and every check is proved
  1  the specification cannot be implemented, or a check is refuted
  2  wrong usage or unreadable input
  3  a limit was hit`,
  )
  .exitOverride();

for (const add of [
  addSynth,
  addDecompose,
  addVerify,
  addCheck,
  addInfo,
  addEncode,
  addReduce,
  addCompose,
  addCompare,
  addResynth,
  addConvert,
  addGenerate,
  addDesij,
])
  add(program);

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') reportFailure(error, false);
});

program
  .parseAsync(withPlainHtmlFlag(process.argv))
  .catch((error: unknown) => {
    if (error instanceof CommanderError && error.exitCode === 0) return;
    reportFailure(error, process.argv.includes('--json'));
    if (error instanceof CommanderError) process.exitCode = Exit.usage;
  })
  .finally(stopAsking);
