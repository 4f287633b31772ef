// Measures `stgkit synth` on the generated families, or on given files and folders.
//
//   npm run bench -- [FILE or FOLDER]... [--petrify PATH] [--peer-limit SECONDS] [-- SYNTH FLAGS]
import { readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { type PeerResult, petrify } from './petrify';
import { generate, scratch, stgkit } from './program';

const GENERATED = [
  ...['seq 12', 'par 12', 'spt 5', 'spt 7', 'spt 9', 'parseq 6', 'multiseq 6', 'multipar 6'],
  ...['art 3 4', 'art 5 5', 'artsync 10 9', 'ppwkcsc 3 12'],
];

interface Row {
  readonly name: string;
  readonly literals?: number;
  readonly seconds: number;
  readonly megabytes: number;
  readonly verdict: string;
  readonly peer?: PeerResult;
}

const words = process.argv.slice(2);
const end = words.includes('--') ? words.indexOf('--') : words.length;
const { values, positionals } = parseArgs({
  args: words.slice(0, end),
  allowPositionals: true,
  options: { petrify: { type: 'string' }, 'peer-limit': { type: 'string', default: '600' } },
});

function specificationsAt(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path).flatMap((name) => (/\.(g|stg|astg|lpn)$/.test(name) ? join(path, name) : []));
}

function measure(file: string): Row {
  const flags = ['--json', ...words.slice(end + 1)];
  const { stdout, seconds, megabytes } = stgkit('synth', file, '-o', join(scratch, 'out'), ...flags);
  const { literals, verification, error } = JSON.parse(stdout);
  const peer =
    values.petrify === undefined ? undefined : petrify(values.petrify, file, Number(values['peer-limit']));
  return {
    name: basename(file),
    literals,
    seconds,
    megabytes,
    verdict: verification?.verdict ?? error.message,
    peer,
  };
}

/** With petrify, only the files that both finished count. */
function totalOf(all: readonly Row[]): Row {
  const rows = all.filter(
    ({ literals, peer }) => literals !== undefined && (!peer || peer.literals !== undefined),
  );
  const sum = (figure: (row: Row) => number | undefined): number =>
    rows.reduce((total, row) => total + (figure(row) ?? 0), 0);
  return {
    name: `total of ${rows.length}`,
    literals: sum((row) => row.literals),
    seconds: sum((row) => row.seconds),
    megabytes: Math.max(0, ...rows.map((row) => row.megabytes)),
    verdict: `${rows.filter((row) => row.verdict === 'proved').length} proved`,
    peer: rows[0]?.peer && {
      literals: sum((row) => row.peer?.literals),
      seconds: sum((row) => row.peer?.seconds),
    },
  };
}

function print({ name, literals, seconds, megabytes, verdict, peer }: Row): void {
  const ratios = peer?.literals && literals ? [literals / peer.literals, seconds / peer.seconds] : [];
  const beside = peer
    ? [peer.literals ?? '-', ...[peer.seconds, ...ratios].map((figure) => figure.toFixed(2))]
    : [];
  console.log(
    [name, literals ?? '-', seconds.toFixed(2), megabytes.toFixed(0), verdict, ...beside].join('\t'),
  );
}

const peerColumns = values.petrify
  ? ['petrify literals', 'petrify seconds', 'literal ratio', 'time ratio']
  : [];
console.log(['file', 'literals', 'seconds', 'peak MB', 'verdict', ...peerColumns].join('\t'));
const rows: Row[] = [];
for (const file of positionals.length > 0 ? positionals.flatMap(specificationsAt) : GENERATED.map(generate)) {
  rows.push(measure(file));
  print(rows[rows.length - 1]);
}
print(totalOf(rows));
