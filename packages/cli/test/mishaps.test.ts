// Each mishap is brought about by a module that Node loads before the program, in every thread.
import { writeG } from '@stgkit/formats';
import { generate } from '@stgkit/handshake';
import { vmeRead } from '@stgkit/testing';
import { spawnSync } from 'node:child_process';
import { program, sandbox } from './run';

const { path, write, snapshot, stgkit } = sandbox();

const PRELUDE = `const fs = require('fs'), { isMainThread, workerData } = require('worker_threads');
const isJob = !isMainThread && workerData?.name !== undefined, isPooled = !isMainThread && !isJob;\n`;

function synthesise(mishap: string, flags: string[] = [], nodeFlags: string[] = []) {
  write('mishap.js', PRELUDE + mishap);
  const args = [
    ...nodeFlags,
    '-r',
    './mishap.js',
    program,
    'synth',
    'large.g',
    '-o',
    'out',
    '--jobs',
    '2',
    ...flags,
  ];
  return spawnSync(process.execPath, args, { cwd: path(), encoding: 'utf8' });
}

const fullDisk = `let room = 3;
const write = fs.writeFileSync;
fs.writeFileSync = (...args) => { if (room-- === 0) throw Object.assign(new Error(), { code: 'ENOSPC' }); write(...args); };`;

test.each([
  ['Ctrl-C', "if (isJob) process.kill(process.pid, 'SIGINT');", [], 130, /^error: interrupted/],
  ['a timeout', 'while (isJob);', ['--timeout', '0.2'], 3, /^error: .*--timeout/],
  ['a full disk', fullDisk, [], 2, /^error: out: .*disk is full/],
  ['a dead thread', 'if (isJob) process.exit(1);', [], 3, /^error: the computation/],
  ['a dead worker', 'if (isPooled) Math.min = () => process.exit(1);', [], 3, /^error: the computation/],
])(
  '%s ends with one plain line, and leaves the earlier result whole',
  (_, mishap, flags, status, message) => {
    expect(stgkit('synth - -o out', writeG(vmeRead())).status).toBe(0);
    const before = snapshot('out');
    write('large.g', writeG(generate('spt', [8])));
    const result = synthesise(mishap, flags);
    expect(result).toMatchObject({ status, stderr: expect.stringMatching(message) });
    expect(result.stderr.trim().split('\n')).toHaveLength(1);
    expect(snapshot('out')).toEqual(before);
  },
);

test('a reader that closes the pipe is no failure', () => {
  const line = `set -o pipefail; "${process.execPath}" "${program}" generate spt 11 | head -c 6`;
  expect(spawnSync('bash', ['-c', line], { encoding: 'utf8' })).toMatchObject({
    status: 0,
    stdout: '.model',
    stderr: '',
  });
});

test('a file too large for the memory is refused, and does not crash', () => {
  write(
    'large.g',
    `.dummy t\n.graph\n${Array.from({ length: 500_000 }, (_, i) => `p${i} t/${i}\n`).join('')}`,
  );
  expect(synthesise('', [], ['--max-old-space-size=64'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: large.g: .*too large for the memory/),
  });
});
