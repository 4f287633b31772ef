// What the solver learns from a conflict, and which assumptions are to blame for a failure.
// Both walk the implication graph backwards along the trail. A reason's first literal is the one it implied.
import { HEADER, NO_CLAUSE, type Propagator } from './propagator';
import type { VariableOrder } from './variable-order';

export class ConflictAnalysis {
  /** By variable. All false between calls. */
  private readonly seen = [false];

  constructor(
    private readonly state: Propagator,
    private readonly order: VariableOrder,
  ) {}

  addVariable(): void {
    this.seen.push(false);
  }

  /** The clause at the first unique implication point, with its literals by falling decision level. */
  learn(conflict: number): number[] {
    const { seen, state } = this;
    const { arena, levels, reasons, trail } = state;
    const earlier: number[] = [];
    let open = 0;
    let index = trail.length;
    let clause = conflict;
    do {
      for (let i = clause + HEADER + (clause === conflict ? 0 : 1); i < state.endOf(clause); i++) {
        const variable = arena[i] >> 1;
        if (seen[variable] || levels[variable] === 0) continue;
        seen[variable] = true;
        this.order.bump(variable);
        if (levels[variable] === state.levelStarts.length) open++;
        else earlier.push(arena[i]);
      }
      do index--;
      while (!seen[trail[index] >> 1]);
      seen[trail[index] >> 1] = false;
      clause = reasons[trail[index] >> 1];
    } while (--open > 0);

    const needed = earlier.filter((literal) => !this.isImpliedBySeen(literal >> 1));
    for (const literal of earlier) seen[literal >> 1] = false;
    return [trail[index] ^ 1, ...needed.sort((a, b) => levels[b >> 1] - levels[a >> 1])];
  }

  /** The decisions from which the variable's value follows. */
  decisionsBehind(variable: number): number[] {
    const { seen, state } = this;
    const { arena, levels, reasons, trail } = state;
    const decisions: number[] = [];
    if (levels[variable] === 0) return decisions;
    seen[variable] = true;
    for (let index = trail.length - 1; index >= state.levelStarts[0]; index--) {
      if (!seen[trail[index] >> 1]) continue;
      seen[trail[index] >> 1] = false;
      const reason = reasons[trail[index] >> 1];
      if (reason === NO_CLAUSE) {
        decisions.push(trail[index]);
        continue;
      }
      for (let i = reason + HEADER + 1; i < state.endOf(reason); i++)
        seen[arena[i] >> 1] = levels[arena[i] >> 1] > 0;
    }
    return decisions.reverse();
  }

  private isImpliedBySeen(variable: number): boolean {
    const { arena, levels, reasons } = this.state;
    const reason = reasons[variable];
    if (reason === NO_CLAUSE) return false;
    for (let i = reason + HEADER + 1; i < this.state.endOf(reason); i++) {
      if (!this.seen[arena[i] >> 1] && levels[arena[i] >> 1] > 0) return false;
    }
    return true;
  }
}
