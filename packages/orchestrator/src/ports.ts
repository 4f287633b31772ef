import { type Netlist, renameNets, verilogNames } from '@stgkit/circuit';
import { signalsOf, type Stg } from '@stgkit/net';

/** Gives the ports of a netlist that was read from Verilog the names of the specification's signals again. */
export function withSignalNames(spec: Stg, netlist: Netlist): Netlist {
  const ports = new Set([...netlist.inputs, ...netlist.outputs]);
  const ours = verilogNames([...signalsOf(spec, 'input'), ...signalsOf(spec, 'output')]);
  const names = new Map<string, string>();
  for (const [signal, port] of ours) {
    // Workcraft writes a dot as two underscores.
    const found = [signal, port, signal.replaceAll('.', '__')].find((name) => ports.has(name));
    if (found !== undefined && ports.delete(found)) names.set(found, signal);
  }
  return renameNets(netlist, names);
}
