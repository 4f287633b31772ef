// Runs tasks here, and also on worker threads where that pays. A result never depends on where it was computed.
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { Piscina } from 'piscina';
import { type Call, perform, type Tasks } from './tasks';

/** How many short tasks a worker is handed at once, to keep it busy while this thread is too. */
const BACKLOG = 3;

export class Pool {
  private threads: Piscina | undefined;
  private underWay = 0;
  private readonly workers: number;

  /** This thread is one of the `jobs`: its code is compiled already, which a new thread must do again. */
  constructor(jobs: number) {
    this.workers = jobs - 1;
  }

  /** How many tasks to have under way, so that no thread waits for its next. */
  get width(): number {
    return this.threads ? BACKLOG * this.workers + 1 : 1;
  }

  /** Until the workers are started, all work is done here. */
  start(): void {
    if (this.workers < 1 || this.threads) return;
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- most runs never need it
    const { Piscina } = require('piscina') as typeof import('piscina');
    this.threads = new Piscina({
      filename: join(__dirname, 'worker.js'),
      minThreads: this.workers,
      maxThreads: this.workers,
      concurrentTasksPerWorker: BACKLOG,
    });
  }

  async run<Name extends keyof Tasks>(
    name: Name,
    ...args: Parameters<Tasks[Name]>
  ): Promise<ReturnType<Tasks[Name]>> {
    const call: Call<Name> = { name, args };
    const hasRoom = (): boolean => this.underWay < this.workers * (name.startsWith('verify') ? 1 : BACKLOG);
    // Let the workers' answers in before deciding that they are busy.
    if (this.threads && !hasRoom()) await setImmediate();
    if (!this.threads || !hasRoom()) return perform(call);
    this.underWay++;
    return this.threads.run(call).finally(() => this.underWay--);
  }

  async close(): Promise<void> {
    await this.threads?.destroy();
  }
}
