// Reads a place/transition net in PNML, also as PIPE writes it. A transition that is named after a signal edge
// gets that label, and any other is a dummy. PNML has no signals, so `writePnml` lists them as tool-specific data.
import { type Edge, InputError, type Label } from '@stgkit/net';
import { isName } from './g-declarations';
import { type ReadResult, stemOf } from './read-result';
import { attributeOf, childOf, countIn, type Element, errorIn, quoted, readXml } from './xml';
import { isKind, XmlNet } from './xml-net';

export const TOOL = { name: 'stgkit', version: '1' };

const HIGH_LEVEL = new Set(['hlinitialMarking', 'hlinscription', 'condition']);

export function readPnml(bytes: Uint8Array, file?: string): ReadResult {
  const root = readXml(bytes, file);
  if (root.tag !== 'pnml')
    throw errorIn(root, `this is XML, but not PNML: it starts with ${quoted(root.tag)}`);
  const [top, second] = root.children.filter(({ tag }) => tag === 'net');
  if (!top) throw errorIn(root, 'there is no <net> in this file');
  if (second) throw errorIn(second, 'this is a second net; save the one that you mean in a file of its own');

  const objects = objectsOf(top);
  const all = (tag: string): Element[] => objects.filter((object) => object.tag === tag);
  const net = new XmlNet(textOf(top, 'name') ?? stemOf(file));
  const declared = declareSignals(net, top);
  for (const place of all('place')) {
    const capacity = numberOf(toolDataOf(place) ?? place, 'capacity');
    net.addPlace(
      place,
      idOf(place),
      nameOf(place),
      numberOf(place, 'initialMarking') ?? 0,
      capacity || undefined,
    );
  }
  const guessed = new Set<string>();
  for (const transition of all('transition')) {
    const own = toolDataOf(transition);
    const label = labelOf(own ? (textOf(own, 'label') ?? '') : nameOf(transition));
    if (label && !declared.has(label.signal)) {
      net.addSignal(transition, { name: label.signal, kind: 'output' });
      guessed.add(label.signal);
    }
    net.addTransition(transition, idOf(transition), nameOf(transition), label);
  }
  const resolve = resolver([...all('referencePlace'), ...all('referenceTransition')]);
  for (const arc of all('arc')) {
    const type =
      arc.attributes.type ?? childOf(arc, 'type')?.attributes.value ?? textOf(arc, 'arctype') ?? 'normal';
    if (type !== 'normal') throw errorIn(arc, `an STG has no arcs of the type ${quoted(type)}`);
    const [source, target] = ['source', 'target'].map((end) => resolve(attributeOf(arc, end)));
    net.addArc(arc, source, target, numberOf(arc, 'inscription') ?? 1);
  }
  const reason = `PNML does not say which signals are inputs, so these are taken as outputs: ${[...guessed].join(' ')}`;
  return {
    stg: net.build(),
    warnings:
      guessed.size > 0 ? [new InputError(`${reason}; convert to .g to change that`, { file }).message] : [],
  };
}

export function labelOf(name: string): Label | undefined {
  const [, signal, edge] = /^(.+)([-+~])(?:\/\d+)?$/.exec(name) ?? [];
  return signal && isName(signal) ? { signal, edge: edge as Edge } : undefined;
}

function objectsOf(parent: Element): Element[] {
  return parent.children.flatMap((child) => {
    if (child.children.some(({ tag }) => HIGH_LEVEL.has(tag)))
      throw errorIn(child, 'this is a coloured net, and only place/transition nets can be read');
    return child.tag === 'page' ? objectsOf(child) : child;
  });
}

function declareSignals(net: XmlNet, top: Element): Set<string> {
  const signals = toolDataOf(top)?.children.filter(({ tag }) => tag === 'signal') ?? [];
  for (const signal of signals) {
    const [name, kind] = [attributeOf(signal, 'name'), attributeOf(signal, 'kind')];
    const { initial } = signal.attributes;
    if (!isKind(kind))
      throw errorIn(signal, `a signal is input, output or internal, and not ${quoted(kind)}`);
    if (initial && !/^[01]$/.test(initial))
      throw errorIn(signal, `an initial value is 0 or 1, and not ${quoted(initial)}`);
    net.addSignal(signal, { name, kind, ...(initial && { initial: initial === '1' }) });
  }
  return new Set(signals.map((signal) => attributeOf(signal, 'name')));
}

/** From the id of a reference node, through any others, to that of the node itself. */
function resolver(references: readonly Element[]): (id: string) => string {
  const next = new Map(references.map((reference) => [idOf(reference), attributeOf(reference, 'ref')]));
  for (const reference of references) {
    const chain = new Set<string>();
    let id = idOf(reference);
    for (; next.has(id); id = next.get(id)!) {
      if (chain.has(id)) throw errorIn(reference, 'this reference leads round in a circle');
      chain.add(id);
    }
    for (const link of chain) next.set(link, id);
  }
  return (id) => next.get(id) ?? id;
}

function toolDataOf({ children }: Element): Element | undefined {
  const data = children.find(
    ({ tag, attributes }) => tag === 'toolspecific' && attributes.tool === TOOL.name,
  );
  if (data && data.attributes.version !== TOOL.version) throw errorIn(data, 'a later stgkit wrote this file');
  return data;
}

const idOf = (node: Element): string => attributeOf(node, 'id');
const nameOf = (node: Element): string => textOf(node, 'name') ?? idOf(node);

function textOf(node: Element, label: string): string | undefined {
  const annotation = childOf(node, label);
  return (
    (childOf(annotation, 'text') ?? childOf(annotation, 'value') ?? annotation)?.text.trim() || undefined
  );
}

/** PIPE puts the name of its one colour first. */
function numberOf(node: Element, label: string): number | undefined {
  const text = textOf(node, label)?.replace(/^Default,/, '');
  return text === undefined ? undefined : countIn(childOf(node, label)!, text, `the ${label}`);
}
