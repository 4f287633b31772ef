// The structural Verilog of a whole design: its clusters, wired to everything else as black boxes.
import { verilogNames } from '@stgkit/circuit';
import { FreshNames, type Stg } from '@stgkit/net';
import type { Cluster } from './clusters';
import type { Channel, HandshakeComponent, HandshakeNetlist } from './netlist';
import type { DataSide } from './protocols/control';
import { type End, endsOf } from './senses';

/** A synthesised cluster. Its module is in another file, and has a port for each signal of `spec`. */
export interface ClusterModule {
  readonly name: string;
  readonly protocols: Cluster;
  readonly spec: Stg;
}

interface Pin {
  readonly name: string;
  readonly net: string;
  readonly direction: 'input' | 'output' | 'inout';
  /** Set for data. */
  readonly width?: number;
}

interface BlackBox {
  readonly component: HandshakeComponent;
  readonly stem: string;
  readonly pins: readonly Pin[];
}

export function writeTopLevel(netlist: HandshakeNetlist, modules: readonly ClusterModule[]): string {
  const channels = new Map(netlist.channels.map((channel) => [channel.name, channel]));
  function pinsAt(end: End): Pin[] {
    const channel = channels.get(end.channel);
    if (!channel) throw new RangeError(`there is no channel ${end.channel}`);
    return pinsOf(channel, end);
  }
  const ports = netlist.ports.flatMap((port) => pinsAt({ ...port, pin: port.channel }));
  const clustered = new Map(
    modules.flatMap(({ protocols }) => protocols.map((protocol) => [protocol.component.name, protocol])),
  );

  const boxes: BlackBox[] = [];
  const copies: Pin[][] = [];
  for (const [component, ends] of endsOf(netlist)) {
    const pins = ends.flatMap(pinsAt);
    const data = pins.filter((pin) => pin.width);
    const side = clustered.get(component.name)?.dataSide;
    if (!clustered.has(component.name)) boxes.push({ component, stem: component.kind, pins });
    else if (side)
      boxes.push({ component, stem: `${component.kind}_data`, pins: pinsOfSide(component.name, side, pins) });
    else if (component.kind === 'Fetch' && data.length === 2) copies.push(data);
  }

  const clusters = modules.map(({ name, spec }) => ({
    name,
    pins: spec.signals.map(({ name, kind }): Pin => ({
      name,
      net: name,
      direction: kind === 'input' ? 'input' : 'output',
    })),
  }));
  const used = [...[...clusters, ...boxes].flatMap(({ pins }) => pins), ...copies.flat()];
  const wires = new Map(used.map((pin) => [pin.net, pin]));
  const instanceNames = new FreshNames([...wires.keys(), ...ports.map((pin) => pin.net)]);
  for (const { net } of ports) wires.delete(net);

  const moduleNames = new FreshNames(['MUTEX', ...modules.map((module) => module.name)]);
  const top = moduleNames.like(legal(netlist.name));
  const declarations = new Map<string, { name: string; text: string }>();
  function declare({ component, stem, pins }: BlackBox): string {
    const comment = commentOn(component);
    const key = stem + comment + moduleOf('', pins, []);
    const known = declarations.get(key);
    if (known) return known.name;
    const name = moduleNames.like(legal(stem));
    declarations.set(key, { name, text: comment + moduleOf(name, pins, []) });
    return name;
  }

  const body = [
    ...[...wires.values()].map((pin) => `wire ${rangeOf(pin)}${pin.net};`),
    ...copies.map(([from, to]) => `assign ${to.net} = ${from.net};`),
    ...clusters.map(({ name, pins }) => instanceOf(name, instanceNames.like(`${name}_i`), pins)),
    ...boxes.map((box) => instanceOf(declare(box), instanceNames.like(box.component.name), box.pins)),
  ];
  return [moduleOf(top, ports, body), ...[...declarations.values()].map(({ text }) => text)].join('\n');
}

function pinsOf({ name, kind, width }: Channel, { pin, sense }: End): Pin[] {
  function wire(suffix: string, fromActive: boolean): Pin {
    const direction = !sense ? 'inout' : fromActive === (sense === 'active') ? 'output' : 'input';
    return { name: `${pin}_${suffix}`, net: `${name}_${suffix}`, direction };
  }
  const data = kind !== 'sync' && width > 0 ? [{ ...wire('data', kind === 'push'), width }] : [];
  return [wire('req', true), wire('ack', false), ...data];
}

/** No pin is named after its net, so that like components share one module. */
function pinsOfSide(component: string, { channels, reads, drives }: DataSide, whole: readonly Pin[]): Pin[] {
  const data = new Set(channels.map((channel) => `${channel}_data`));
  const byNet = new Map(whole.map((pin) => [pin.net, pin.name]));
  const names = new FreshNames(byNet.values());
  const control = [...reads, ...drives].map((net, index): Pin => {
    const direction = index < reads.length ? 'input' : 'output';
    const role = net.startsWith(`${component}_`) ? net.slice(component.length + 1) : `w${index}`;
    return { name: byNet.get(net) ?? names.like(legal(role)), net, direction };
  });
  return [...whole.filter((pin) => data.has(pin.net)), ...control];
}

/** One line of plain ASCII, without what a preprocessor could take for a directive or the end of a comment. */
function commentOn({ kind, parameters, isPart }: HandshakeComponent): string {
  const text = `${JSON.stringify(kind)}, parameters ${JSON.stringify(parameters)}`.replace(
    /[^ -~]|[`*]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return `// Black box for the ${isPart ? 'part' : 'component'} ${text}\n`;
}

function moduleOf(name: string, pins: readonly Pin[], body: readonly string[]): string {
  const lines = [...pins.map((pin) => `${pin.direction} ${rangeOf(pin)}${pin.name};`), ...body];
  const head = `module ${name} (${pins.map((pin) => pin.name).join(', ')});\n`;
  return `${head}${lines.map((line) => `  ${line}\n`).join('')}endmodule\n`;
}

function instanceOf(module: string, name: string, pins: readonly Pin[]): string {
  return `${module} ${name} (${pins.map((pin) => `.${pin.name}(${pin.net})`).join(', ')});`;
}

function rangeOf({ width }: Pin): string {
  return width ? `[${width - 1}:0] ` : '';
}

function legal(wish: string): string {
  const [name] = verilogNames([wish]).values();
  return name;
}
