// The entry point of the thread that runs one job.
import { InputError } from '@stgkit/net';
import type { FlowOptions } from '@stgkit/orchestrator';
import { loadLinearSolver } from '@stgkit/solvers';
import { parentPort, workerData } from 'node:worker_threads';
import { jobs, type Message, type Order } from './jobs';
import { awaitAnswer } from './prompt';

const send = (message: Message): void => parentPort?.postMessage(message);

async function work({ name, input, options, lp, answers }: Order): Promise<void> {
  const services: FlowOptions = {
    onProgress: (progress) => send({ progress }),
    ...(lp && { lp: await loadLinearSolver() }),
    ...(answers && {
      autoConflicts: (question) => {
        send({ question });
        return awaitAnswer(answers);
      },
    }),
  };
  try {
    send({ result: await jobs[name](input as never, { ...options, ...services } as never) });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    send({ refusal: [error.reason, error.position] });
  }
}

void work(workerData);
