// Writes a self-checking Verilog testbench that plays a specification's environment against a netlist.
//
// A simulator evaluates an `assign` operator by operator and without delay, which is neither atomic nor slow.
// So the bench keeps the net of each one forced, and lets it take its driver's value at random times.
import { findMutexes, indexNet, InputError, signalsOf, type Stg } from '@stgkit/net';
import { instanceNames } from './instance-names';
import { type Gate, type Netlist, netsIn } from './netlist';
import { netsOf } from './rename';
import { PLAYER } from './testbench-player';
import { forcing, type Reset, resetting } from './testbench-start';
import { moduleNameBeside, netNames, withVerilogNames } from './verilog-names';
import { indented, quoted, task, wrapped } from './verilog-text';
import { fastParameter, MAX_DELAY } from './write-models';

const DIRECTIONS = { '+': 'RISE', '-': 'FALL', '~': 'TOGGLE' };

/**
 * The specification must be implementable, and so output-determinate. The bench goes with the texts of
 * `writeVerilog` and `writeModels`. Throws an `InputError` if the netlist lacks a signal that the bench needs.
 */
export function writeTestbench(
  spec: Stg,
  netlist: Netlist,
  { reset }: { readonly reset?: Reset } = {},
): string {
  const inputs = signalsOf(spec, 'input');
  const signals = [...inputs, ...watchedSignals(spec, netlist)];
  requirePorts('input', reset ? [...inputs, reset.net] : inputs, netlist.inputs);
  requirePorts('output', signalsOf(spec, 'output'), netlist.outputs);
  const names = netNames(netlist);
  const legal = withVerilogNames(netlist);
  const nets = netsOf(legal);
  const high = new Set(netlist.initiallyHigh);
  const assigns = legal.gates.filter((gate) => !gate.instance && !gate.fast);
  const legalReset = reset && { ...reset, net: names.get(reset.net)! };
  const sizes = {
    INPUTS: inputs.length,
    SIGNALS: signals.length,
    PLACES: spec.places.length,
    TRANSITIONS: spec.transitions.length,
    ARCS: spec.transitions.reduce((sum, { pre, post }) => sum + pre.length + post.length, 0),
    GATES: assigns.length,
    NAME_BYTES: [...signals, ...nets].reduce((most, name) => Math.max(most, Buffer.byteLength(name)), 1),
    EDGES: Math.max(1000, 10 * spec.transitions.length),
    SETTLING: 2 * MAX_DELAY,
    PATIENCE: 10_000 + 500 * (nets.length + spec.transitions.length),
  };
  const pins = [
    ...inputs.map((input, s) => `.${names.get(input)}(level[${s}])`),
    ...(legalReset ? [`.${legalReset.net}(reset)`] : []),
    ...legal.outputs.map((output) => `.${output}()`),
  ];
  const seen = signals.map((signal, s) => (s < inputs.length ? `level[${s}]` : `dut.${names.get(signal)}`));
  const circuit = [
    ...Object.entries(sizes).map(([name, size]) => `localparam ${name} = ${size};`),
    '',
    '// The value of each signal in the specification, and in the circuit. The top bits are spare.',
    'reg [SIGNALS:0] level;',
    ...(reset ? ['reg reset;'] : []),
    ...wrapped(`${legal.name} dut (`, pins, ', ', ');'),
    ...wrapped('wire [SIGNALS:0] seen = {', [...seen, "1'b0"].reverse(), ', ', '};'),
    ...fastInstances(legal),
    'time last_change = 0;',
    ...nets.map((net) => `always @(dut.${net}) last_change = $time;`),
    '',
    ...gateDelays(assigns),
    '',
    ...task('describe', [
      'level[SIGNALS] = 0;',
      ...signals.map((signal, s) => `signal(${quoted(signal)}); level[${s}] = ${+high.has(signal)};`),
      ...netTables(spec, signals),
    ]),
    '',
    ...task('start', legalReset ? resetting(legal, legalReset) : forcing(legal)),
  ];
  return `// Plays the environment with random delays. Takes +seed=N, +edges=N and +trace.
// A run that passes has tried one order of events, and is no proof.
module ${moduleNameBeside(netlist, 'testbench')};
${indented(circuit).join('\n')}
${PLAYER}endmodule
`;
}

/** The outputs, and the internal grants: no other internal signal makes a choice that the bench must follow. */
function watchedSignals(spec: Stg, netlist: Netlist): string[] {
  const internal = new Set(signalsOf(spec, 'internal'));
  const grants = new Set(netlist.mutexes?.flatMap((mutex) => mutex.grants));
  const named = new Set(spec.signals.map((signal) => signal.name));
  if ([...grants].some((grant) => !named.has(grant))) {
    const contested = findMutexes(spec).flatMap((mutex) => mutex.grants);
    const lost = contested.find((grant) => internal.has(grant) && !grants.has(grant));
    if (lost !== undefined)
      throw new InputError(`a testbench must see who wins an arbitration, but no MUTEX drives a net ${lost}`);
  }
  return [...signalsOf(spec, 'output'), ...[...grants].filter((grant) => internal.has(grant))];
}

function requirePorts(kind: string, wanted: readonly string[], ports: readonly string[]): void {
  const unmatched = new Set(ports);
  for (const name of wanted) {
    if (!unmatched.delete(name)) throw new InputError(`the netlist has no ${kind} of its own for ${name}`);
  }
  for (const name of unmatched) throw new InputError(`the specification has no ${kind} ${name}`);
}

function fastInstances(netlist: Netlist): string[] {
  const names = instanceNames(netlist);
  return netlist.gates.flatMap(({ output, instance, fast }) =>
    fast && instance ? [`defparam dut.${names.get(output)}.${fastParameter(instance.cell)} = 1;`] : [],
  );
}

function gateDelays(assigns: readonly Gate[]): string[] {
  const hold = (net: string): string =>
    `case (${net}) 0: force ${net} = 0; 1: force ${net} = 1; default: force ${net} = 1'bx; endcase`;
  return [
    '// The net of an assign is held, and takes the value of its driver when the gate has its turn.',
    'reg [GATES:0] turn = 0;',
    'reg running = 0;',
    `\`define GATE(g, net) always @(posedge turn[g]) begin turn[g] = 0; release net; ${hold('net')} end`,
    ...assigns.flatMap(({ output, expression }, g) => {
      const reads = [...new Set(netsIn(expression))].map((net) => `dut.${net}`);
      return [
        `\`GATE(${g}, dut.${output})`,
        ...(reads.length > 0 ? wrapped('always @(', reads, ', ', `) if (running) wake(${g});`) : []),
      ];
    }),
    '`undef GATE',
  ];
}

function netTables(spec: Stg, signals: readonly string[]): string[] {
  const { pre, preWeights, post, postWeights } = indexNet(spec);
  const indices = new Map(signals.map((signal, s) => [signal, s]));
  return [
    ...wrapped(
      '',
      spec.places.map(({ tokens }) => `place(${tokens});`),
      ' ',
      '',
    ),
    ...spec.transitions.flatMap(({ label }, t) => {
      const s = label && indices.get(label.signal);
      const head = label && s !== undefined ? `${s}, ${DIRECTIONS[label.edge]}` : 'SILENT, NONE';
      const arcs = [
        ...pre[t].map((place, i) => `arc(${place}, -${preWeights[t][i]});`),
        ...post[t].map((place, i) => `arc(${place}, ${postWeights[t][i]});`),
      ];
      return wrapped(`transition(${head}); `, arcs, ' ', '');
    }),
  ];
}
