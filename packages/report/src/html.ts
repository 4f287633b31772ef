// Markup in which every value is escaped, unless it is markup itself.

export class Html {
  constructor(readonly text: string) {}
}

export type Content = Html | string | number | undefined | false | readonly Content[];

export function markup(parts: TemplateStringsArray, ...values: Content[]): Html {
  return new Html(parts.reduce((text, part, i) => text + textOf(values[i - 1]) + part));
}

function textOf(content: Content): string {
  if (content instanceof Html) return content.text;
  if (content === undefined || content === false) return '';
  if (typeof content === 'object') return content.map(textOf).join('');
  return String(content).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

export function table(headings: readonly string[], rows: readonly (readonly Content[])[]): Html {
  const align = (column: number): string =>
    rows.some((row) => typeof row[column] === 'number') ? 'number' : 'text';
  const alignments = headings.map((_, column) => align(column));
  const head = headings.map((heading, i) => markup`<th class="${alignments[i]}">${heading}</th>`);
  const body = rows.map(
    (row) => markup`<tr>${row.map((cell, i) => markup`<td class="${alignments[i]}">${cell}</td>`)}</tr>\n`,
  );
  return markup`<div class="scroll"><table><tr>${head}</tr>\n${body}</table></div>`;
}

/** Rows without a value are left out. */
export function figures(rows: readonly (readonly [string, number | undefined])[]): Html {
  const shown = rows.filter(([, value]) => value !== undefined);
  return markup`<dl>${shown.map(([label, value]) => markup`<div><dt>${label}</dt><dd>${value!.toLocaleString('en-US')}</dd></div>`)}</dl>`;
}

export function section(title: string, ...content: Content[]): Html {
  return markup`<section><h2>${title}</h2>\n${content}</section>\n`;
}
