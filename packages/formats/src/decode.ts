// Turns the bytes of a file into text.
import { InputError, type SourcePosition } from '@stgkit/net';
import { requireFewBytes, requireFewWords } from './limits';

const WORD = { pattern: /[\w.+\-~/\u0080-\uffff]+|[^\t \r]|\r(?!\n)/, heap: 400 };

/**
 * Reads UTF-16 where a byte-order mark or the zero bytes show it, and otherwise UTF-8. A byte of a legacy
 * code page becomes U+FFFD, which does no harm in a comment and is refused in a name: no code page is guessed.
 */
export function decodeText(bytes: Uint8Array, { file }: { readonly file?: string } = {}): string {
  if (isZip(bytes)) throw new InputError('this is a zip archive, and not text', { file });
  const text = decode(bytes, encodingOf(bytes), { file });
  requireFewWords(text, WORD, { file });
  return text;
}

export function decode(bytes: Uint8Array, encoding: string, position: SourcePosition): string {
  requireFewBytes(bytes.length, position);
  const text = new TextDecoder(encoding).decode(bytes);
  if (text.includes('\0')) throw new InputError('this is not text in UTF-8 or UTF-16', position);
  // DOS ends a text with Ctrl-Z.
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}

export function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] === 3 || bytes[2] === 5);
}
