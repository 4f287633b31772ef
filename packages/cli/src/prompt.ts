// Questions from a job's thread to the user. The thread sleeps on a shared cell until the answer is in it.
import type { AutoConflictQuestion } from '@stgkit/reduction';
import { createInterface, type Interface } from 'node:readline';

const [WAITING, NO, YES] = [0, 1, 2];

/** On the job's thread. */
export function awaitAnswer(cell: Int32Array): boolean {
  Atomics.wait(cell, 0, WAITING);
  return Atomics.exchange(cell, 0, WAITING) === YES;
}

let input: { reader: Interface; lines: AsyncIterator<string> } | undefined;

/** On the main thread. At the end of the input every answer is no, which is always safe. */
export async function answer(
  { label, transitions, hidden }: AutoConflictQuestion,
  cell: Int32Array,
): Promise<void> {
  if (!input) {
    const reader = createInterface({ input: process.stdin, terminal: false });
    input = { reader, lines: reader[Symbol.asyncIterator]() };
  }
  process.stderr.write(
    `Without ${hidden}, two edges ${label.signal}${label.edge} share a place: ${transitions.join(' and ')}.\n` +
      'Is it true that they are never enabled together? [y/N] ',
  );
  const { value = '' } = await input.lines.next();
  if (!process.stdin.isTTY) process.stderr.write(`${value}\n`);
  Atomics.store(cell, 0, /^\s*y/i.test(value) ? YES : NO);
  Atomics.notify(cell, 0);
}

/** Lets the process end although its input is still open. */
export function stopAsking(): void {
  input?.reader.close();
}
