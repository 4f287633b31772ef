// Runs the bundled program as a whole process, which is what a user waits for.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const PROGRAM = join(__dirname, '../dist/stgkit.js');

export const scratch = mkdtempSync(join(tmpdir(), 'stgkit-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

export function stgkit(...args: string[]): { status: number | null; stdout: string; seconds: number } {
  const started = performance.now();
  const { status, stdout } = spawnSync(process.execPath, [PROGRAM, ...args], {
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  return { status, stdout, seconds: (performance.now() - started) / 1000 };
}

/** Writes a member of a family, such as `spt 4`, and returns its path. */
export function generate(member: string): string {
  const file = join(scratch, `${member.replaceAll(' ', '-')}.g`);
  stgkit('generate', ...member.split(' '), '-o', file);
  return file;
}
