// A table as aligned text, CSV or Markdown. Whatever a cell holds stays text in each.

export type Cell = string | number | undefined;
type Rows = readonly (readonly Cell[])[];

/** The first row is the heading. */
export const tableFormats = { text, csv, markdown } satisfies Record<string, (rows: Rows) => string[]>;

function text(rows: Rows): string[] {
  const shown = rows.map((row) => row.map((cell) => oneLine(String(cell ?? '-'))));
  const columns = rows[0].map((_, i) => ({
    width: shown.reduce((width, row) => Math.max(width, row[i].length), 0),
    numeric: isNumeric(rows, i),
  }));
  const pad = (cell: string, i: number): string =>
    cell[columns[i].numeric ? 'padStart' : 'padEnd'](columns[i].width);
  return shown.map((row) => row.map(pad).join('  ').trimEnd());
}

function csv(rows: Rows): string[] {
  const field = (cell: Cell): string => {
    if (typeof cell !== 'string') return String(cell ?? '');
    // A spreadsheet would run a cell that starts like a formula.
    const inert = /^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
    return /[",;\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
  };
  return rows.map((row) => row.map(field).join(','));
}

function markdown(rows: Rows): string[] {
  const escape = (cell: Cell): string => oneLine(String(cell ?? '')).replace(/[\\`*_[\]<>|&~$]/g, '\\$&');
  const [heading, ...body] = rows.map((row) => row.map(escape));
  const rule = heading.map((_, i) => (isNumeric(rows, i) ? '--:' : '---'));
  return [heading, rule, ...body].map((cells) => `| ${cells.join(' | ')} |`);
}

function isNumeric(rows: Rows, column: number): boolean {
  return rows.some((row) => typeof row[column] === 'number');
}

function oneLine(cell: string): string {
  return cell.replace(/\p{Cc}/gu, ' ');
}
