import type { ReducedNet } from '@stgkit/reduction';
import type { Projector } from './backtracking';

/** What one component must keep. */
export interface Task {
  readonly outputs: readonly string[];
  /** The outputs, their triggers, and the block's further inputs. */
  readonly needed: ReadonlySet<string>;
}

export interface Projection {
  /** The specification with the task's needed signals, and without any transition of a hidden one. */
  readonly net: ReducedNet;
  /** How it was made, for the report. */
  readonly method: string;
}

export interface Strategy {
  readonly name: string;
  /** One line for a list of choices. */
  readonly summary: string;
  /** Returns a projection for each task, in the tasks' order. */
  project(specification: ReducedNet, tasks: readonly Task[], projector: Projector): Projection[];
}
