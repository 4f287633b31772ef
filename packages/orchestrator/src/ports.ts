import {
  type Cell,
  type Netlist,
  readVerilog,
  renameNets,
  verilogNames,
  writeVerilog,
} from '@stgkit/circuit';
import { signalsOf, type Stg } from '@stgkit/net';

const RESET = /^n?(reset|rst)(_?n)?(_\d+)?$/i;

/** The circuit as a reader of its Verilog text gets it, so that a proof covers the writer too. */
export function asWritten(spec: Stg, netlist: Netlist, cells?: readonly Cell[]): Netlist {
  return withSignalNames(spec, readVerilog(writeVerilog(netlist), { cells }));
}

/**
 * Gives the ports of a netlist that was read from Verilog the names of the specification's signals again.
 * A reset input, which the specification lacks, is held at its initial value: the released one.
 */
export function withSignalNames(spec: Stg, netlist: Netlist): Netlist {
  const ports = new Set([...netlist.inputs, ...netlist.outputs]);
  const ours = verilogNames([...signalsOf(spec, 'input'), ...signalsOf(spec, 'output')]);
  const names = new Map<string, string>();
  for (const [signal, port] of ours) {
    // Workcraft writes a dot as two underscores.
    const found = [signal, port, signal.replaceAll('.', '__')].find((name) => ports.has(name));
    if (found !== undefined && ports.delete(found)) names.set(found, signal);
  }
  const resets = netlist.inputs.filter((name) => ports.has(name) && RESET.test(name));
  const held = resets.map((output) => ({
    output,
    expression: { op: 'constant', value: netlist.initiallyHigh.includes(output) } as const,
  }));
  const inputs = netlist.inputs.filter((name) => !resets.includes(name));
  return renameNets({ ...netlist, inputs, gates: [...netlist.gates, ...held] }, names);
}
