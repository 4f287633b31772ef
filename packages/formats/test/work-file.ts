// Workcraft files of our own making.
import type { Stg } from '@stgkit/net';
import AdmZip from 'adm-zip';

const STG = 'org.workcraft.plugins.stg';
const escape = (text: string) => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

export function node(kind: string, ref: string, properties: object = {}) {
  const list = Object.entries(properties).map(
    ([name, value]) => `<property name="${name}" value="${value}"/>`,
  );
  return `<node class="${STG}.${kind}" ref="${escape(ref)}"><${kind}>${list.join('')}</${kind}></node>\n`;
}

export const arc = (first: string, second: string) =>
  `<node class="org.workcraft.dom.math.MathConnection" ref="c"><MathConnection first="${escape(first)}" second="${escape(second)}"/></node>\n`;

export function nodesOf({ signals, places, transitions }: Stg, placeProperties: object = {}): string[] {
  return [
    ...places.map(({ name, tokens }) =>
      node('StgPlace', name, { tokens, capacity: 1, ...placeProperties[name] }),
    ),
    ...transitions.flatMap(({ id, label, pre, post }) => [
      label
        ? node('SignalTransition', id, {
            direction: { '+': 'PLUS', '-': 'MINUS', '~': 'TOGGLE' }[label.edge],
            signalType: signals.find(({ name }) => name === label.signal).kind.toUpperCase(),
          })
        : node('DummyTransition', id),
      ...pre.map(({ place }) => arc(place, id)),
      ...post.map(({ place }) => arc(id, place)),
    ]),
  ];
}

export const modelOf = (nodes: string[]) =>
  `<?xml version="1.0"?>\n<model><root ref=".">\n${nodes.join('')}</root></model>`;

export function zipOf(entries: Record<string, string | Buffer>): Buffer {
  const zip = new AdmZip();
  for (const [name, text] of Object.entries(entries)) zip.addFile(name, Buffer.from(text));
  return zip.toBuffer();
}

export function workOf(model: string[] | string | Buffer, descriptor = `${STG}.StgDescriptor`): Buffer {
  return zipOf({
    meta: `<workcraft-meta><descriptor class="${descriptor}"/><math entry-name="net.xml"/></workcraft-meta>`,
    'net.xml': Array.isArray(model) ? modelOf(model) : model,
  });
}
