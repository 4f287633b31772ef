// The entry point of the thread that runs one job.
import { InputError, type Stg } from '@stgkit/net';
import type { Progress } from '@stgkit/orchestrator';
import { parentPort, workerData } from 'node:worker_threads';
import { type Jobs, jobs, type Message } from './jobs';

const send = (message: Message): void => parentPort?.postMessage(message);

async function work({
  name,
  spec,
  options,
}: {
  name: keyof Jobs;
  spec: Stg;
  options: object;
}): Promise<void> {
  const onProgress = (progress: Progress): void => send({ progress });
  try {
    send({ result: await jobs[name](spec, { ...options, onProgress } as never) });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    send({ refusal: [error.reason, error.position] });
  }
}

void work(workerData);
