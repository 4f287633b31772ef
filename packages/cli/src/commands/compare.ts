import { strategies } from '@stgkit/decomposition';
import { InputError, type Stg } from '@stgkit/net';
import { type Axes, compareRuns, type FlowOptions, type FlowResult } from '@stgkit/orchestrator';
import { comparisonPage, type FileRow } from '@stgkit/report';
import { type Command, Option } from 'commander';
import { dirname } from 'node:path';
import {
  commonOptions,
  type CommonFlags,
  CSC_METHODS,
  PARTITION_HELP,
  partitionName,
  partitionOf,
  REMEDIES,
  withCommonFlags,
} from '../flow-options';
import { type HtmlFlags, htmlOption, wantsPage, writePage } from '../html';
import { loadStg, nameOf } from '../input';
import { addCommand, listOf, oneOf } from '../options';
import { Exit, Stopped, toJson } from '../outcome';
import { writeFile } from '../output';
import { runJob } from '../run-job';
import { type Cell, tableFormats } from '../tables';

type Format = keyof typeof tableFormats | 'json';

interface Flags extends CommonFlags, HtmlFlags {
  readonly strategy?: (keyof typeof strategies)[];
  readonly partition?: string[];
  readonly resolve?: NonNullable<FlowOptions['remedy']>[];
  readonly csc?: NonNullable<FlowOptions['csc']>[];
  readonly format?: Format;
  readonly output: string;
}

const COLUMNS: readonly (readonly [string, (row: FileRow) => Cell])[] = [
  ['file', (row) => row.file],
  ['strategy', (row) => row.variant?.strategy],
  ['partition', (row) => row.variant?.partition],
  ['remedy', (row) => row.variant?.remedy],
  ['csc', (row) => row.variant?.csc],
  ['components', (row) => row.components],
  ['max signals', (row) => row.maxSignals],
  ['max states', (row) => row.maxStates],
  ['backtracks', (row) => row.backtracks],
  ['inserted', (row) => row.insertedSignals],
  ['literals', (row) => row.literals],
  ['seconds', (row) => row.seconds],
  ['verdict', (row) => row.verdict],
  ['reason', (row) => row.reason ?? ''],
];

const EXTENSIONS = new Map<string | undefined, Format>([
  ['csv', 'csv'],
  ['md', 'markdown'],
  ['json', 'json'],
]);

export function addCompare(program: Command): void {
  const command = addCommand(
    program,
    'compare',
    'synthesise with every combination of strategies, partitions, remedies and encoding methods, and print a table',
    'controller.g',
    '*.g --strategy tree,smd --partition finest,locked --timeout 60 -o table.csv',
  )
    .argument('<specs...>', 'the specifications')
    .option(
      '--strategy <names>',
      `any of ${Object.keys(strategies).join(', ')} (default: all)`,
      listOf(oneOf(Object.keys(strategies))),
    )
    .option('--partition <names>', `any of ${PARTITION_HELP} (default: finest)`, listOf(partitionName))
    .option('--resolve <names>', `any of ${REMEDIES.join(', ')} (default: auto)`, listOf(oneOf(REMEDIES)))
    .option('--csc <names>', `any of ${CSC_METHODS.join(', ')} (default: auto)`, listOf(oneOf(CSC_METHODS)))
    .addOption(
      new Option('--format <name>', "(default: by the output's extension, or text)").choices([
        ...Object.keys(tableFormats),
        'json',
      ]),
    )
    .option('-o, --output <file>', 'where to write the table', '-')
    .addOption(htmlOption());
  withCommonFlags(command).action(async (paths: string[], flags: Flags) => {
    const axes = axesOf(flags);
    const rows: FileRow[] = [];
    for (const path of paths) rows.push(...(await rowsOf(path, axes, flags)));
    const format = flags.format ?? EXTENSIONS.get(flags.output.split('.').at(-1)?.toLowerCase()) ?? 'text';
    if (flags.json) process.stdout.write(render(rows, 'json'));
    if (!flags.json || flags.output !== '-') writeFile(flags.output, render(rows, format));
    if (wantsPage(flags)) writePage(comparisonPage(rows), flags, dirname(flags.output));
    process.exitCode = exitCodeOf(rows);
  });
}

function axesOf({ strategy, partition = ['finest'], resolve = ['auto'], csc = ['auto'] }: Flags): Axes {
  const named = <T extends string>(names: T[]): Map<string, T> => new Map(names.map((name) => [name, name]));
  return {
    strategy: named(strategy ?? (Object.keys(strategies) as (keyof typeof strategies)[])),
    partition: new Map(partition.map((name) => [name, partitionOf(name)])),
    remedy: named(resolve),
    csc: named(csc),
  };
}

async function rowsOf(path: string, axes: Axes, flags: Flags): Promise<FileRow[]> {
  const file = nameOf(path);
  const interruption = new AbortController();
  const run = (spec: Stg, options: FlowOptions): Promise<FlowResult> =>
    runJob('runSynthesis', spec, options, { ...flags, title: file }).catch((error: unknown) => {
      if (error instanceof Stopped && error.exitCode === Exit.interrupted) interruption.abort(error);
      throw error;
    });
  try {
    const rows = await compareRuns(loadStg(path, flags), axes, {
      common: commonOptions(flags),
      run,
      signal: interruption.signal,
    });
    return rows.map((row) => ({ file, ...row }));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [{ file, verdict: 'error', reason: error.message }];
  }
}

function render(rows: readonly FileRow[], format: Format): string {
  if (format === 'json') return toJson({ formatVersion: 1, rows });
  const cells = [
    COLUMNS.map(([heading]) => heading),
    ...rows.map((row) => COLUMNS.map(([, cellOf]) => cellOf(row))),
  ];
  return `${tableFormats[format](cells).join('\n')}\n`;
}

function exitCodeOf(rows: readonly FileRow[]): number {
  const verdicts = new Set(rows.map((row) => row.verdict));
  if (verdicts.has('error')) return Exit.usage;
  return verdicts.has('refuted') ? Exit.refuted : verdicts.has('undecided') ? Exit.limit : Exit.done;
}
