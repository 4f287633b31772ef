import { InputError } from '@stgkit/net';
import type { Command } from 'commander';
import { choice, notHonoured, parseCall, type Setting } from '../desij/arguments';
import { decompose } from '../desij/decompose';
import * as operations from '../desij/operations';
import type { Context } from '../desij/context';
import { addCommand } from '../options';
import { warn } from '../outcome';
import { writeFile } from '../output';
import { MARK } from '../ownership';

type Operation = (context: Context) => void | Promise<void>;
/** An operation, and the flags and keys that it uses. */
type Entry = readonly [Operation, ...Setting[]];

const CONTRACTING = ['keepSafe', 'ordered', 'risky', 'lp'] as const;
const GROUPING = ['partition', 'mcs', 'aggregate', 'incomplete'] as const;

const check: Entry = [operations.check, 'hide'];
const info: Entry = [onEachFile(operations.info), ...GROUPING];
const killDummies: Entry = [onEachFile(operations.killDummies), 'outfile', ...CONTRACTING];

const OPERATIONS: Record<string, Entry> = {
  decompose: [
    onEachFile(decompose),
    ...CONTRACTING,
    ...GROUPING,
    'version',
    'equations',
    'stubbornDummies',
    'communication',
    'synthesis',
    'stateGraphs',
  ],
  check,
  bisim: check,
  info,
  info1: info,
  info2: info,
  killdummies: killDummies,
  killdummiesrelaxed: killDummies,
  reddel: [onEachFile(operations.deleteRedundantPlaces), 'outfile', 'lp'],
  reduceint: [onEachFile(operations.reduceInternals), 'outfile', ...CONTRACTING],
  rg: [onEachFile(operations.reachabilityGraph), 'outfile'],
  convert: [onEachFile(operations.convert), 'outfile', 'format', 'stateGraphs'],
  create: [operations.create, 'outfile', 'model', 'innerDummies'],
  breeze: [onEachFile(operations.breeze), 'outfile'],
};

const USAGE = `
Keys:
  operation=  ${Object.keys(OPERATIONS).join(', ')}
  version=, partition=, mcs=, equations=, hide=, model=, format=, outfile=, logfile=

A flag toggles its default. On: -f -@ -o -L -D. Off: -k -y -Y -a -t -i -R -Z.
Any other flag or key is named in a warning, and has no effect.`;

export function addDesij(program: Command): void {
  const command = addCommand(
    program,
    'desij',
    "DesiJ's own command line, for scripts that call it",
    '-ky partition=finest controller.g',
    'operation=create model=seqpartree:4 outfile=tree.g',
  )
    .usage('[flags] [key=value] FILE...')
    .argument('[args...]')
    .allowUnknownOption()
    .addHelpText('after', USAGE);
  command.action(async (args: string[]) => {
    const call = parseCall(args);
    if (call.flags.help || args.length === 0) return command.outputHelp();
    const [operation, ...uses] = choice(call, 'operation', OPERATIONS, 'decompose');
    warn(notHonoured(call, uses), {});
    const log = [`${MARK}.`, `Command line: ${args.join(' ')}`];
    const say = (line: string): void => {
      log.push(line);
      process.stdout.write(`${line}\n`);
    };
    await operation({ ...call, say });
    if (call.flags.log) writeLog(call.keys.logfile ?? 'desij.logfile', log);
  });
}

function onEachFile(operation: (file: string, context: Context) => void | Promise<void>): Operation {
  return async (context) => {
    const { files, keys } = context;
    if (files.length === 0) throw new InputError('no input file is given');
    const shared = keys.operation?.startsWith('info') ? undefined : (keys.outfile ?? keys.equations);
    if (files.length > 1 && shared)
      throw new InputError(`the results of ${files.length} files cannot all go to ${shared}`);
    for (const file of files) await operation(file, context);
  };
}

/** The work is done by now, so a log that cannot be written does not fail it. */
function writeLog(file: string, lines: readonly string[]): void {
  try {
    writeFile(file, lines.map((line) => `${line}\n`).join(''));
  } catch (error) {
    warn([(error as Error).message], {});
  }
}
