// Conformance and hazard freedom of a netlist of atomic gates with arbitrary delays, in the environment that
// the specification describes. docs/verification.md says what `proved` promises.
import { type Expression, type Gate, type Netlist, netsIn } from '@stgkit/circuit';
import { signalsOf, type Stg, type Verdict, withKind } from '@stgkit/net';
import { decide } from './decide';
import { signalsToExpose } from './expose';
import { fastGateFlaws, withFastGatesFolded } from './fast-gates';
import type { Cause, VerifyOptions, Wire } from './model';
import { refutedAtOnce, Specification } from './specification';
import { termOf } from './term';

/** The netlist's ports carry the names of the specification's signals. */
export function verifyCircuit(
  specification: Stg,
  netlist: Netlist,
  options: VerifyOptions = {},
): Verdict<Cause> {
  const [flaw] = [...wiringFlaws(netlist), ...portFlaws(specification, netlist), ...fastGateFlaws(netlist)];
  if (flaw) return refutedAtOnce('interface', flaw);
  return judgeFolded(specification, withFastGatesFolded(netlist), options);
}

function judgeFolded(specification: Stg, netlist: Netlist, options: VerifyOptions): Verdict<Cause> {
  const ports = new Set(netlist.outputs);
  const internal = gatesOf(netlist).flatMap(({ output }) => (ports.has(output) ? [] : [output]));
  const exposed = signalsToExpose(specification, internal);
  if (exposed.length > 0) {
    const opened = { ...netlist, outputs: [...netlist.outputs, ...exposed] };
    const result = judge(
      new Specification(withKind(specification, exposed, 'output'), options),
      opened,
      options,
    );
    if (result.verdict === 'proved') return result;
  }
  return judge(new Specification(specification, options), netlist, options);
}

function judge(specification: Specification, netlist: Netlist, options: VerifyOptions): Verdict<Cause> {
  return specification.judge(() => {
    const wires = wiresOf(netlist);
    const ports = new Map<string, number>();
    for (const [wire, { name, kind, initial: high }] of wires.entries()) {
      if (kind === 'internal') continue;
      ports.set(name, wire);
      if (specification.initial.get(name) !== !high) continue;
      const message = `${name} starts at ${Number(high)} in the circuit, but at ${Number(!high)} in the specification`;
      return refutedAtOnce('wrong initial value', message);
    }
    return decide({ subject: 'circuit', wires, parties: [specification.party(ports)] }, options).result;
  });
}

/** A MUTEX is a gate for each grant: its request, and not its rival. */
function gatesOf({ gates, mutexes = [] }: Netlist): (Gate & { readonly rival?: string })[] {
  const net = (name: string): Expression => ({ op: 'net', name });
  const halves = mutexes.flatMap(({ requests, grants }) =>
    grants.map((output, side) => {
      const rival = grants[1 - side];
      const operands: Expression[] = [net(requests[side]), { op: 'not', operand: net(rival) }];
      return { output, rival, expression: { op: 'and', operands } as const };
    }),
  );
  return [...gates, ...halves];
}

function wiresOf(netlist: Netlist): Wire[] {
  const { inputs, outputs, initiallyHigh } = netlist;
  const gates = gatesOf(netlist);
  const indices = new Map([...inputs, ...gates.map((gate) => gate.output)].map((name, wire) => [name, wire]));
  const high = new Set(initiallyHigh);
  const visible = new Set(outputs);
  return [
    ...inputs.map((name): Wire => ({ name, kind: 'input', driver: 0, initial: high.has(name) })),
    ...gates.map(({ output: name, expression, rival }): Wire => ({
      name,
      kind: visible.has(name) ? 'output' : 'internal',
      gate: termOf(expression, (input) => indices.get(input)!),
      rival: rival === undefined ? undefined : indices.get(rival),
      initial: high.has(name),
    })),
  ];
}

function* wiringFlaws(netlist: Netlist): Generator<string> {
  const { inputs, outputs, initiallyHigh } = netlist;
  const gates = gatesOf(netlist);
  const driven = new Set<string>();
  for (const name of [...inputs, ...gates.map((gate) => gate.output)]) {
    if (driven.has(name)) yield `net ${name} has two drivers`;
    driven.add(name);
  }
  for (const name of [...outputs, ...gates.flatMap((gate) => netsIn(gate.expression))]) {
    if (!driven.has(name)) yield `net ${name} has no driver`;
  }
  for (const name of initiallyHigh)
    if (!driven.has(name)) yield `${name} has an initial value, but is not a net`;
  for (const { grants } of netlist.mutexes ?? []) {
    if (grants.every((grant) => initiallyHigh.includes(grant)))
      yield `both grants of a MUTEX, ${grants.join(' and ')}, start at 1`;
  }
}

/** A signal without transitions needs no port. */
function* portFlaws(specification: Stg, { inputs, outputs }: Netlist): Generator<string> {
  const switching = new Set(specification.transitions.map((t) => t.label?.signal));
  for (const kind of ['input', 'output'] as const) {
    const ports = new Set(kind === 'input' ? inputs : outputs);
    const signals = new Set(signalsOf(specification, kind));
    for (const name of signals)
      if (switching.has(name) && !ports.has(name)) yield `the circuit has no ${kind} ${name}`;
    for (const name of ports) {
      if (!signals.has(name)) yield `the circuit's ${kind} ${name} is not an ${kind} of the specification`;
    }
  }
}
