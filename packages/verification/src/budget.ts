// Limits on a search. They count states, steps of work and bytes, so a verdict does not depend on the machine.
import type { VerifyOptions } from './model';

const MOST_STATES = 1_000_000;
const DEFAULT_WORDS = 2 ** 26;
const MOST_BYTES = 2 ** 30;
const DEFAULT_STEPS = 30_000_000;
const STEPS_PER_WIRE = 20_000;
const STEPS_PER_STATE = 200;

/** Thrown to end a search as undecided. The message names the limit. */
export class LimitReached extends Error {}

export class Budget {
  private steps = 0;
  private bytes = 0;
  private lastingBytes = 0;
  private readonly maxStates?: number;
  private readonly maxSteps: number;

  constructor(wires: number, { maxStates }: VerifyOptions) {
    this.maxStates = maxStates;
    const usual = Math.max(DEFAULT_STEPS, STEPS_PER_WIRE * wires);
    this.maxSteps = Math.max(usual, STEPS_PER_STATE * (maxStates ?? 0));
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps <= this.maxSteps) return;
    const states = Math.ceil(this.maxSteps / STEPS_PER_STATE);
    throw new LimitReached(`more than ${this.maxSteps} steps of work, the allowance for ${states} states`);
  }

  /** Requires room for so many states of so many 32-bit words each. */
  hold(states: number, words: number): void {
    const most = this.maxStates ?? Math.min(MOST_STATES, Math.floor(DEFAULT_WORDS / words));
    if (states > most) throw new LimitReached(`more than ${most} states`);
  }

  /** Counts memory that the search keeps, or with a negative number gives it back. No option raises this limit. */
  allocate(bytes: number): void {
    this.bytes += bytes;
    if (this.bytes > MOST_BYTES) throw new LimitReached('more than 1 GB of memory');
  }

  /** The same, for memory that outlasts a search. */
  allocateForGood(bytes: number): void {
    this.lastingBytes += bytes;
    this.allocate(bytes);
  }

  /** The search starts again, and drops what it has stored. */
  freeAll(): void {
    this.bytes = this.lastingBytes;
  }
}
