// Encodes and synthesises components, each distinct shape once.
import type { Encoding } from '@stgkit/encoding';
import type { Stg } from '@stgkit/net';
import type { SynthesisOptions } from '@stgkit/synthesis';
import type { Run } from './run';
import { instantiate, shapeOf, type Solution } from './shape';

export interface Unsolved {
  readonly reason: string;
}

/** Fewer shapes are solved before threads would have warmed up. */
const SHAPES_WORTH_THREADS = 16;

export class Solver {
  private readonly solved = new Map<string, Solution | Unsolved>();

  /** Solvers that differ in `form` can share their encodings. */
  constructor(
    private readonly run: Run,
    private readonly form: SynthesisOptions = run.options,
    private readonly encodings = new Map<string, Encoding>(),
  ) {}

  /** A solver for complex gates, whose supports and sizes guide the search. */
  plain(): Solver {
    const { style = 'complex', cells } = this.form;
    return style === 'complex' && !cells ? this : new Solver(this.run, {}, this.encodings);
  }

  /** Solves the shapes that are new. */
  async prepare(stgs: readonly Stg[]): Promise<void> {
    const { run } = this;
    const { maxStates, effort } = run.options;
    const all = new Map(stgs.map(shapeOf).map((shape) => [JSON.stringify(shape), shape]));
    // The largest go first, so that the threads finish together.
    const shapes = [...all].filter(([key]) => !this.solved.has(key)).sort(([a], [b]) => b.length - a.length);
    if (shapes.length >= SHAPES_WORTH_THREADS) run.pool.start();

    const encodings = await run.all(
      'encode',
      shapes,
      async ([key, shape]) => this.encodings.get(key) ?? run.pool.run('encode', shape, { maxStates, effort }),
    );
    shapes.forEach(([key], i) => this.encodings.set(key, encodings[i]));
    const { style, cells } = this.form;
    const solutions = await run.all('synthesise', encodings, async (encoding) => {
      if (!encoding.encoded) return encoding;
      const { stg, inserted, graph } = encoding;
      return {
        stg,
        inserted,
        states: graph.size,
        logic: await run.pool.run('synthesise', graph, { effort, style, cells }),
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
