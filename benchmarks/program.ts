// Runs the bundled program as a whole process, which is what a user waits for.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const PROGRAM = join(__dirname, '../dist/stgkit.js');

export const scratch = mkdtempSync(join(tmpdir(), 'stgkit-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

/** Makes the process tell its peak memory, threads included, on a descriptor of its own. */
const PROBE = join(scratch, 'peak-memory.js');
writeFileSync(
  PROBE,
  `if (require('node:worker_threads').isMainThread)
    process.on('exit', () => require('node:fs').writeSync(3, String(process.resourceUsage().maxRSS)));`,
);

export interface Measurement {
  readonly status: number | null;
  readonly stdout: string;
  readonly seconds: number;
  readonly megabytes: number;
}

export function stgkit(...args: string[]): Measurement {
  const started = performance.now();
  const { status, stdout, output } = spawnSync(process.execPath, ['--require', PROBE, PROGRAM, ...args], {
    encoding: 'utf8',
    maxBuffer: Infinity,
    stdio: ['ignore', 'pipe', 'ignore', 'pipe'],
  });
  return {
    status,
    stdout,
    seconds: (performance.now() - started) / 1000,
    megabytes: Number(output[3]) / 1024,
  };
}

/** Writes a member of a family, such as `spt 4`, and returns its path. */
export function generate(member: string): string {
  const file = join(scratch, `${member.replaceAll(' ', '-')}.g`);
  stgkit('generate', ...member.split(' '), '-o', file);
  return file;
}
