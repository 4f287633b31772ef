// From a model to a verdict. States start as narrow as a safe, deterministic net needs, and widen on demand.
import type { Refuted, Verdict } from '@stgkit/net';
import { Budget, LimitReached } from './budget';
import type { Cause, Model, VerifyOptions } from './model';
import { type Finding, Search } from './search';
import { Overflow } from './state-vector';
import { System, type Widths } from './system';

const WIDEST: Widths = { tokens: 16, sets: 24 };

export interface Decision {
  readonly result: Verdict<Cause>;
  /** Per wire: its initial value, where that was given or an edge showed it. */
  readonly initial: readonly (boolean | undefined)[];
}

export function decide(model: Model, options: VerifyOptions): Decision {
  const { maxStates, reduce = true, refuseDeadlock = false } = options;
  const method = reduce ? 'stubborn-set search' : 'full search';
  const budget = new Budget(model.wires.length, maxStates);
  for (let widths: Widths = { tokens: 1, sets: 0 }; ;) {
    const system = new System(model, widths, budget);
    const search = new Search(system, reduce, refuseDeadlock);
    const conclude = (result: Verdict<Cause>): Decision => ({ result, initial: system.initial });
    try {
      const finding = search.run();
      if (finding) return conclude(refutation(system, finding, method));
      return conclude({ verdict: 'proved', method: `${method}, ${search.graph.size} states` });
    } catch (error) {
      if (error instanceof LimitReached)
        return conclude({ verdict: 'undecided', method, limit: error.message });
      if (!(error instanceof Overflow)) throw error;
      const finding = model.subject === 'specification' ? search.unboundedness() : undefined;
      if (finding) return conclude(refutation(system, finding, method));
      const wider = widen(widths, system, error.slot);
      if (typeof wider === 'string') return conclude({ verdict: 'undecided', method, limit: wider });
      widths = wider;
    }
  }
}

/** Wider slots, or the limit that forbids them. */
function widen(widths: Widths, system: System, slot: number): Widths | string {
  const { party, net, firstSlot, setSlot } = system.players.find((player) => slot <= player.setSlot)!;
  if (slot === setSlot) {
    if (widths.sets < WIDEST.sets) return { ...widths, sets: WIDEST.sets };
    return `more than ${2 ** WIDEST.sets - 1} sets of markings of ${party.title}`;
  }
  if (widths.tokens < WIDEST.tokens) return { ...widths, tokens: 2 * widths.tokens };
  return `more than ${2 ** WIDEST.tokens - 1} tokens on ${net.stg.places[slot - firstSlot].name} of ${party.title}`;
}

function refutation(system: System, { cause, message, moves }: Finding, method: string): Refuted<Cause> {
  const flipped = new Uint8Array(system.wires.length);
  const trace = moves.map((wire) => {
    flipped[wire] ^= 1;
    return system.edgeOf(wire, flipped[wire] === 0);
  });
  return { verdict: 'refuted', method, cause, message, trace };
}
