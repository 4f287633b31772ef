// Runs `stgkit synth` on generated families, or on the specifications in the given folders, and prints a table.
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { generate, scratch, stgkit } from './program';

const GENERATED = ['seq 12', 'par 12', 'spt 4', 'spt 5', 'spt 6', 'spt 7'];

function specificationsIn(folder: string): string[] {
  return readdirSync(folder).flatMap((name) => (/\.(g|stg|astg|lpn)$/.test(name) ? join(folder, name) : []));
}

const folders = process.argv.slice(2);
console.log(['file', 'literals', 'seconds', 'verdict'].join('\t'));
for (const file of folders.length > 0 ? folders.flatMap(specificationsIn) : GENERATED.map(generate)) {
  const { stdout, seconds } = stgkit('synth', file, '-o', join(scratch, 'out'), '--json');
  const { literals, verification } = JSON.parse(stdout);
  console.log([basename(file), literals, seconds.toFixed(2), verification?.verdict ?? 'error'].join('\t'));
}
