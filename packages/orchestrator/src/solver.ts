// Encodes and synthesises components, each distinct shape once.
import type { Stg } from '@stgkit/net';
import type { Run } from './run';
import { instantiate, shapeOf, type Solution } from './shape';

export interface Unsolved {
  readonly reason: string;
}

/** Fewer shapes are solved before threads would have warmed up. */
const SHAPES_WORTH_THREADS = 16;

export class Solver {
  private readonly solved = new Map<string, Solution | Unsolved>();

  constructor(private readonly run: Run) {}

  /** Solves the shapes that are new. */
  async prepare(stgs: readonly Stg[]): Promise<void> {
    const { run } = this;
    const { maxStates, effort } = run.options;
    const all = new Map(stgs.map(shapeOf).map((shape) => [JSON.stringify(shape), shape]));
    // The largest go first, so that the threads finish together.
    const shapes = [...all].filter(([key]) => !this.solved.has(key)).sort(([a], [b]) => b.length - a.length);
    if (shapes.length >= SHAPES_WORTH_THREADS) run.pool.start();

    const encodings = await run.all('encode', shapes, ([, shape]) =>
      run.pool.run('encode', shape, { maxStates, effort }),
    );
    const solutions = await run.all('synthesise', encodings, async (encoding) => {
      if (!encoding.encoded) return encoding;
      const { stg, inserted, graph } = encoding;
      return {
        stg,
        inserted,
        states: graph.size,
        logic: await run.pool.run('synthesise', graph, { effort }),
      };
    });
    shapes.forEach(([key], i) => this.solved.set(key, solutions[i]));
  }

  /** A solution for each STG, or the first one that has none. */
  async solve(stgs: readonly Stg[]): Promise<Solution[] | (Unsolved & { index: number })> {
    await this.prepare(stgs);
    const solutions: Solution[] = [];
    for (const [index, stg] of stgs.entries()) {
      const solution = this.solved.get(JSON.stringify(shapeOf(stg))) as Solution | Unsolved;
      if ('reason' in solution) return { reason: solution.reason, index };
      solutions.push(solution);
    }
    return solutions.map((solution, i) => instantiate(solution, stgs[i], this.run.names));
  }
}
