import { families, generate, generateNetlist, type HandshakeNetlist, writeBreeze } from '@stgkit/handshake';
import type { Command } from 'commander';
import { addCommand, withOutputFlags } from '../options';
import { finish, table } from '../outcome';
import { writeFile } from '../output';
import { type FileFlags, deliverNet } from '../deliver-net';

interface GenerateFlags extends FileFlags {
  readonly breeze?: boolean;
}

export function addGenerate(program: Command): void {
  const list = table(
    families.map(({ name, parameters, description }) => [[name, ...parameters].join(' '), description]),
  );
  const command = addCommand(
    program,
    'generate',
    'write a scalable benchmark specification',
    'spt 4 -o spt-4.g',
  )
    .argument('<family>', 'one of the families below')
    .argument('[sizes...]', "the family's parameters")
    .option('-o, --output <file>', 'where to write it', '-')
    .option('--breeze', 'write a Balsa netlist instead of an STG, as an output file *.breeze does')
    .addHelpText('after', `\nFamilies:\n${list.map((line) => `  ${line}`).join('\n')}`);
  withOutputFlags(command).action((family: string, sizes: string[], flags: GenerateFlags) => {
    if (flags.breeze || /\.breeze$/i.test(flags.output))
      deliverNetlist(generateNetlist(family, sizes), flags);
    else deliverNet(generate(family, sizes), flags);
  });
}

function deliverNetlist(netlist: HandshakeNetlist, flags: FileFlags): void {
  const text = writeBreeze(netlist);
  const piped = flags.output === '-';
  if (!(piped && flags.json)) writeFile(flags.output, text);
  const sizes = { components: netlist.components.length, channels: netlist.channels.length };
  const lines = piped ? [] : [`${flags.output}: ${sizes.components} components, ${sizes.channels} channels`];
  finish(
    { verdict: 'proved', lines, data: { ...sizes, ...(piped ? { text } : { file: flags.output }) } },
    flags,
  );
}
