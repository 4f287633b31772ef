import { families, generate } from '@stgkit/handshake';
import type { Command } from 'commander';
import { addCommand, withOutputFlags } from '../options';
import { table } from '../outcome';
import { type FileFlags, deliverNet } from '../deliver-net';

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
    .addHelpText('after', `\nFamilies:\n${list.map((line) => `  ${line}`).join('\n')}`);
  withOutputFlags(command).action((family: string, sizes: string[], flags: FileFlags) => {
    deliverNet(generate(family, sizes), flags);
  });
}
