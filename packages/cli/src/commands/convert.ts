import { writeG, writePnml, writeStateGraph } from '@stgkit/formats';
import { InputError, type Stg } from '@stgkit/net';
import { writeDot } from '@stgkit/report';
import { type Command, Option } from 'commander';
import { deliverNet, type FileFlags } from '../deliver-net';
import { formatNamedBy, type NetFormat } from '../extensions';
import { loadStg } from '../input';
import { addCommand, type BudgetFlags, withBudgetFlags } from '../options';
import { finishWithout } from '../outcome';
import { runJob } from '../run-job';

export const netWriters = {
  g: writeG,
  sg: writeStateGraph,
  pnml: writePnml,
  dot: (stg: Stg) => writeDot(stg),
  svg: (stg: Stg, flags: BudgetFlags) => runJob('writeSvg', stg, {}, flags),
};

interface Flags extends BudgetFlags, FileFlags {
  readonly to?: NetFormat;
  readonly states?: boolean;
}

export function addConvert(program: Command): void {
  const command = addCommand(
    program,
    'convert',
    'write a net in another format, as its state graph, or as a picture',
    'controller.work -o controller.g',
    'controller.g --states -o states.svg',
  )
    .argument('<file>', 'the net, or - for standard input')
    .option('-o, --output <file>', 'where to write it', '-')
    .addOption(
      new Option('--to <format>', "(default: by the output's extension)").choices(Object.keys(netWriters)),
    )
    .option('--states', 'write its state graph, as the format sg always does');
  withBudgetFlags(command).action((path: string, flags: Flags) => {
    const to = flags.to ?? formatOf(flags.output);
    return convert(loadStg(path, flags), to, flags);
  });
}

async function convert(stg: Stg, format: NetFormat, flags: Flags): Promise<void> {
  const net =
    flags.states || format === 'sg'
      ? await runJob('stateMachine', stg, { maxStates: flags.maxStates }, flags)
      : stg;
  if ('verdict' in net) return finishWithout(net, { verification: net }, flags);
  deliverNet(net, flags, { text: await netWriters[format](net, flags) });
}

function formatOf(file: string): NetFormat {
  const format = formatNamedBy(file);
  if (format && format !== 'work') return format;
  const known = Object.keys(netWriters).join(', ');
  throw new InputError(`the extension names no format that can be written; use one of ${known}, or --to`, {
    file,
  });
}
