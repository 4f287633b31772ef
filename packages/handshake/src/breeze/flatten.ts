// Replaces each instance of a part by the part's components, and gives everything a name.
import { InputError } from '@stgkit/net';
import { Names } from '../names';
import type { Channel, HandshakeComponent, HandshakeNetlist } from '../netlist';
import type { Part, PartChannel, Port, Use } from './parts';

export const PRIMITIVE = '$Brz';

/** Channels and components of all instances. A few lines of parts that each use the last twice exceed any memory. */
const MAX_SIZE = 1_000_000;
const MAX_DEPTH = 100;
/** A name keeps this many characters from the end of its instance path. */
const MAX_PREFIX = 120;

/** The part that a use within `owner` stands for, if it is to be flattened. */
export type Resolver = (use: Use, owner: Part) => Part | undefined;

interface Instance {
  readonly part: Part;
  readonly depth: number;
  readonly parent?: Instance;
  readonly children: Map<Use, Instance>;
}

export function flatten(top: Part, resolve: Resolver): HandshakeNetlist {
  const root = instantiate(top, resolve);
  const names = new Names();
  const channels: Channel[] = [];
  const components: HandshakeComponent[] = [];
  function declare(wish: string, { kind, width }: PartChannel): string {
    const name = names.like(wish);
    channels.push({ name, kind, width });
    return name;
  }

  const ports = top.ports
    .flatMap((port) => elementsOf(port).map((wish) => ({ wish, sense: port.sense })))
    .map(({ wish, sense }, index) => ({ channel: declare(wish, top.channels[index]), sense }));
  const queue = [{ instance: root, prefix: '', outer: ports.map((port) => port.channel) }];
  for (const { instance, prefix, outer } of queue) {
    const local = instance.part.channels.map(
      (channel, index) => outer[index] ?? declare(prefix + (channel.label ?? `c${index + 1}`), channel),
    );
    instance.part.uses.forEach((use, index) => {
      const isPart = use.isUndeclared || !use.name.startsWith(PRIMITIVE);
      const kind = isPart ? use.name : use.name.slice(PRIMITIVE.length);
      const path = prefix + (use.label ?? `${kind}_${index}`);
      const ports = use.ports.map((port) =>
        typeof port === 'number' ? local[port] : port.map((element) => local[element]),
      );
      const child = instance.children.get(use);
      if (child) queue.push({ instance: child, prefix: `${path}_`.slice(-MAX_PREFIX), outer: ports.flat() });
      else {
        const { parameters } = use;
        components.push({ name: names.like(path), kind, ...(isPart && { isPart }), parameters, ports });
      }
    });
  }
  return { name: top.name, ports, channels, components };
}

function elementsOf({ name, array }: Port): string[] {
  return array ? Array.from({ length: array.count }, (_, i) => `${name}_${array.low + i}`) : [name];
}

/** The tree of instances. It is cheap, so a design that is too large is refused before anything is named. */
function instantiate(top: Part, resolve: Resolver): Instance {
  const instances: Instance[] = [{ part: top, depth: 0, children: new Map() }];
  const checked = new Set<Use>();
  let size = 0;
  function count({ channels, uses }: Part): void {
    size += channels.length + uses.length;
    if (size > MAX_SIZE)
      throw new InputError(`'${top.name}' flattens to over ${MAX_SIZE} channels and components`, top.at);
  }
  count(top);
  for (const parent of instances) {
    for (const use of parent.part.uses) {
      const part = resolve(use, parent.part);
      if (!part) continue;
      for (let outer: Instance | undefined = parent; outer; outer = outer.parent)
        if (outer.part === part) throw new InputError(`the part '${part.name}' contains itself`, use.at);
      if (parent.depth === MAX_DEPTH) throw new InputError(`parts nest over ${MAX_DEPTH} deep`, use.at);
      if (!checked.has(use)) checkPorts(use, parent.part, part);
      checked.add(use);
      count(part);
      const child = { part, parent, depth: parent.depth + 1, children: new Map() };
      parent.children.set(use, child);
      instances.push(child);
    }
  }
  return instances[0];
}

function checkPorts(use: Use, owner: Part, part: Part): void {
  if (use.ports.length !== part.ports.length)
    throw new InputError(
      `'${part.name}' has ${part.ports.length} ports, but gets ${use.ports.length}`,
      use.at,
    );
  let next = 0;
  part.ports.forEach(({ name, array }, position) => {
    const port = `the port '${name}' of '${part.name}'`;
    const given = [use.ports[position]].flat();
    const wanted = array?.count ?? 1;
    if (given.length !== wanted)
      throw new InputError(`${port} takes ${wanted} channel(s), but gets ${given.length}`, use.at);
    for (const index of given) {
      const [inside, outside] = [typeOf(part.channels[next++]), typeOf(owner.channels[index])];
      if (inside !== outside)
        throw new InputError(`${port} is ${inside}, but channel ${index + 1} is ${outside}`, use.at);
    }
  });
}

export function typeOf({ kind, width }: PartChannel): string {
  return kind === 'sync' ? kind : `${kind} ${width}`;
}
