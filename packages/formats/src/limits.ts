// What the readers refuse to take on, so that a file too large gets a message and not a crash.
import { InputError, type SourcePosition } from '@stgkit/net';
import { getHeapStatistics } from 'node:v8';

export const limits = Object.freeze({
  /** Of a file, and of what a zip archive unpacks to. */
  bytes: 256 * 2 ** 20,
  /** The words, punctuation marks and lines of a text, or the elements of XML. */
  words: 5_000_000,
  /** Places and transitions. */
  nodes: 1_000_000,
  /** Of XML elements. */
  nesting: 200,
});

export interface Word {
  readonly pattern: RegExp;
  /** A generous measure of the bytes that reading one takes. */
  readonly heap: number;
}

const HEAP_PER_BYTE = 4;

export function requireFewBytes(bytes: number, position: SourcePosition, what = 'the file'): void {
  const reason = `${what} is larger than`;
  if (bytes > limits.bytes)
    throw new InputError(`${reason} the limit of ${limits.bytes / 2 ** 20} MB`, position);
  if (bytes * HEAP_PER_BYTE > freeHeap()) throw outOfMemory(position);
}

/** Counts the words before anything is built from them. */
export function requireFewWords(text: string, { pattern, heap }: Word, position: SourcePosition): void {
  const affordable = freeHeap() / heap;
  if (text.length <= Math.min(limits.words, affordable)) return;
  const scanner = new RegExp(pattern, 'g');
  let words = 0;
  while (words <= limits.words && scanner.test(text)) words++;
  if (words > limits.words)
    throw new InputError(`the file has more than the limit of ${limits.words} words`, position);
  if (words > affordable) throw outOfMemory(position);
}

export function requireFewNodes(nodes: number, position: SourcePosition): void {
  if (nodes > limits.nodes)
    throw new InputError(
      `the net has more than the limit of ${limits.nodes} places and transitions`,
      position,
    );
}

/** The young generation counts as available, but holds nothing for long. */
function freeHeap(): number {
  const young = 48 * 2 ** 20;
  const { heap_size_limit: limit, used_heap_size: used } = getHeapStatistics();
  return Math.max(limit - young - used, limit / 8);
}

function outOfMemory(position: SourcePosition): InputError {
  return new InputError(
    "the file is too large for the memory that Node has; Node's --max-old-space-size raises that limit",
    position,
  );
}
