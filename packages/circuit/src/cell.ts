// The cells of a library, as plain data.
import type { Expression, Gate } from './netlist';
import { substitute } from './rename';

export interface Cell {
  readonly name: string;
  readonly area: number;
  readonly inputs: readonly string[];
  readonly output: string;
  /** Over the pins. A latch holds state by reading its output pin. */
  readonly expression: Expression;
}

/** An instance of the cell, with a net for each of its inputs. */
export function instanceOf(cell: Cell, output: string, inputs: readonly string[]): Gate {
  const nets = new Map([
    ...cell.inputs.map((pin, i): [string, string] => [pin, inputs[i]]),
    [cell.output, output],
  ]);
  const expression = substitute(cell.expression, (pin) => ({ op: 'net', name: nets.get(pin)! }));
  return { output, expression, instance: { cell, inputs } };
}

export function areaOf(gates: readonly Gate[]): number {
  return gates.reduce((sum, { instance }) => sum + (instance?.cell.area ?? 0), 0);
}
