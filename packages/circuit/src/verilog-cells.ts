// Makes an instance of a library cell look like one of a module with a single assign.
import type { Cell } from './cell';
import type { Instance, Module } from './verilog-modules';
import type { Token } from './verilog-tokens';

/** The module's tokens point at the instance, so that is where its errors are reported. */
export function cellModule(cell: Cell, { type, name, pins, fast }: Instance): Module {
  const tokenOf = (pin: string): Token => ({ ...(pins.get(pin)?.actual ?? name), kind: 'name', text: pin });
  const [target, ...reads] = [cell.output, ...cell.inputs].map(tokenOf);
  return {
    name: type,
    ports: new Map(
      [target, ...reads].map((pin) => [
        pin.text,
        { name: pin, direction: pin === target ? 'output' : 'input' },
      ]),
    ),
    assigns: [{ target, expression: cell.expression, reads, fast, cell }],
    instances: new Map(),
    values: [],
  };
}
