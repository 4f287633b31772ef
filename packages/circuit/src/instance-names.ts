import { FreshNames } from '@stgkit/net';
import type { Netlist } from './netlist';
import { netsOf } from './rename';

/** For the output of each gate that is a cell, a name for its instance that no net has. */
export function instanceNames(netlist: Netlist): Map<string, string> {
  const names = new FreshNames(netsOf(netlist));
  return new Map(
    netlist.gates.filter((gate) => gate.instance).map((gate) => [gate.output, names.numbered('U')]),
  );
}
