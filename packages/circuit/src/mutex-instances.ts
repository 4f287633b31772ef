import { FreshNames } from '@stgkit/net';
import type { Netlist } from './netlist';
import { netsOf } from './rename';

/** A Verilog instance for each MUTEX element, under a name that no net has. */
export function mutexInstances(netlist: Netlist): string[] {
  if (!netlist.mutexes) return [];
  const names = new FreshNames(netsOf(netlist));
  return netlist.mutexes.map(
    ({ requests: [r1, r2], grants: [g1, g2] }) =>
      `MUTEX ${names.numbered('mutex')} (.r1(${r1}), .g1(${g1}), .r2(${r2}), .g2(${g2}));`,
  );
}
