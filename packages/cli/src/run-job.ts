// Runs a job on a thread of its own, so that this one is free to show progress, keep time and hear Ctrl-C.
import { InputError, type Stg } from '@stgkit/net';
import type { FlowOptions } from '@stgkit/orchestrator';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { type Jobs, jobs, type Message, type Order } from './jobs';
import { Exit, Stopped } from './outcome';
import { ProgressLine } from './progress';
import { answer } from './prompt';
import type { ReductionFlags } from './reduction-options';

type Result<Name extends keyof Jobs> = Awaited<ReturnType<Jobs[Name]>>;

const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** A net of this size is done in about the time that a thread takes to start and warm up. */
const QUICK_TRANSITIONS = 40;

export async function runJob<Name extends keyof Jobs>(
  name: Name,
  input: Parameters<Jobs[Name]>[0],
  options: NonNullable<Parameters<Jobs[Name]>[1]>,
  { quiet, timeout, lp, autoConflicts, title }: ReductionFlags & { readonly title?: string },
): Promise<Result<Name>> {
  const isWatched = timeout !== undefined || autoConflicts === 'interactive' || process.stderr.isTTY;
  if (!isWatched && !lp && isQuick(input, options))
    return runHere(() => jobs[name](input as never, options as never) as Result<Name>);
  const answers = autoConflicts === 'interactive' ? new Int32Array(new SharedArrayBuffer(4)) : undefined;
  const workerData: Order = { name, input, options, lp, answers };
  const thread = new Worker(join(__dirname, 'job-thread.js'), { workerData });
  const line = process.stderr.isTTY && !quiet && !answers ? new ProgressLine(title) : undefined;
  let timer: NodeJS.Timeout | undefined;
  let interrupt = (): void => {};
  try {
    return await new Promise<Result<Name>>((resolve, reject) => {
      interrupt = () => reject(interruption());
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

function isQuick(input: object, options: object): boolean {
  const { cells, effort = 1, maxStates } = options as FlowOptions;
  if (cells || effort > 1 || maxStates) return false;
  return 'transitions' in input && (input as Stg).transitions.length <= QUICK_TRANSITIONS;
}

/** Ctrl-C is heard when the work is done, and still before anything is written. */
async function runHere<T>(work: () => T): Promise<T> {
  let isInterrupted = false;
  const interrupt = (): boolean => (isInterrupted = true);
  process.on('SIGINT', interrupt);
  try {
    const result = await work();
    // Signals are delivered between two turns of the event loop.
    await setImmediate().then(() => setImmediate());
    if (isInterrupted) throw interruption();
    return result;
  } finally {
    process.off('SIGINT', interrupt);
  }
}

function interruption(): Stopped {
  return new Stopped('interrupted; nothing was written', Exit.interrupted);
}
