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
  /** The inputs for which the library gives electrical data. */
  readonly pins?: readonly Pin[];
}

export interface Pin {
  readonly name: string;
  readonly phase: 'INV' | 'NONINV' | 'UNKNOWN';
  readonly load: number;
  /** The most load that the output may drive. */
  readonly maxLoad: number;
  /** The delay to the output is `block` plus `fanout` for each unit of its load. */
  readonly rise: { readonly block: number; readonly fanout: number };
  readonly fall: Pin['rise'];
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

/** The cells that the gates are instances of, each once. */
export function cellsOf(gates: readonly Gate[]): Cell[] {
  const cells = gates.flatMap(({ instance }) => (instance ? [instance.cell] : []));
  return [...new Map(cells.map((cell) => [cell.name, cell])).values()];
}

export function areaOf(gates: readonly Gate[]): number {
  return gates.reduce((sum, { instance }) => sum + (instance?.cell.area ?? 0), 0);
}
