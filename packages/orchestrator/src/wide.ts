// Gates for the components whose state graphs are too large, as at a wide join, from unfolding prefixes.
// No state signals are inserted there, so a component needs complete state coding, if need be by reading more.
import type { Step } from '@stgkit/communication';
import { type Block, type Component, decompose } from '@stgkit/decomposition';
import type { Stg } from '@stgkit/net';
import { buildStateGraph } from '@stgkit/statespace';
import { findSupports } from '@stgkit/statespace/internal';
import { type Synthesis, synthesiseFromPrefix } from '@stgkit/synthesis';
import type { Run } from './run';
import { renamedLogic } from './shape';

/** Beyond this many states the prefix is tried first, long before the budget of a state graph is spent. */
const WIDE_STATES = 20_000;

export interface WideComponent {
  readonly component: Component;
  readonly logic: Synthesis;
  /** The signals that it had to read besides. */
  readonly step?: Step;
}

/** Parts the components into those that got their gates here, and the others, which are unchanged. */
export function synthesiseWide(
  spec: Stg,
  components: readonly Component[],
  run: Run,
): { wide: WideComponent[]; others: Component[] } {
  const results = components.map((component) =>
    isWide(component, run) ? run.stage('synthesise', () => fromPrefix(spec, component, run)) : undefined,
  );
  return {
    wide: results.filter((result) => result !== undefined),
    others: components.filter((_, i) => !results[i]),
  };
}

function isWide({ stg }: Component, run: Run): boolean {
  const maxStates = Math.min(WIDE_STATES, run.options.maxStates ?? Infinity);
  return run.stage('resolve', () => buildStateGraph(stg, { maxStates }).verdict?.verdict === 'undecided');
}

function fromPrefix(spec: Stg, component: Component, run: Run): WideComponent | undefined {
  const result = gatesOf(component.stg, run);
  if ('gates' in result) return { component: marked(component), logic: result };
  const inParts = 'limit' in result ? outputByOutput(component, run) : undefined;
  if (inParts) return { component: marked(component, 'a prefix for each output'), logic: inParts };
  if ('conflict' in result && component.stg.signals.length === spec.signals.length) return undefined;

  const widened = withSupport(spec, component, run);
  const logic = widened && gatesOf(widened.stg, run);
  if (!logic || !('gates' in logic)) return undefined;
  const before = new Set(signalsIn(component));
  const signals = signalsIn(widened).filter((name) => !before.has(name));
  const step: Step = { remedy: 'backtrack', outputs: [...component.block.outputs], signals };
  return { component: marked(widened), logic, ...(signals.length > 0 && { step }) };
}

function gatesOf(stg: Stg, run: Run): ReturnType<typeof synthesiseFromPrefix> {
  const { effort, style, cells } = run.options;
  const result = synthesiseFromPrefix(stg, { effort, style, cells });
  return 'gates' in result
    ? renamedLogic(result, new Map(stg.signals.map(({ name }) => [name, name])), run.names)
    : result;
}

/** A prefix can be exponential too, as for a FIFO's data, where that of each output's projection is small. */
function outputByOutput({ stg, block }: Component, run: Run): Synthesis | undefined {
  if (block.outputs.length === 1) return undefined;
  const parts: Synthesis[] = [];
  for (const output of block.outputs) {
    const result = gatesOf(safeComponent(stg, { outputs: [output] }, run).stg, run);
    if (!('gates' in result)) return undefined;
    parts.push(result);
  }
  const initiallyHigh = [...new Set(parts.flatMap((part) => part.initiallyHigh))];
  return { gates: parts.flatMap((part) => part.gates), initiallyHigh };
}

/** The component anew, with a support of each output in the specification. */
function withSupport(spec: Stg, component: Component, run: Run): Component | undefined {
  const { outputs } = component.block;
  const seen = signalsIn(component);
  const found = findSupports(spec, outputs, { prefer: seen });
  if (!('supports' in found)) return undefined;
  const needed = new Set([...seen, ...[...found.supports.values()].flat()]);
  const inputs = [...needed].filter((name) => !outputs.includes(name));
  return safeComponent(spec, { outputs, inputs }, run);
}

/** Only a safe net has a prefix. */
function safeComponent(stg: Stg, block: Block, run: Run): Component {
  return decompose(stg, [block], { ...run.decomposeOptions, keepSafe: true }).components[0];
}

function signalsIn({ stg }: Component): string[] {
  return stg.signals.map((signal) => signal.name);
}

function marked(component: Component, source = 'the unfolding prefix'): Component {
  return { ...component, method: `${component.method}, gates from ${source}` };
}
