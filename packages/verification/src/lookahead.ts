// What may happen from the current state while some moves, the frozen ones, are held back.
// This is ternary simulation of gates and places: the least fixpoint of "may happen if its causes may".
// An event that it rules out occurs in no fault-free run without frozen moves.
// The fixpoint is found backwards from each question, so that a local reason is found at local cost,
// as in Liu and Smolka, "Simple linear-time algorithms for minimal fixed points".
import { SILENT } from './model';
import { Nearness } from './nearness';
import type { Player } from './player';
import type { System } from './system';
import { evaluate, type Term, wiresIn } from './term';

export const NOBODY = -1;
const ASKED = 1 << 20;

/** An event needs all of its causes, or any one. */
interface Causes {
  readonly all: boolean;
  readonly events: readonly Event[];
}

const NOW: Causes = { all: true, events: [] };
const NEVER: Causes = { all: false, events: [] };
const allOf = (events: readonly Event[]): Causes => ({ all: true, events });
const anyOf = (events: readonly Event[]): Causes => ({ all: false, events });

interface Waiting {
  readonly event: Event;
  readonly next?: Waiting;
}

export class Event {
  /** The last rounds in which it was asked about, and found possible. */
  asked = 0;
  possible = 0;
  /** Once it is possible: an enabled move that leads towards it. */
  culprit = NOBODY;
  /** The events that count as impossible because this one does. */
  waiting?: Waiting = undefined;
  /** The cause that it waited for last. That one is likely to hold it back in the next state too. */
  obstacle?: Event = undefined;

  constructor(
    readonly causes: () => Causes,
    readonly wire = NOBODY,
    /** The wires whose moves bring it about. */
    readonly sources: readonly number[] = wire < 0 ? [] : [wire],
  ) {}
}

interface PlayerEvents {
  readonly offers: ReadonlyMap<number, Event>;
  readonly enables: readonly Event[];
  readonly fires: readonly Event[];
  readonly gains: readonly Event[];
}

export class Lookahead {
  /** Per wire: it changes, and its driver wants it to. */
  readonly moves: readonly Event[];
  readonly excites: readonly Event[];
  private readonly ofPlayer: ReadonlyMap<Player, PlayerEvents>;
  private readonly ofTerm = new Map<Term, Event>();
  private frozen: ReadonlySet<number> = new Set();
  /** The places of the specification whose tokens the frozen moves would take. */
  private pinned: number[] = [];
  private readonly nearness: Nearness;
  private round = 0;
  private queue: Event[] = [];
  private head = 0;
  private readonly work: Event[] = [];

  constructor(private readonly system: System) {
    this.nearness = new Nearness(system);
    this.moves = system.wires.map((_, wire) => this.moveEvent(wire));
    this.ofPlayer = new Map(system.players.map((player) => [player, this.playerEvents(player)]));
    this.excites = system.wires.map(({ gate }, wire) => {
      const driver = system.driverOf[wire];
      if (driver) return this.offers(driver, wire);
      const causes = gate ? anyOf([this.changes(gate)]) : NEVER;
      return new Event(() => (system.excited[wire] ? NOW : causes), wire);
    });
  }

  /**
   * Starts a new round of questions about the system's current state. The answers hold for as long as nothing else
   * takes the tokens that the frozen moves need in the specification. The caller must rule that out.
   */
  freeze(moves: ReadonlySet<number>): void {
    this.frozen = moves;
    this.nearness.centreOn(moves);
    this.round++;
    this.queue = [];
    this.head = 0;
    this.pinned = [];
    const { specification, playersOf } = this.system;
    for (const wire of moves) {
      this.ask(this.moves[wire]);
      if (playersOf[wire][0] !== specification) continue;
      for (const t of specification.transitionsOf(wire)) {
        if (specification.enables(t)) this.pinned = this.pinned.concat(specification.net.pre[t]);
      }
    }
  }

  may(event: Event): boolean {
    this.ask(event);
    const { work } = this;
    while (event.possible !== this.round && this.head < this.queue.length) {
      for (let next: Event | undefined = this.queue[this.head++]; next; next = work.pop()) {
        if (next.possible === this.round || this.findObstacle(next)) continue;
        next.possible = this.round;
        for (let waiting = next.waiting; waiting; waiting = waiting.next) work.push(waiting.event);
      }
    }
    return event.possible === this.round;
  }

  /** The term takes another value than it has now. */
  changes(term: Term): Event {
    if (!term.operands) return this.moves[term.wire];
    if (term.operands.length === 1) return this.changes(term.operands[0]);
    const known = this.ofTerm.get(term);
    if (known) return known;
    const { values } = this.system.vector;
    const operands = term.operands.map((operand) => this.changes(operand));
    const obstacles = subsetOf(operands, (i) => evaluate(term.operands[i], values) === term.controlling);
    const otherwise = anyOf(operands);
    const event = new Event(() => obstacles() ?? otherwise, NOBODY, wiresIn(term));
    this.ofTerm.set(term, event);
    return event;
  }

  offers(player: Player, wire: number): Event {
    return this.ofPlayer.get(player)!.offers.get(wire)!;
  }

  enables(player: Player, transition: number): Event {
    return this.ofPlayer.get(player)!.enables[transition];
  }

  fires(player: Player, transition: number): Event {
    return this.ofPlayer.get(player)!.fires[transition];
  }

  /** A token arrives on the place. */
  gains(player: Player, place: number): Event {
    return this.ofPlayer.get(player)!.gains[place];
  }

  private ask(event: Event): void {
    if (event.asked === this.round) return;
    event.asked = this.round;
    event.waiting = undefined;
    this.queue.push(event);
  }

  /** Makes the event wait for causes that still count as impossible, or else names its culprit. */
  private findObstacle(event: Event): boolean {
    const { all, events } = event.causes();
    this.system.budget.spend(1 + (events.length >> 2));
    let possible: Event | undefined;
    let obstacle: Event | undefined;
    let best = -1;
    for (const cause of events) {
      if (cause.possible === this.round) {
        if (!possible || possible.culprit === NOBODY) possible = cause;
      } else if (all) {
        const merit = events.length > 1 ? this.merit(event, cause) : 0;
        if (merit <= best) continue;
        obstacle = cause;
        best = merit;
      }
    }
    if (all && obstacle) {
      event.obstacle = obstacle;
      this.wait(event, obstacle);
      return true;
    }
    if (!all && !possible) {
      for (const cause of events) this.wait(event, cause);
      return true;
    }
    const { wire } = event;
    const toBlame = wire >= 0 && this.system.excited[wire] === 1 && !this.frozen.has(wire);
    event.culprit = toBlame ? wire : (possible?.culprit ?? NOBODY);
    return false;
  }

  /** A cause that has been asked about costs no further work. One that is near the frozen moves costs little. */
  private merit(event: Event, cause: Event): number {
    if (cause.asked === this.round) return ASKED;
    let nearest = 0;
    const { ofWire } = this.nearness;
    for (const wire of cause.sources) if (ofWire[wire] > nearest) nearest = ofWire[wire];
    return 2 * nearest + (cause === event.obstacle ? 1 : 0);
  }

  private wait(event: Event, cause: Event): void {
    this.ask(cause);
    cause.waiting = { event, next: cause.waiting };
  }

  private moveEvent(wire: number): Event {
    const { excited, playersOf, driverOf } = this.system;
    const listeners = playersOf[wire].filter((player) => player !== driverOf[wire]);
    let causes: Causes | undefined;
    return new Event(() => {
      if (this.frozen.has(wire)) return NEVER;
      if (excited[wire]) return NOW;
      return (causes ??= allOf([
        this.excites[wire],
        ...listeners.map((player) => this.offers(player, wire)),
      ]));
    }, wire);
  }

  /** Whether a token that stays where it is keeps any further token off the place. */
  private excludes({ party: { concurrency } }: Player, place: number): boolean {
    if (concurrency) for (const pinned of this.pinned) if (!concurrency.holds(pinned, place)) return true;
    return false;
  }

  private playerEvents(player: Player): PlayerEvents {
    const { net, marking, party } = player;
    const gains = net.producers.map((producers, place) => {
      let causes: Causes | undefined;
      return new Event(
        () => (this.excludes(player, place) ? NEVER : (causes ??= anyOf(producers.map((t) => fires[t])))),
        NOBODY,
        producers.map((t) => party.wireOf[t]).filter((wire) => wire !== SILENT),
      );
    });
    const enables = party.wireOf.map((wire, t) => {
      const places = net.pre[t];
      const weights = net.preWeights[t];
      const arrivals = places.map((place) => gains[place]);
      const obstacles = subsetOf(arrivals, (i) => marking[places[i]] < weights[i]);
      return new Event(() => {
        if (player.uncertain) return NOW;
        if (party.concurrency && this.pinned.length > 0) {
          for (const place of places) if (marking[place] === 0 && this.excludes(player, place)) return NEVER;
        }
        return obstacles() ?? NOW;
      }, wire);
    });
    const fires: Event[] = party.wireOf.map((wire, t) => {
      if (wire === SILENT) return enables[t];
      // The first cause is tried first. For an output, the implementation has the nearer reason.
      const causes = [enables[t], this.moves[wire]];
      const isOutput = player === this.system.specification && this.system.driverOf[wire] !== player;
      return fixedEvent(allOf(isOutput ? causes.reverse() : causes), wire);
    });
    const offer = (wire: number): Event =>
      fixedEvent(anyOf(player.transitionsOf(wire).map((t) => enables[t])), wire);
    return { enables, fires, gains, offers: new Map(party.alphabet.map((wire) => [wire, offer(wire)])) };
  }
}

function fixedEvent(causes: Causes, source: number): Event {
  return causes.events.length === 1 ? causes.events[0] : new Event(() => causes, NOBODY, [source]);
}

/** Gives all of the events that are needed at the time, if any. The usual answers are made in advance. */
function subsetOf(events: readonly Event[], isNeeded: (index: number) => boolean): () => Causes | undefined {
  const whole = allOf(events);
  if (events.length === 1) return () => (isNeeded(0) ? whole : undefined);
  const singles = events.map((event) => allOf([event]));
  return () => {
    let count = 0;
    let last = 0;
    for (let i = 0; i < events.length; i++) {
      if (!isNeeded(i)) continue;
      count++;
      last = i;
    }
    if (count <= 1) return count === 1 ? singles[last] : undefined;
    return count === events.length ? whole : allOf(events.filter((_, i) => isNeeded(i)));
  };
}
