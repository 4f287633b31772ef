// Three-valued simulation. A net is 0, 1 or unknown, and an operator's value is known where its known operands decide it.
import { type Expression, type Gate, type Netlist, netsIn } from '@stgkit/circuit';
import { and, net, not } from './expression';

/** Adds to `values` whatever follows from them. A net without a value is unknown. */
export function settle(gates: readonly Gate[], values: Map<string, boolean>): void {
  const readers = new Map(gates.map(({ output }): [string, Gate[]] => [output, []]));
  for (const gate of gates) for (const name of netsIn(gate.expression)) readers.get(name)?.push(gate);
  const pending = [...gates];
  for (const { output, expression } of pending) {
    const value = values.has(output) ? undefined : ternary(expression, (name) => values.get(name));
    if (value === undefined) continue;
    values.set(output, value);
    for (const reader of readers.get(output)!) pending.push(reader);
  }
}

export function ternary(
  expression: Expression,
  valueOf: (net: string) => boolean | undefined,
): boolean | undefined {
  if (expression.op === 'constant') return expression.value;
  if (expression.op === 'net') return valueOf(expression.name);
  if (expression.op === 'not') {
    const value = ternary(expression.operand, valueOf);
    return value === undefined ? undefined : !value;
  }
  const values = expression.operands.map((operand) => ternary(operand, valueOf));
  const decisive = expression.op === 'or';
  if (values.includes(decisive)) return decisive;
  return values.includes(undefined) ? undefined : !decisive;
}

export function withMutexGates({ gates, mutexes = [] }: Netlist): Gate[] {
  const halves = mutexes.flatMap(({ requests, grants }) =>
    grants.map((output, side) => ({
      output,
      expression: and(net(requests[side]), not(net(grants[1 - side]))),
    })),
  );
  return [...gates, ...halves];
}
