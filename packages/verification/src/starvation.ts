// The progress that conformance asks for, after Carmona, Cortadella and Pastor's I/O compatibility: outputs may
// wait for other signals, but no run may lead to where the specification calls for one for ever, in vain.
import { missingOutput } from './faults';
import { type Fault, SILENT } from './model';
import type { StateGraph } from './state-graph';
import { strongComponents } from './strong-components';
import type { System } from './system';

export interface Starvation {
  readonly fault: Fault;
  /** It holds also if the graph is reduced. */
  readonly certain: boolean;
}

/** Looks at the terminal components of a finished search. Where it finds a fault, its state was entered last. */
export function starvation(
  system: System,
  graph: StateGraph,
  enter: (state: number) => void,
): Starvation | undefined {
  const targets = (state: number): number[] => graph.stepsFrom(state).map((step) => step.state);
  for (const { nodes, terminal } of strongComponents(graph.size, targets)) {
    if (!terminal) continue;
    const moving = new Set(nodes.flatMap((state) => graph.stepsFrom(state).map((step) => step.move)));
    let waiting: number[] | undefined;
    for (const state of nodes) {
      enter(state);
      waiting = (waiting ?? system.owedOutputs()).filter((wire) => system.owed[wire] && !moving.has(wire));
      if (waiting.length === 0) break;
    }
    const starved = new Set(waiting);
    let fault: Fault | undefined;
    for (const state of nodes.toReversed()) {
      enter(state);
      fault = missingOutput(system, (wire) => !starved.has(wire));
      if (!fault) break;
    }
    if (!fault) continue;
    const certain = moving.size === 0 || staysOffered(system, fault.wire!, moving);
    return { fault: { ...fault, wire: undefined }, certain };
  }
  return undefined;
}

/** Whether the output has an enabled transition whose tokens none of the moving wires can take. */
function staysOffered({ specification }: System, output: number, moving: ReadonlySet<number>): boolean {
  const { net, wireOf } = specification.party;
  const isIdle = (t: number): boolean => wireOf[t] !== SILENT && !moving.has(wireOf[t]);
  const keepsTokens = (t: number): boolean => net.pre[t].every((place) => net.consumers[place].every(isIdle));
  if (specification.uncertain) return false;
  return specification.transitionsOf(output).some((t) => specification.enables(t) && keepsTokens(t));
}
