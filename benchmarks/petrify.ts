// Runs petrify on a specification, for complex gates as we build them.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { scratch } from './program';

export interface PeerResult {
  /** petrify's own count, where it finished. */
  readonly literals?: number;
  readonly seconds: number;
}

export function petrify(program: string, file: string, limitSeconds: number): PeerResult {
  const [input, equations] = [join(scratch, 'peer.g'), join(scratch, 'peer.eqn')];
  // petrify takes neither `.mode` nor `@` in a name.
  writeFileSync(
    input,
    readFileSync(file, 'utf8')
      .replace(/^\.mode\b.*/gm, '')
      .replace(/(?<=\w)@/g, '_at_'),
  );
  rmSync(equations, { force: true });
  const started = performance.now();
  const { status, error } = spawnSync(resolve(program), ['-cg', '-nolog', '-no', '-eqn', equations, input], {
    cwd: scratch,
    stdio: 'ignore',
    timeout: 1000 * limitSeconds,
    killSignal: 'SIGKILL',
  });
  const seconds = (performance.now() - started) / 1000;
  if (error && (error as NodeJS.ErrnoException).code !== 'ETIMEDOUT') throw error;
  const area =
    status === 0 && existsSync(equations)
      ? /Estimated area = ([\d.]+)/.exec(readFileSync(equations, 'utf8'))
      : null;
  return { literals: area ? Number(area[1]) : undefined, seconds };
}
