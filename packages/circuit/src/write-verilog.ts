// Writes the structural Verilog that Workcraft imports.
import { instanceNames } from './instance-names';
import { mutexInstances } from './mutex-instances';
import type { Gate, Netlist } from './netlist';
import { format, type Notation } from './notation';
import { netsOf } from './rename';
import { withVerilogNames } from './verilog-names';

export const VERILOG: Notation = {
  constant: (value) => (value ? "1'b1" : "1'b0"),
  not: (operand) => `~${operand}`,
  and: ' & ',
  or: ' | ',
};

/** One flat module with an `assign` or a cell for each gate, and a comment that gives every net's initial value. */
export function writeVerilog(netlist: Netlist): string {
  const legal = withVerilogNames(netlist);
  const { name, inputs, outputs, gates } = legal;
  const ports = [...inputs, ...outputs];
  const nets = netsOf(legal);
  const high = new Set(legal.initiallyHigh);
  const instances = instanceNames(legal);
  const paragraphs = [
    [
      ...declaration('input', inputs),
      ...declaration('output', outputs),
      ...declaration('wire', nets.slice(ports.length)),
    ],
    mutexInstances(legal),
    gates.flatMap((gate) => [
      ...(gate.fast ? ['// This inverter should have a short delay'] : []),
      statementOf(gate, instances),
    ]),
    [
      '// signal values at the initial state:',
      ['//', ...nets.map((net) => (high.has(net) ? net : `!${net}`))].join(' '),
    ],
  ];
  const body = paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map((line) => `    ${line}\n`).join(''));
  return `module ${name} (${ports.join(', ')});\n${body.join('\n')}endmodule\n`;
}

function statementOf({ output, expression, instance }: Gate, names: ReadonlyMap<string, string>): string {
  if (!instance) return `assign ${output} = ${format(expression, VERILOG)};`;
  const { cell, inputs } = instance;
  const pins = [`.${cell.output}(${output})`, ...cell.inputs.map((pin, i) => `.${pin}(${inputs[i]})`)];
  return `${cell.name} ${names.get(output)} (${pins.join(', ')});`;
}

export function declaration(keyword: string, nets: readonly string[]): string[] {
  return nets.length > 0 ? [`${keyword} ${nets.join(', ')};`] : [];
}
