// Lays out behavioural Verilog.

const ITEMS_PER_LINE = 8;

export function bytesOf(text: string): number[] {
  return [...Buffer.from(text)];
}

/** A string literal, with an octal escape for every byte that could mean something to a tool. */
export function quoted(text: string): string {
  const spelled = bytesOf(text).map((byte) => {
    const character = String.fromCharCode(byte);
    return /[\w.]/.test(character) ? character : `\\${byte.toString(8).padStart(3, '0')}`;
  });
  return `"${spelled.join('')}"`;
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
