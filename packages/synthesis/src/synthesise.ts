// One atomic complex gate for each output and internal signal: its next-state function, with the
// unreachable codes as don't-cares. Needs complete state coding, in a deterministic state graph or in a safe
// STG. If that is also output-persistent, the circuit is speed-independent (Cortadella et al., "Logic Synthesis
// for Asynchronous Controllers and Interfaces").
import type { Cell } from '@stgkit/circuit';
import type { Stg } from '@stgkit/net';
import { smallestFormula } from '@stgkit/solvers';
import { type PrefixBudget, type PrefixFailure, type StateGraph } from '@stgkit/statespace';
import { nextStateFormulas, nextStateTables } from '@stgkit/statespace/internal';
import { withCElements, withCofactors } from './c-elements';
import { expressionOf } from './expression';
import { logicOf, type Synthesis } from './logic';
import { fittingGates } from './mapping';
import { twoLevelGates } from './two-level';

export const styles = ['complex', 'gc', 'standard-c', 'two-level', 'hazard-free'] as const;
export type Style = (typeof styles)[number];

export interface SynthesisOptions {
  /** 0 is a quick estimate. From 1, the default, the search for fewer literals grows in proportion. */
  readonly effort?: number;
  /** The form of the gates. The default is `complex`. */
  readonly style?: Style;
  /** Splits the gates until each fits one of these cells, whatever the style. */
  readonly cells?: readonly Cell[];
}

export function synthesise(
  graph: StateGraph,
  { effort, style = 'complex', cells }: SynthesisOptions = {},
): Synthesis {
  if (cells) return fittingGates(graph, cells, effort);
  if (style === 'two-level' || style === 'hazard-free')
    return logicOf(graph, twoLevelGates(graph, style === 'hazard-free'));
  const names = graph.signals.map((signal) => signal.name);
  const gates = [...nextStateTables(graph)].map(([output, table]) => ({
    output,
    expression: expressionOf(smallestFormula(table, { effort }), names),
  }));
  const logic = logicOf(graph, gates);
  return style === 'complex' ? logic : withCElements(graph, logic, style, { effort });
}

/**
 * The same from the STG's unfolding prefix, without listing its states. Or else a CSC conflict, or a limit.
 * The two-level styles need the states, so they give complex gates here.
 */
export function synthesiseFromPrefix(
  stg: Stg,
  options: SynthesisOptions & PrefixBudget = {},
): Synthesis | PrefixFailure {
  const result = nextStateFormulas(stg, options);
  if (!('formulas' in result)) return result;
  const names = stg.signals.map((signal) => signal.name);
  const gates = [...result.formulas].map(([output, formula]) => ({
    output,
    expression: expressionOf(formula, names),
  }));
  const logic = { gates, initiallyHigh: result.initiallyHigh };
  const { style = 'complex', cells } = options;
  return !cells && (style === 'gc' || style === 'standard-c') ? withCofactors(logic, style) : logic;
}
