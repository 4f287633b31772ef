// Writes a netlist as one Breeze part.
import type { Channel, HandshakeComponent, HandshakeNetlist, Parameter } from '../netlist';
import { PRIMITIVE, typeOf } from './flatten';
import { LABEL } from './parts';
import { quote } from './syntax';

/** `readBreeze` gives the same netlist back, with the channels of the ports first, as Breeze has them. */
export function writeBreeze(netlist: HandshakeNetlist): string {
  const byName = new Map(netlist.channels.map((channel) => [channel.name, channel]));
  const order = [...new Set([...netlist.ports.map((port) => port.channel), ...byName.keys()])];
  const numbers = new Map(order.map((name, index) => [name, index + 1]));
  function channelOf(name: string): Channel {
    const channel = byName.get(name);
    if (!channel) throw new RangeError(`there is no channel ${name}`);
    return channel;
  }
  function connection(port: string | readonly string[]): string {
    return typeof port === 'string' ? `${numbers.get(channelOf(port).name)}` : listOf(port.map(connection));
  }

  const ports = netlist.ports.map(({ channel, sense }) => portOf(channelOf(channel), sense));
  const channels = order.map((name, index) => {
    const label = index < ports.length ? '' : labelOf(name, `c${index + 1}`);
    return `(${typeOf(channelOf(name))}${label}) ; ${index + 1}`;
  });
  const components = netlist.components.map((component, index) => {
    const { name, kind, parameters } = component;
    const lists = `${parameterOf(parameters)} ${listOf(component.ports.map(connection))}`;
    return `(${headOf(component, netlist.name)} ${lists}${labelOf(name, `${kind}_${index}`)}) ; ${index}`;
  });
  return [
    `(breeze-part ${quote(netlist.name)}`,
    section('ports', ports),
    '  (attributes)',
    section('channels', channels),
    section('components', components),
    ')\n',
  ].join('\n');
}

function portOf({ name, kind, width }: Channel, sense: 'active' | 'passive'): string {
  if (kind === 'sync') return `(sync-port ${quote(name)} ${sense})`;
  const direction = (kind === 'push') === (sense === 'active') ? 'output' : 'input';
  return `(port ${quote(name)} ${sense} ${direction} (numeric-type #f ${width}))`;
}

function headOf({ kind, isPart }: HandshakeComponent, top: string): string {
  if (!isPart) return `component ${quote(PRIMITIVE + kind)}`;
  const wouldResolve = kind === top || kind.startsWith(PRIMITIVE);
  return `${wouldResolve ? 'undeclared-component' : 'component'} ${quote(kind)}`;
}

export function parameterOf(parameter: Parameter): string {
  if (typeof parameter === 'object') return listOf(parameter.map(parameterOf));
  if (typeof parameter === 'number') return `${parameter}`;
  const isLongNumber = /^-?\d+$/.test(parameter) && !Number.isSafeInteger(Number(parameter));
  return isLongNumber ? parameter : quote(parameter);
}

function labelOf(name: string, byDefault: string): string {
  return name === byDefault ? '' : ` (${LABEL} ${quote(name)})`;
}

function listOf(items: readonly string[]): string {
  return `(${items.join(' ')})`;
}

function section(head: string, lines: readonly string[]): string {
  return `  (${head}\n${lines.map((line) => `    ${line}\n`).join('')}  )`;
}
