// Reads structural Verilog as a flat netlist in which every net has one driver and one initial value.
import type { Mutex } from '@stgkit/net';
import { type Cell, instanceOf } from './cell';
import { fastNets, type Gate, holds, type Netlist } from './netlist';
import { substitute } from './rename';
import { type Scope, scopesOf } from './verilog-hierarchy';
import { parseModules } from './verilog-modules';
import { mutexesIn } from './verilog-mutexes';
import { errorAt, type Token } from './verilog-tokens';

/** For each net of the flat circuit, the place in the text that drives it. */
type Drivers = ReadonlyMap<string, Token>;

interface Options {
  readonly file?: string;
  /** The library whose cells the text may use. */
  readonly cells?: readonly Cell[];
}

interface Elements {
  readonly gates: Gate[];
  readonly mutexes: Mutex[];
  readonly drivers: Drivers;
  /** The nets that stand for constants at the pins of cells. */
  readonly ties: Map<string, boolean>;
}

/** Each `assign` or cell is one gate. An input without an initial value starts at 0. Throws an `InputError`. */
export function readVerilog(text: string, { file, cells = [] }: Options = {}): Netlist {
  const library = new Map(cells.map((cell) => [cell.name, cell]));
  const scopes = scopesOf(parseModules(text, library, file), library, file);
  const { name, ports } = scopes[0].module;
  const [inputs, outputs] = ['input', 'output'].map((direction) =>
    [...ports].filter(([, port]) => port.direction === direction).map(([net]) => net),
  );
  const { gates, mutexes, drivers, ties } = elementsOf(scopes);
  requireDriven(scopes, drivers);
  const values = new Map([...initialValuesOf(scopes, drivers), ...ties]);
  const fast = fastNets(gates);
  for (const [net, driver] of drivers) {
    if (values.has(net) || fast.has(net) || ports.get(net)?.direction === 'input') continue;
    const comment = '"// signal values at the initial state:"';
    throw errorAt(
      driver,
      `${net} has no initial value; list it in a comment below ${comment}, before endmodule`,
    );
  }
  return {
    name: name.text,
    inputs,
    outputs,
    gates,
    ...(mutexes.length > 0 && { mutexes }),
    initiallyHigh: [...drivers.keys()].filter((net) => values.get(net)),
  };
}

function elementsOf(scopes: readonly Scope[]): Elements {
  const inputs = [...scopes[0].module.ports].filter(([, port]) => port.direction === 'input');
  const drivers = new Map(inputs.map(([net, port]) => [net, port.name]));
  const gates: Gate[] = [];
  const mutexes: Mutex[] = [];
  const ties = new Map<string, boolean>();

  function netAt(scope: Scope, pin: Token): string {
    const actual = scope.resolve(pin.text);
    if (actual.op === 'net') return actual.name;
    const output = scope.local(pin.text);
    gates.push({ output, expression: actual });
    drivers.set(output, pin);
    ties.set(output, holds(actual, new Set()));
    return output;
  }

  for (const scope of scopes) {
    for (const { target, expression, reads, fast, cell } of scope.module.assigns) {
      const output = drive(scope, target, drivers);
      const pins = cell ? reads.map((pin) => netAt(scope, pin)) : [];
      const gate = cell
        ? instanceOf(cell, output, pins)
        : { output, expression: substitute(expression, scope.resolve) };
      gates.push({ ...gate, ...(fast && { fast }) });
    }
    for (const { requests, grants } of mutexesIn(scope.module)) {
      mutexes.push({
        requests: [requestAt(scope, requests[0]), requestAt(scope, requests[1])],
        grants: [drive(scope, grants[0], drivers), drive(scope, grants[1], drivers)],
      });
    }
  }
  return { gates, mutexes, drivers, ties };
}

/** Enters the target as the driver of its net, and returns that net. */
function drive({ module, resolve }: Scope, target: Token, drivers: Map<string, Token>): string {
  if (module.ports.get(target.text)?.direction === 'input') {
    throw errorAt(
      target,
      `${target.text} is an input of ${module.name.text}, so no gate inside may drive it`,
    );
  }
  const net = resolve(target.text);
  if (net.op !== 'net') throw errorAt(target, `${target.text} is driven here, but connected to a constant`);
  const other = drivers.get(net.name);
  if (other)
    throw errorAt(target, `${net.name} has two drivers; the other is on line ${other.position.line}`);
  drivers.set(net.name, target);
  return net.name;
}

function requestAt({ resolve }: Scope, pin: Token): string {
  const net = resolve(pin.text);
  if (net.op !== 'net')
    throw errorAt(pin, `${pin.text} is a request of a MUTEX, but connected to a constant`);
  return net.name;
}

function requireDriven(scopes: readonly Scope[], drivers: Drivers): void {
  for (const { module, parent, resolve } of scopes) {
    const ports = parent ? [] : [...module.ports.values()].map((port) => port.name);
    const requests = mutexesIn(module).flatMap((mutex) => mutex.requests);
    for (const token of [...ports, ...requests, ...module.assigns.flatMap((assign) => assign.reads)]) {
      const net = resolve(token.text);
      if (net.op === 'net' && !drivers.has(net.name)) throw errorAt(token, `nothing drives ${net.name}`);
    }
  }
}

/**
 * A module's comment serves all its instances, which may start differently, so an outer module's value
 * comes first. Entries that name no net, such as those of signals that were optimised away, are passed over.
 */
function initialValuesOf(scopes: readonly Scope[], drivers: Drivers): Map<string, boolean> {
  const given = new Map<string, { value: boolean; scope: Scope }>();
  for (const scope of scopes) {
    for (const entry of scope.module.values) {
      const net = scope.lookUp(entry.text.replace(/^!?\\?/, ''));
      if (net.op !== 'net' || !drivers.has(net.name)) continue;
      const value = !entry.text.startsWith('!');
      const earlier = given.get(net.name);
      if (!earlier) given.set(net.name, { value, scope });
      else if (earlier.value !== value && !encloses(earlier.scope, scope)) {
        throw errorAt(entry, `${net.name} is given both initial values`);
      }
    }
  }
  return new Map([...given].map(([net, { value }]) => [net, value]));
}

function encloses(outer: Scope, inner: Scope): boolean {
  return outer !== inner && inner.prefix.startsWith(outer.prefix);
}
