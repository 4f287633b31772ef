// XML as a tree of located elements. Entities other than XML's own five are never expanded.
import { InputError, type SourcePosition } from '@stgkit/net';
import { SaxesParser } from 'saxes';
import { decode, encodingOf } from './decode';
import { limits, requireFewWords } from './limits';

export interface Element extends SourcePosition {
  /** Without its namespace prefix. */
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: Element[];
  text: string;
}

const DECLARATION = /^\s*<\?xml\s[^>]*>/;
/** An element, or four attributes, which take about as much room. */
const WORD = { pattern: /<(?!\/)|(?:=[^=<]*){4}/, heap: 900 };
const HEAD_BYTES = 1024;

export function isXml(bytes: Uint8Array): boolean {
  return /^\s*<[?!\w]/.test(headOf(bytes));
}

export function readXml(bytes: Uint8Array, file?: string): Element {
  const text = decode(bytes, xmlEncodingOf(bytes, file), { file });
  requireFewWords(text, WORD, { file });
  const parser = new SaxesParser();
  const here = (): SourcePosition => ({ file, line: parser.line, column: Math.max(1, parser.column) });
  const open: Element[] = [{ tag: '', attributes: {}, children: [], text: '' }];
  parser.on('error', ({ message }) => {
    const reason = message.replace(/^\d+:\d+: |\.$/g, '');
    const note = reason.includes('entity') ? '; entities are not expanded' : '';
    throw new InputError(`malformed XML: ${quoted(reason, '')}${note}`, here());
  });
  parser.on('opentag', ({ name, attributes }) => {
    if (open.length > limits.nesting)
      throw new InputError(`elements are nested deeper than the limit of ${limits.nesting}`, here());
    const { line, column } = here();
    const element = { tag: name.replace(/^.*:/, ''), attributes, children: [], text: '', file, line, column };
    open.at(-1)!.children.push(element);
    open.push(element);
  });
  const addText = (part: string): void => void (open.at(-1)!.text += part.trim() && part);
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => open.pop());
  // The declaration has done its work, and need not come first.
  parser.write(text.replace(DECLARATION, (declaration) => declaration.replace(/\S/g, ' '))).close();
  return open[0].children[0];
}

export function childOf(element: Element | undefined, tag: string): Element | undefined {
  return element?.children.find((child) => child.tag === tag);
}

export function errorIn({ file, line, column }: Element, reason: string): InputError {
  return new InputError(reason, { file, line, column });
}

export function attributeOf(element: Element, name: string): string {
  const value = element.attributes[name];
  if (value === undefined) throw errorIn(element, `this <${element.tag}> lacks the attribute ${name}`);
  return value;
}

export function countIn(element: Element, text: string, what: string): number {
  if (/^\s*\d{1,9}\s*$/.test(text)) return Number(text);
  throw errorIn(element, `${what} must be a whole number below a billion, but is ${quoted(text)}`);
}

/** Text from a file that may be anything, fit for a message. */
export function quoted(text: string, mark = "'"): string {
  return mark + text.slice(0, 80).replace(/\p{C}/gu, '?') + mark;
}

export function escapeXml(text: string): string {
  return text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`).replace(/[\p{Cc}\ufffe\uffff]/gu, ' ');
}

function headOf(bytes: Uint8Array): string {
  return new TextDecoder(encodingOf(bytes)).decode(bytes.subarray(0, HEAD_BYTES));
}

/** The bytes have the last word, as an editor that saves in another encoding leaves the declaration alone. */
function xmlEncodingOf(bytes: Uint8Array, file?: string): string {
  const marked = encodingOf(bytes);
  const declared = /^\s*<\?xml\s[^>]*encoding\s*=\s*["']([\w.-]+)/.exec(headOf(bytes))?.[1];
  if (marked !== 'utf-8' || bytes[0] === 0xef || !declared || /^utf/i.test(declared)) return marked;
  try {
    return new TextDecoder(declared).encoding;
  } catch {
    throw new InputError(`the encoding ${declared} is unknown; save the file as UTF-8`, { file, line: 1 });
  }
}
