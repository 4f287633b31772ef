// Runs `stgkit synth` on generated families, or on the specifications in the given folders, and prints a table.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';

const PROGRAM = join(__dirname, '../dist/stgkit.js');
const GENERATED = ['seq 12', 'par 12', 'spt 4', 'spt 5', 'spt 6', 'spt 7'];

function stgkit(...args: string[]): string {
  return spawnSync(process.execPath, [PROGRAM, ...args], { encoding: 'utf8', maxBuffer: Infinity }).stdout;
}

function generated(scratch: string): string[] {
  return GENERATED.map((member) => {
    const file = join(scratch, `${member.replaceAll(' ', '-')}.g`);
    stgkit('generate', ...member.split(' '), '-o', file);
    return file;
  });
}

function specificationsIn(folder: string): string[] {
  return readdirSync(folder).flatMap((name) => (/\.(g|stg|astg|lpn)$/.test(name) ? join(folder, name) : []));
}

const scratch = mkdtempSync(join(tmpdir(), 'stgkit-bench-'));
const folders = process.argv.slice(2);
console.log(['file', 'literals', 'seconds', 'verdict'].join('\t'));
for (const file of folders.length > 0 ? folders.flatMap(specificationsIn) : generated(scratch)) {
  const started = performance.now();
  const report = JSON.parse(stgkit('synth', file, '-o', join(scratch, 'out'), '--json'));
  const seconds = ((performance.now() - started) / 1000).toFixed(2);
  console.log([basename(file), report.literals, seconds, report.verification?.verdict ?? 'error'].join('\t'));
}
rmSync(scratch, { recursive: true });
