// Lays out behavioural Verilog.

const ITEMS_PER_LINE = 8;

/** A string literal, or its bytes as a number where a character could mean something to a tool. */
export function quoted(text: string): string {
  if (/^[\w.]*$/.test(text)) return `"${text}"`;
  return `${8 * Buffer.byteLength(text)}'h${Buffer.from(text).toString('hex')}`;
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => line && `    ${line}`);
}

export function task(name: string, statements: readonly string[]): string[] {
  return [`task ${name};`, ...indented(['begin', ...indented(statements), 'end']), 'endtask'];
}

/** A list between `open` and `close`, over as many lines as it needs. */
export function wrapped(open: string, items: readonly string[], separator: string, close: string): string[] {
  const count = Math.max(1, Math.ceil(items.length / ITEMS_PER_LINE));
  return Array.from({ length: count }, (_, i) => {
    const line = items.slice(i * ITEMS_PER_LINE, (i + 1) * ITEMS_PER_LINE).join(separator);
    return `${i === 0 ? open : '    '}${line}${i === count - 1 ? close : separator}`.trimEnd();
  });
}
