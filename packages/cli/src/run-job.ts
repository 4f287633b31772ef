// Runs a job on a thread of its own, so that this one is free to show progress, keep time and hear Ctrl-C.
import { InputError } from '@stgkit/net';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Jobs, Message, Order } from './jobs';
import { Exit, Stopped } from './outcome';
import { ProgressLine } from './progress';
import { answer } from './prompt';
import type { ReductionFlags } from './reduction-options';

type Result<Name extends keyof Jobs> = Awaited<ReturnType<Jobs[Name]>>;

const LONGEST_TIMER_MS = 2 ** 31 - 1;

export async function runJob<Name extends keyof Jobs>(
  name: Name,
  input: Parameters<Jobs[Name]>[0],
  options: NonNullable<Parameters<Jobs[Name]>[1]>,
  { quiet, timeout, lp, autoConflicts, title }: ReductionFlags & { readonly title?: string },
): Promise<Result<Name>> {
  const answers = autoConflicts === 'interactive' ? new Int32Array(new SharedArrayBuffer(4)) : undefined;
  const workerData: Order = { name, input, options, lp, answers };
  const thread = new Worker(join(__dirname, 'job-thread.js'), { workerData });
  const line = process.stderr.isTTY && !quiet && !answers ? new ProgressLine(title) : undefined;
  let timer: NodeJS.Timeout | undefined;
  let interrupt = (): void => {};
  try {
    return await new Promise<Result<Name>>((resolve, reject) => {
      interrupt = () => reject(new Stopped('interrupted; nothing was written', Exit.interrupted));
      process.on('SIGINT', interrupt);
      if (timeout !== undefined) {
        const expire = (): void =>
          reject(new Stopped(`undecided after ${timeout} s; --timeout raises the limit`));
        timer = setTimeout(expire, Math.min(1000 * timeout, LONGEST_TIMER_MS));
      }
      thread.on('message', (message: Message) => {
        if ('progress' in message) line?.update(message.progress);
        else if ('question' in message) void (answers && answer(message.question, answers));
        else if ('refusal' in message) reject(new InputError(...message.refusal));
        else resolve(message.result as Result<Name>);
      });
      thread.on('error', (error) => reject(new Stopped(`the computation failed: ${error.message}`)));
      thread.on('exit', () => reject(new Stopped('the computation ended without a result')));
    });
  } finally {
    clearTimeout(timer);
    process.off('SIGINT', interrupt);
    line?.close();
    void thread.terminate();
  }
}
