// Reads the STG in a Workcraft `.work` file: a zip archive whose entry `meta` names the model.
import { type Edge, findMutexes, InputError, type Stg } from '@stgkit/net';
import AdmZip from 'adm-zip';
import { requireFewBytes } from './limits';
import { type ReadResult, stemOf } from './read-result';
import { attributeOf, childOf, countIn, type Element, errorIn, quoted, readXml } from './xml';
import { isKind, XmlNet } from './xml-net';

const EDGES = new Map<string | undefined, Edge>([
  ['PLUS', '+'],
  ['MINUS', '-'],
  ['TOGGLE', '~'],
]);
const SCENERY = new Set(['mathgroup', 'pagenode', 'commentnode']);

export function readWork(bytes: Uint8Array, file?: string): ReadResult {
  const meta = entryOf(bytes, 'meta', file);
  const descriptor = childOf(meta, 'descriptor');
  if (descriptor && !/^stg(model)?descriptor$/.test(classOf(descriptor))) {
    const kind = quoted(descriptor.attributes.class?.replace(/.*\.|Descriptor$/g, '') ?? '');
    throw new InputError(`this Workcraft model is of the kind ${kind}, and not an STG`, { file });
  }
  const model = entryOf(bytes, childOf(meta, 'math')?.attributes['entry-name'] ?? 'model.xml', file);
  const net = new XmlNet(propertyOf(model, 'title')?.replace(/^Untitled$/, '') || stemOf(file));
  const nodes = nodesOf(model);
  for (const node of nodes) addNode(net, node);
  for (const { at, ends } of connectionsIn(nodes)) net.addArc(at, ends[0], ends[1], 1);
  const stg = withConstants(net.build());
  return { stg, warnings: mutexWarnings(stg, nodes) };
}

function entryOf(bytes: Uint8Array, name: string, file?: string): Element {
  let unpacked: Uint8Array;
  try {
    const entry = new AdmZip(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)).getEntry(name);
    if (!entry)
      throw new InputError(`this zip archive is no Workcraft model: it lacks ${quoted(name)}`, { file });
    // No more is unpacked than the size that the archive declares.
    requireFewBytes(entry.header.size, { file }, `the unpacked ${quoted(name)}`);
    unpacked = entry.getData();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const reason = quoted((error as Error).message.replace(/^ADM-ZIP: /, ''), '');
    throw new InputError(`this zip archive is damaged or cut short (${reason})`, { file });
  }
  return readXml(unpacked, `${file ?? ''}(${quoted(name, '')})`);
}

/** Sorted, because Workcraft saves the same net in a different order each time. */
function nodesOf(model: Element): Element[] {
  const parents = [childOf(model, 'root') ?? model];
  for (const parent of parents)
    for (const child of parent.children) if (child.tag === 'node') parents.push(child);
  return sortedBy(parents.slice(1), (node) => attributeOf(node, 'ref'));
}

function connectionsIn(nodes: readonly Element[]): { at: Element; ends: string[] }[] {
  const connections = nodes
    .filter((node) => classOf(node) === 'mathconnection')
    .map((node) => childOf(node, 'MathConnection') ?? node)
    .map((at) => ({ at, ends: [attributeOf(at, 'first'), attributeOf(at, 'second')] }));
  return sortedBy(connections, ({ ends }) => ends.join('\0'));
}

function addNode(net: XmlNet, node: Element): void {
  const [kind, ref] = [classOf(node), attributeOf(node, 'ref')];
  if (kind === 'stgplace') {
    const [tokens, capacity] = ['tokens', 'capacity'].map((name) =>
      countIn(node, propertyOf(node, name) ?? '0', `the ${name} of a place`),
    );
    net.addPlace(node, ref, ref, tokens, capacity > 1 ? capacity : undefined);
  } else if (kind === 'signaltransition') {
    const [, signal, instance = ''] = /^(.*?)[-+~]?(\/\d+)?$/s.exec(ref)!;
    const edge = EDGES.get(propertyOf(node, 'direction'));
    const type = propertyOf(node, 'signalType')?.toLowerCase() ?? '';
    if (!edge || !isKind(type)) throw errorIn(node, `${quoted(ref)} has no known direction or signal type`);
    net.addSignal(node, { name: signal, kind: type });
    net.addTransition(node, ref, signal + edge + instance, { signal, edge });
  } else if (kind === 'dummytransition') net.addTransition(node, ref, ref);
  else if (kind !== 'mathconnection' && !SCENERY.has(kind))
    throw errorIn(
      node,
      `a node of the class ${quoted(node.attributes.class ?? '')} has no meaning in an STG`,
    );
}

/** Workcraft draws a constant as a lone edge, which may never fire. A signal that can only fall starts high. */
function withConstants(stg: Stg): Stg {
  const edges = new Map(stg.signals.map(({ name }) => [name, new Set<Edge>()]));
  for (const { label } of stg.transitions) if (label) edges.get(label.signal)!.add(label.edge);
  const signals = stg.signals.map((signal) => {
    const [edge, other] = edges.get(signal.name)!;
    return other || edge === '~' ? signal : { ...signal, initial: edge === '-' };
  });
  return { ...stg, signals };
}

/** Mutexes are found by their structure, so a tag only matters where it promises one that is not there. */
function mutexWarnings(stg: Stg, nodes: readonly Element[]): string[] {
  const tagged = nodes.filter((node) => classOf(node) === 'stgplace' && propertyOf(node, 'mutex') === 'true');
  if (tagged.length === 0) return [];
  const grants = new Set(findMutexes(stg).flatMap((mutex) => mutex.grants));
  const guarded = new Set(
    stg.transitions.flatMap(({ label, pre }) =>
      label && grants.has(label.signal) ? pre.map((arc) => arc.place) : [],
    ),
  );
  return tagged.flatMap((node) => {
    const place = attributeOf(node, 'ref');
    const reason = !guarded.has(place)
      ? 'is tagged as a mutex, but does not lead to two grants with a request each'
      : propertyOf(node, 'mutexProtocol') === 'EARLY' &&
        "is a mutex of Workcraft's early protocol, but a MUTEX here never raises one grant before the other has fallen";
    return reason ? errorIn(node, `the place ${quoted(place)} ${reason}`).message : [];
  });
}

function classOf({ attributes }: Element): string {
  return (attributes.class ?? '').replace(/.*\./, '').toLowerCase();
}

function propertyOf(node: Element, name: string): string | undefined {
  return node.children
    .flatMap(({ tag, children }) => (tag === 'node' || tag === 'root' ? [] : children))
    .find(({ tag, attributes }) => tag === 'property' && attributes.name === name)?.attributes.value;
}

function sortedBy<T>(items: readonly T[], keyOf: (item: T) => string): T[] {
  return items
    .map((item) => ({ item, key: keyOf(item) }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))
    .map(({ item }) => item);
}
