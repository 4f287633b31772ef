// The solver's clauses and partial assignment, with unit propagation by two watched literals.
// Literal `2v` is variable `v`, and `2v + 1` its negation. A clause is an offset into one flat array.

export const NO_CLAUSE = -1;
export const TRUE = 1;
export const FALSE = -1;
export const UNSET = 0;

/** A clause is stored as its length, its glue (0 unless it was learnt), and its literals, the watched two first. */
export const HEADER = 2;
/** Learnt clauses that span at most this many decision levels stay for good. */
const LASTING_GLUE = 2;

export class Propagator {
  arena = new Int32Array(256);
  /** By literal. */
  values = new Int8Array(64);
  /** By variable: its decision level, and the clause that implied it. */
  readonly levels = [0];
  readonly reasons = [NO_CLAUSE];
  readonly trail: number[] = [];
  /** Where each decision level starts on the trail. */
  readonly levelStarts: number[] = [];
  /** By literal, pairs: a clause that watches it, and another literal of that clause. */
  private readonly watches: number[][] = [[], []];
  private used = 0;
  private propagated = 0;

  addVariable(): number {
    this.watches.push([], []);
    if (this.watches.length > this.values.length) {
      const values = new Int8Array(2 * this.values.length);
      values.set(this.values);
      this.values = values;
    }
    this.reasons.push(NO_CLAUSE);
    return this.levels.push(0) - 1;
  }

  /** Needs two literals or more, of which the first two are fit to be watched. */
  addClause(literals: ArrayLike<number>, glue: number): number {
    const clause = this.used;
    this.used += HEADER + literals.length;
    if (this.used > this.arena.length) {
      const arena = new Int32Array(2 * this.used);
      arena.set(this.arena);
      this.arena = arena;
    }
    this.arena[clause] = literals.length;
    this.arena[clause + 1] = glue;
    for (let i = 0; i < literals.length; i++) this.arena[clause + HEADER + i] = literals[i];
    this.watches[literals[0]].push(clause, literals[1]);
    this.watches[literals[1]].push(clause, literals[0]);
    return clause;
  }

  /** The offset just past the clause's last literal. */
  endOf(clause: number): number {
    return clause + HEADER + this.arena[clause];
  }

  assign(literal: number, reason: number): void {
    this.values[literal] = TRUE;
    this.values[literal ^ 1] = FALSE;
    this.levels[literal >> 1] = this.levelStarts.length;
    this.reasons[literal >> 1] = reason;
    this.trail.push(literal);
  }

  /** Takes back the newest assignment, and returns its literal. */
  unassign(): number {
    const literal = this.trail.pop() as number;
    this.values[literal] = this.values[literal ^ 1] = UNSET;
    this.propagated = Math.min(this.propagated, this.trail.length);
    return literal;
  }

  /** Assigns all that is implied. Returns a clause that has become false, or NO_CLAUSE. */
  propagate(): number {
    let conflict = NO_CLAUSE;
    while (conflict === NO_CLAUSE && this.propagated < this.trail.length) {
      conflict = this.visitWatchers(this.trail[this.propagated++] ^ 1);
    }
    return conflict;
  }

  private visitWatchers(falsified: number): number {
    const { arena, values } = this;
    const watchers = this.watches[falsified];
    let conflict = NO_CLAUSE;
    let kept = 0;
    for (let i = 0; i < watchers.length; i += 2) {
      const clause = watchers[i];
      let other = watchers[i + 1];
      if (conflict === NO_CLAUSE && values[other] !== TRUE) {
        const first = clause + HEADER;
        other = arena[first] === falsified ? arena[first + 1] : arena[first];
        arena[first] = other;
        arena[first + 1] = falsified;
        if (values[other] !== TRUE && this.moveSecondWatch(clause)) continue;
        if (values[other] === FALSE) conflict = clause;
        else if (values[other] === UNSET) this.assign(other, clause);
      }
      watchers[kept++] = clause;
      watchers[kept++] = other;
    }
    while (watchers.length > kept) watchers.pop();
    return conflict;
  }

  private moveSecondWatch(clause: number): boolean {
    const { arena, values } = this;
    const second = clause + HEADER + 1;
    for (let i = second + 1, end = this.endOf(clause); i < end; i++) {
      const literal = arena[i];
      if (values[literal] === FALSE) continue;
      arena[i] = arena[second];
      arena[second] = literal;
      this.watches[literal].push(clause, arena[second - 1]);
      return true;
    }
    return false;
  }

  /** Deletes satisfied clauses and the worse half of the learnt ones. Needs level 0, propagated without conflict. */
  reduce(): void {
    const { arena, values } = this;
    const clauses: number[] = [];
    for (let clause = 0; clause < this.used; clause = this.endOf(clause)) clauses.push(clause);
    const learnt = clauses.filter((clause) => arena[clause + 1] > LASTING_GLUE);
    learnt.sort((a, b) => arena[a + 1] - arena[b + 1] || b - a);
    const deleted = new Set(learnt.slice(learnt.length >> 1));

    this.used = 0;
    this.reasons.fill(NO_CLAUSE);
    for (const watchers of this.watches) watchers.length = 0;
    for (const clause of clauses) {
      if (deleted.has(clause)) continue;
      const literals = arena
        .subarray(clause + HEADER, this.endOf(clause))
        .filter((each) => values[each] !== FALSE);
      if (literals.every((literal) => values[literal] === UNSET)) this.addClause(literals, arena[clause + 1]);
    }
  }
}
