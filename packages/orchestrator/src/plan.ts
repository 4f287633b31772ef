// Decides what is decomposed, and along which partition.
import { split, type Split } from '@stgkit/communication';
import { type Block, type Component, decompose, heuristics, partition } from '@stgkit/decomposition';
import { signalsOf, type Stg } from '@stgkit/net';
import { reduce } from '@stgkit/reduction';
import { buildStateGraph } from '@stgkit/statespace';
import type { FlowOptions, Run } from './run';

/** A specification, or a piece of one, and its partition. */
export interface Job {
  readonly stg: Stg;
  readonly blocks: readonly Block[];
  /** Whether a signal that is added gets a block of its own. */
  readonly isFinest: boolean;
  /** Its components, where they are known already. */
  readonly components?: Component[];
}

type How = NonNullable<FlowOptions['partition']>;

/** Up to here, encoding a controller as a whole is quick, and finds state signals that serve many outputs. */
export const WHOLE_STATES = 5000;

/** Beyond this, the pieces of a controller that can be cut give fewer literals than a search of the whole. */
const UNCUT_STATES = 2000;

/** Yields sets of jobs that each cover the specification, the preferred one first. */
export function* planJobs(spec: Stg, run: Run): Generator<Job[]> {
  const { partition: how = 'auto' } = run.options;
  const whole = (): Job[] => [wholeJob(spec, run)];
  const cutFirst = how === 'auto' && !run.stage('partition', () => isSmall(spec, UNCUT_STATES));
  if (!cutFirst) yield whole();
  const pieces = run.stage('partition', () => piecesOf(spec, how, run));
  if (pieces.length > 1) yield pieces;
  if (cutFirst) yield whole();
}

/** The specification uncut. */
export function wholeJob(spec: Stg, run: Run): Job {
  return run.stage('partition', () => jobOf(spec, run.options.partition ?? 'auto', run.options));
}

export function decomposed({ stg, blocks, components }: Job, run: Run): Component[] {
  return components ?? run.stage('decompose', () => decompose(stg, blocks, run.decomposeOptions).components);
}

function piecesOf(spec: Stg, how: How, run: Run): Job[] {
  const { pieces, inserted } = bestSplit(spec, run);
  if (pieces.length === 1) return [];
  for (const signal of inserted) run.inserted.push(signal);
  return pieces.map((piece) => {
    const own = new Set(signalsOf(piece, 'output', 'internal'));
    const restricted =
      typeof how === 'string' ? how : how.map((block) => block.filter((name) => own.has(name)));
    return jobOf(piece, restricted, run.options);
  });
}

/** Dummies hide structure where they stand for hidden handshakes, and keep it where they join a fork. */
function bestSplit(spec: Stg, { names, options }: Run): Split {
  const reduced = split(reduce(spec, { keepSafe: options.keepSafe }).stg, { names });
  if (spec.transitions.every(({ label }) => label) || reduced.pieces.every((piece) => isSmall(piece)))
    return reduced;
  const asGiven = split(spec, { names });
  const largest = ({ pieces }: Split): number =>
    pieces.reduce((most, piece) => Math.max(most, piece.transitions.length), 0);
  return largest(asGiven) < largest(reduced) ? asGiven : reduced;
}

function jobOf(stg: Stg, how: How, options: FlowOptions): Job {
  if (how === 'auto') return jobOf(stg, isSmall(stg) ? 'single' : 'finest', options);
  const isPlain = how === 'finest' || how === 'single' || typeof how !== 'string';
  const blocks = partition(stg, isPlain ? how : heuristics[how].group(stg, options), options);
  // A lone component keeps every input: any of them may tell two states apart.
  const inputs = signalsOf(stg, 'input');
  return {
    stg,
    blocks: how === 'single' ? blocks.map((block) => ({ ...block, inputs })) : blocks,
    isFinest: how === 'finest',
  };
}

export function isSmall(stg: Stg, maxStates = WHOLE_STATES): boolean {
  return buildStateGraph(stg, { maxStates }).graph !== undefined;
}
