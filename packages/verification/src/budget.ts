// Limits on a search. They count states and steps of work, so a verdict does not depend on the machine.

const MOST_STATES = 1_000_000;
const DEFAULT_WORDS = 2 ** 25;
const MOST_WORDS = 2 ** 28;
const DEFAULT_STEPS = 30_000_000;
const STEPS_PER_WIRE = 10_000;
const STEPS_PER_STATE = 200;

/** Thrown to end a search as undecided. The message names the limit. */
export class LimitReached extends Error {}

export class Budget {
  private readonly maxSteps: number;
  private steps = 0;

  constructor(
    wires: number,
    private readonly maxStates?: number,
  ) {
    this.maxSteps = Math.max(DEFAULT_STEPS, STEPS_PER_WIRE * wires, STEPS_PER_STATE * (maxStates ?? 0));
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > this.maxSteps) throw new LimitReached(`more than ${this.maxSteps} steps of work`);
  }

  /** Requires room for so many states of so many 32-bit words each. */
  hold(states: number, words: number): void {
    const most = this.maxStates ?? Math.min(MOST_STATES, Math.floor(DEFAULT_WORDS / words));
    if (states > most) throw new LimitReached(`more than ${most} states`);
    if (states * words > MOST_WORDS) throw new LimitReached('more than 1 GB of states');
  }
}
