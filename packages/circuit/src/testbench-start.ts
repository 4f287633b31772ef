// The two ways in which a testbench brings a circuit into its initial state. Both end at an even time,
// with the net of every assign held.
import { fastNets, type Netlist, netsIn } from './netlist';
import { netsOf } from './rename';
import { quoted } from './verilog-text';

export interface Reset {
  /** An input of the netlist that is no signal of the specification. */
  readonly net: string;
  readonly activeHigh: boolean;
}

/** From the unknown state, until nothing changes any more. */
export function resetting(netlist: Netlist, reset: Reset): string[] {
  const carriers = carriersOf(netlist, reset.net);
  const values = initialValues(netlist).filter(([net]) => !carriers.has(net));
  return [
    `reset = ${+reset.activeHigh};`,
    '#2 while ($time - last_change <= SETTLING && $time < PATIENCE) #2;',
    ...values.map(([net, value]) => `check(dut.${net}, ${value}, ${quoted(net)});`),
    'turn = ~turn;',
    '#2 reset = !reset;',
  ];
}

export function forcing(netlist: Netlist): string[] {
  const assigned = new Set(netlist.gates.filter((gate) => !gate.instance).map((gate) => gate.output));
  const values = initialValues(netlist);
  return [
    ...values.map(([net, value]) => `force dut.${net} = ${value};`),
    '#(2 * SETTLING);',
    ...values.filter(([net]) => !assigned.has(net)).map(([net]) => `release dut.${net};`),
  ];
}

/** Of the nets that the circuit drives. A fast gate has no value of its own. */
function initialValues(netlist: Netlist): [string, number][] {
  const high = new Set(netlist.initiallyHigh);
  const fast = fastNets(netlist.gates);
  return netsOf(netlist)
    .slice(netlist.inputs.length)
    .filter((net) => !fast.has(net))
    .map((net) => [net, +high.has(net)]);
}

/** The internal nets that only buffer or invert the reset, and so change when it ends. */
function carriersOf({ gates, outputs }: Netlist, reset: string): Set<string> {
  const ports = new Set(outputs);
  const isCarrier = (reads: string[]): boolean => reads.length === 1 && reads[0] === reset;
  return new Set(
    gates
      .filter((gate) => !ports.has(gate.output) && isCarrier(netsIn(gate.expression)))
      .map((gate) => gate.output),
  );
}
