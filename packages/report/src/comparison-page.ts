import type { ComparisonRow } from '@stgkit/orchestrator';
import { type Html, markup, section, table } from './html';
import { badge, banner, page } from './page';

/** A run on a file. One that could not be read has no figures. */
export type FileRow = Partial<ComparisonRow> & Pick<ComparisonRow, 'verdict'> & { readonly file: string };

const METRICS = [
  ['literals', 'literals'],
  ['seconds', 'seconds'],
  ['components', 'components'],
  ['max states', 'maxStates'],
  ['max signals', 'maxSignals'],
  ['inserted', 'insertedSignals'],
  ['backtracks', 'backtracks'],
] as const;
const CHARTS = 4;
/** The longest bar, in percent of its row. */
const FULL_BAR = 78;

export function comparisonPage(rows: readonly FileRow[]): string {
  const variants = rows.map(({ variant = {} }) => Object.values(variant));
  const varies = (_: string, axis: number): boolean =>
    new Set(variants.flatMap((names) => names[axis] ?? [])).size > 1;
  const labels = new Map(
    rows.map((row, i) => [row, variants[i].filter(varies).join(', ') || variants[i].join(', ')]),
  );
  const files = [...new Set(rows.map(({ file }) => file))].map((file) =>
    rows.filter((row) => row.file === file),
  );
  const worst = ['error', 'refuted', 'undecided'].find((verdict) =>
    rows.some((row) => row.verdict === verdict),
  );
  const charts = METRICS.slice(0, CHARTS).map(([title, key]) =>
    section(
      title,
      markup`<div class="chart">${files.map((runs) => bars(runs, (row) => row[key], labels))}</div>`,
    ),
  );
  return page(
    files.length === 1 ? rows[0].file : `${files.length} specifications`,
    'comparison',
    banner(
      worst ?? 'proved',
      `${rows.filter(({ verdict }) => verdict === 'proved').length} of ${rows.length} runs are proved`,
    ),
    markup`<p class="aside">Each specification has a scale of its own. The least of its proved runs is dark.</p>`,
    [0, 2].map((i) => markup`<div class="split">${charts.slice(i, i + 2)}</div>`),
    section(
      'Runs',
      table(
        ['file', 'variant', ...METRICS.map(([title]) => title), 'verdict', 'reason'],
        rows.map((row) => [
          row.file,
          labels.get(row),
          ...METRICS.map(([, key]) => row[key]),
          badge(row.verdict),
          row.reason,
        ]),
      ),
    ),
  );
}

function bars(
  runs: readonly FileRow[],
  valueOf: (row: FileRow) => number | undefined,
  labels: ReadonlyMap<FileRow, string>,
): Html {
  const values = runs.map((row) => (row.verdict === 'proved' ? valueOf(row) : undefined));
  const known = values.filter((value) => value !== undefined);
  const [least, most] = [Math.min(...known), Math.max(...known)];
  const bar = (value: number): Html =>
    markup`<i class="${value === least && 'best'}" style="width:${((FULL_BAR * value) / (most || 1)).toFixed(1)}%"></i>${value}`;
  return markup`<b>${runs[0].file}</b>${runs.map((row, i) => {
    const value = values[i];
    return markup`<span>${labels.get(row)}</span><span>${value === undefined ? badge(row.verdict) : bar(value)}</span>\n`;
  })}`;
}
