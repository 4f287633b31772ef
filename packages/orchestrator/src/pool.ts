// Runs tasks here, or on worker threads where that pays. A result never depends on where it was computed.
import { join } from 'node:path';
import type { Piscina } from 'piscina';
import { type Call, perform, type Tasks } from './tasks';

export class Pool {
  private threads: Piscina | undefined;

  constructor(private readonly jobs: number) {}

  /** How many tasks to have under way, so that no thread waits for its next. */
  get width(): number {
    return this.threads ? 2 * this.jobs : 1;
  }

  /** Starts the threads, which takes some tenths of a second. Until then all work is done here. */
  start(): void {
    if (this.jobs < 2 || this.threads) return;
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- most runs never need it
    const { Piscina } = require('piscina') as typeof import('piscina');
    const filename = join(__dirname, 'worker.js');
    this.threads = new Piscina({ filename, minThreads: this.jobs, maxThreads: this.jobs });
  }

  async run<Name extends keyof Tasks>(
    name: Name,
    ...args: Parameters<Tasks[Name]>
  ): Promise<ReturnType<Tasks[Name]>> {
    const call: Call<Name> = { name, args };
    return this.threads ? this.threads.run(call) : perform(call);
  }

  async close(): Promise<void> {
    await this.threads?.destroy();
  }
}
