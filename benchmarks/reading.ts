// Shows that reading is linear: the time for each node, on a net and on ten copies of it side by side.
import { readStg, writeG, writePnml } from '@stgkit/formats';
import { generate } from '@stgkit/handshake';
import type { Arc, Stg } from '@stgkit/net';

const COPIES = [1, 10];

function copies(stg: Stg, count: number): Stg {
  const each = <T>(make: (prefix: string) => T[]): T[] =>
    Array.from({ length: count }, (_, i) => make(`n${i}_`)).flat();
  const place = (name: string, prefix: string): string => name.replace(/^<?|,/g, `$&${prefix}`);
  const arcs = (list: readonly Arc[], prefix: string): Arc[] =>
    list.map((arc) => ({ ...arc, place: place(arc.place, prefix) }));
  return {
    name: stg.name,
    signals: each((prefix) => stg.signals.map((signal) => ({ ...signal, name: prefix + signal.name }))),
    places: each((prefix) => stg.places.map(({ name, tokens }) => ({ name: place(name, prefix), tokens }))),
    transitions: each((prefix) =>
      stg.transitions.map(({ id, label, pre, post }) => ({
        id: prefix + id,
        label: label && { ...label, signal: prefix + label.signal },
        pre: arcs(pre, prefix),
        post: arcs(post, prefix),
      })),
    ),
  };
}

const rows = Object.entries({ g: writeG, pnml: writePnml }).flatMap(([format, write]) =>
  COPIES.map((count) => {
    const bytes = Buffer.from(write(copies(generate('spt', [12]), count)));
    const started = performance.now();
    const { places, transitions } = readStg(bytes).stg;
    const [ms, nodes] = [performance.now() - started, places.length + transitions.length];
    return {
      format,
      MB: Number((bytes.length / 2 ** 20).toFixed(1)),
      nodes,
      ms: Math.round(ms),
      'µs a node': Math.round((1000 * ms) / nodes),
    };
  }),
);
console.table(rows);
