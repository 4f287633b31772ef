// Translates an STG to an extended burst-mode machine, or names the rule that it breaks.
//
// A state of the machine is a state of the STG in which no output is due, whatever its level signals, together
// with the don't-cares that are open there. A machine that is returned obeys the rules of burst mode, and has
// been run beside the STG through all their states.
// Follows section 7.3.1 of Kangsah, "Structural Decomposition of STGs", but works on the state graph, so
// dummies, toggles and the way in which the net is drawn do not matter.
import { type Refuted, signalsOf, type Stg, type Undecided } from '@stgkit/net';
import { type Budget, buildStateGraph, determinise } from '@stgkit/statespace';
import { requireAgreement } from './agreement';
import { Behaviour, Breach } from './behaviour';
import { burstsFrom } from './bursts';
import type { BurstArc, BurstMachine, BurstRule, Level } from './machine';
import { findBrokenRule } from './rules';

type Cause = BurstRule | 'inconsistent' | 'unbounded' | 'not output-determinate';

/** A machine, or the reason why there is none. */
export type BurstModeResult =
  | { readonly machine: BurstMachine; readonly verdict?: undefined }
  | { readonly machine?: undefined; readonly verdict: Refuted<Cause> | Undecided };

export function toBurstMode(stg: Stg, budget: Budget = {}): BurstModeResult {
  const built = buildStateGraph(stg, budget);
  const { graph, verdict } = built.graph ? determinise(built.graph, budget) : built;
  if (!graph) return { verdict };
  const behaviour = new Behaviour(graph);
  try {
    return { machine: translate(stg, behaviour) };
  } catch (error) {
    if (error instanceof Breach) return { verdict: behaviour.refutation(error) };
    throw error;
  }
}

function translate(stg: Stg, behaviour: Behaviour): BurstMachine {
  const states = new MachineStates(behaviour);
  const arcs: BurstArc[] = [];
  states.numberOf(0, []);
  for (let from = 0; from < states.origins.length; from++) {
    for (const arc of arcsFrom(behaviour, states, from)) arcs.push(arc);
  }
  const machine = {
    inputs: signalsOf(stg, 'input').map((signal) => behaviour.levelAt(0, signal)),
    outputs: signalsOf(stg, 'output', 'internal').map((signal) => behaviour.levelAt(0, signal)),
    arcs,
  };
  const broken = findBrokenRule(machine);
  if (broken) throw new Breach(broken.rule, states.origins[broken.state], broken.message);
  requireAgreement(machine, behaviour);
  return machine;
}

class MachineStates {
  /** For each state of the machine, the state of the behaviour through which it was first entered. */
  readonly origins: number[] = [];
  private readonly numbers = new Map<string, number>();

  constructor(private readonly behaviour: Behaviour) {}

  numberOf(state: number, dontCares: readonly string[]): number {
    const key = JSON.stringify([this.behaviour.variantsOf(state)[0], dontCares]);
    if (!this.numbers.has(key)) this.numbers.set(key, this.origins.push(state) - 1);
    return this.numbers.get(key)!;
  }
}

/** Finds the bursts for each value of the level signals. One that not all values have gets conditions. */
function arcsFrom(behaviour: Behaviour, states: MachineStates, from: number): BurstArc[] {
  const found = new Map<string, { arc: Omit<BurstArc, 'conditions'>; variants: Set<number> }>();
  for (const state of behaviour.variantsOf(states.origins[from])) {
    const due = behaviour.outputsAt(state);
    if (due.length > 0) {
      const message = `${behaviour.edgesText(state, due)} is due with no input burst before it`;
      throw new Breach('non-empty input burst', state, message);
    }
    const edges = (signals: readonly string[]): Level[] => signals.map((s) => behaviour.edgeAt(state, s));
    for (const { inputs, dontCares, outputs, target } of burstsFrom(behaviour, state)) {
      const to = states.numberOf(target, dontCares);
      const arc = { from, to, inputs: edges(inputs), dontCares, outputs: edges(outputs) };
      const key = JSON.stringify(arc);
      if (!found.has(key)) found.set(key, { arc, variants: new Set() });
      found.get(key)!.variants.add(state);
    }
  }
  return [...found.values()].flatMap(({ arc, variants }) =>
    conditionsFor(behaviour, variants).map((conditions) => ({ ...arc, conditions })),
  );
}

/** The values that the states give to those level signals that can lead out of the set. */
function conditionsFor(behaviour: Behaviour, variants: ReadonlySet<number>): Level[][] {
  const states = [...variants];
  const sampled = behaviour.levelSignals.filter((signal) =>
    states.some((state) => !variants.has(behaviour.after(state, signal) ?? state)),
  );
  const values = states.map((state) => sampled.map((signal) => behaviour.levelAt(state, signal)));
  return [...new Map(values.map((levels) => [JSON.stringify(levels), levels])).values()];
}
