// Adds a reset input to as few gates as bring every net from an unknown value to its initial one.
//
// The judge is three-valued simulation, with the other inputs at their initial values. A gate that starts excited
// needs the reset, and so does one that stays unknown when all others are known. The loops that are left are broken
// greedily, and then by the smallest set that a bounded search finds.
import { type Expression, type Gate, type Netlist, netsIn } from '@stgkit/circuit';
import { holds, netsOf } from '@stgkit/circuit/internal';
import { FreshNames } from '@stgkit/net';
import { generalisedC, networksOf } from './c-elements';
import { and, net, not, or } from './expression';
import { settle, ternary, withMutexGates } from './ternary';

export interface Reset {
  readonly net: string;
  readonly activeHigh: boolean;
}

export interface ResetOptions {
  readonly activeHigh: boolean;
  /** Where a gate with the reset would not fit, a small gate after it takes the reset instead. */
  readonly fits?: (gate: Gate) => boolean;
}

/** Bounds the search for the smallest set, in gates simulated. */
const SEARCH_STEPS = 300_000;

/** The new input comes last, and its initial value is the released one. `gates` are those that read it. */
export function withReset(
  netlist: Netlist,
  { activeHigh, fits = () => true }: ResetOptions,
): { netlist: Netlist; reset: Reset; gates: string[] } {
  const names = new FreshNames(netsOf(netlist));
  const reset = { net: names.like(activeHigh ? 'reset' : 'reset_n'), activeHigh };
  const active = activeHigh ? net(reset.net) : not(net(reset.net));
  const high = new Set(netlist.initiallyHigh);
  const forced = new Set(gatesToForce(netlist));
  const gates = netlist.gates.flatMap((gate): Gate[] => {
    const { output, expression } = gate;
    if (!forced.has(output)) return [gate];
    const whole = { output, expression: forcing(gate, high.has(output), active) };
    if (fits(whole)) return [whole];
    const inner = names.like(`${output}_next`);
    if (holds(expression, high)) high.add(inner);
    return [
      { output: inner, expression },
      { output, expression: forcing({ output, expression: net(inner) }, high.has(output), active) },
    ];
  });
  if (!activeHigh) high.add(reset.net);
  return {
    netlist: { ...netlist, inputs: [...netlist.inputs, reset.net], gates, initiallyHigh: [...high] },
    reset,
    gates: [...forced],
  };
}

/** The nets that the reset leaves unknown, or at another value than their initial one. */
export function netsNotReset(netlist: Netlist, reset: Reset): string[] {
  const high = new Set(netlist.initiallyHigh);
  const values = new Map(netlist.inputs.map((name) => [name, high.has(name)])).set(
    reset.net,
    reset.activeHigh,
  );
  const gates = withMutexGates(netlist);
  settle(gates, values);
  // An inverter on the reset wire follows it.
  const follows = ({ expression }: Gate): boolean =>
    netsIn(expression).join() === reset.net && netsIn(expression).length === 1;
  return gates
    .filter((gate) => !(gate.fast && follows(gate)) && values.get(gate.output) !== high.has(gate.output))
    .map(({ output }) => output);
}

function forcing(gate: Gate, value: boolean, active: Expression): Expression {
  const [off, on] = [
    (e: Expression): Expression => joined('and', e, not(active)),
    (e: Expression): Expression => joined('or', e, active),
  ];
  const networks = networksOf(gate);
  if (!networks) return (value ? on : off)(gate.expression);
  const [set, reset] = networks;
  return value
    ? generalisedC(gate.output, on(set), off(reset))
    : generalisedC(gate.output, off(set), on(reset));
}

function joined(op: 'and' | 'or', first: Expression, last: Expression): Expression {
  return (op === 'and' ? and : or)(...(first.op === op ? first.operands : [first]), last);
}

function gatesToForce(netlist: Netlist): string[] {
  const high = new Set(netlist.initiallyHigh);
  const initial = (names: readonly string[]): [string, boolean][] =>
    names.map((name) => [name, high.has(name)]);
  const needed = netlist.gates
    .filter(
      ({ output, expression }) =>
        ternary(expression, (name) => (name === output ? undefined : high.has(name))) !== high.has(output),
    )
    .map(({ output }) => output);
  const known = new Map(initial([...netlist.inputs, ...needed]));
  const all = withMutexGates(netlist);
  settle(all, known);

  const forceable = new Set(netlist.gates.map(({ output }) => output));
  const extra = connectedGroups(all.filter(({ output }) => !known.has(output))).flatMap((group) => {
    const around = group.flatMap(({ expression }) => netsIn(expression)).filter((name) => known.has(name));
    const unknownWith = (chosen: readonly string[]): string[] => {
      const values = new Map([
        ...around.map((name): [string, boolean] => [name, known.get(name)!]),
        ...initial(chosen),
      ]);
      settle(group, values);
      return group.map(({ output }) => output).filter((name) => forceable.has(name) && !values.has(name));
    };
    return smallestSet(unknownWith, SEARCH_STEPS / group.length);
  });
  return [...needed, ...extra];
}

/** A smallest choice that leaves nothing unknown, or a minimal one where the tries run out. */
function smallestSet(unknownWith: (chosen: readonly string[]) => string[], tries: number): string[] {
  let best: string[] = [];
  for (let open = unknownWith(best); open.length > 0; open = unknownWith(best)) {
    const outcomes = open
      .slice(0, Math.ceil(tries / open.length))
      .map((name) => ({ name, left: unknownWith([...best, name]).length }));
    best.push(outcomes.reduce((a, b) => (b.left < a.left ? b : a)).name);
  }
  for (const name of [...best]) {
    const fewer = best.filter((other) => other !== name);
    if (unknownWith(fewer).length === 0) best = fewer;
  }
  const candidates = unknownWith([]);
  const choices: number[][] = [[]];
  for (const choice of choices) {
    if (choice.length >= best.length) break;
    const chosen = choice.map((i) => candidates[i]);
    if (unknownWith(chosen).length === 0) return chosen;
    for (let next = (choice.at(-1) ?? -1) + 1; next < candidates.length && choices.length < tries; next++)
      choices.push([...choice, next]);
  }
  return best;
}

function connectedGroups(gates: readonly Gate[]): Gate[][] {
  const groupOf = new Map(gates.map((gate) => [gate.output, [gate]]));
  for (const { output, expression } of gates) {
    for (const name of netsIn(expression).filter((read) => groupOf.has(read))) {
      const [small, large] = [groupOf.get(output)!, groupOf.get(name)!].sort((a, b) => a.length - b.length);
      if (small === large) continue;
      for (const gate of small) groupOf.set(gate.output, large);
      for (const gate of small) large.push(gate);
    }
  }
  return [...new Set(groupOf.values())];
}
