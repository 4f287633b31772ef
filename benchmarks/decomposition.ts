// How decomposition alone grows: the sequencer-paralleliser trees, each twice as large as the one before.
import { join } from 'node:path';
import { generate, scratch, stgkit } from './program';

const HEIGHTS = [8, 9, 10, 11, 12];

const times = new Map<number, number>();
console.log(['file', 'outputs', 'seconds', 'times two heights below'].join('\t'));
for (const height of HEIGHTS) {
  const output = join(scratch, `out${height}`);
  const flags = ['--partition', 'finest', '--no-verify', ...process.argv.slice(2)];
  const { status, seconds } = stgkit('decompose', generate(`spt ${height}`), '-o', output, ...flags);
  if (status !== 0) throw new Error(`decompose ended with ${status} on spt-${height}`);
  times.set(height, seconds);
  const earlier = times.get(height - 2);
  console.log(
    [
      `spt-${height}`,
      2 ** height + 1,
      seconds.toFixed(2),
      earlier ? (seconds / earlier).toFixed(1) : '-',
    ].join('\t'),
  );
}
