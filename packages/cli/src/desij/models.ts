// The benchmark models of `operation=create`, with the signal names that DesiJ gives them.
import { parseG } from '@stgkit/formats';
import { generate } from '@stgkit/handshake';
import { compose, InputError, signalsOf, silence, type Stg, StgBuilder } from '@stgkit/net';

type Kind = keyof typeof CELLS;

/** Paths through each cell, from and to its marked place `idle`. A port is named as the cell sees it. */
const CELLS = {
  seq: ['idle in+ a_out+ a_in+ a_out- a_in- b_out+ b_in+ out+ in- b_out- b_in- out- idle'],
  par: ['idle in+ a_out+ a_in+ a_out- a_in- out+ in- out- idle', 'in+ b_out+ b_in+ b_out- b_in- out+'],
  mix: [
    'idle a_in+ out+ in+ a_out+ a_in- out- in- a_out- idle',
    'idle b_in+ out+/1 in+/1 b_out+ b_in- out-/1 in-/1 b_out- idle',
  ],
};

const TREES = new Map<string, readonly Kind[]>([
  ['seqpartree', ['seq', 'par']],
  ['parseqtree', ['par', 'seq']],
  ['multiseq', ['seq']],
  ['multipar', ['par']],
]);

const MOST_CELLS = 2 ** 14;

/** The handshakes between cells become dummies, or else internal signals. */
export function modelOf(text: string, innerDummies: boolean): Stg {
  const [, name, first, second] = /^(\w+):([1-9]\d*)(?:,([1-9]\d*))?$/.exec(text) ?? [];
  if (name === 'art' && second) return renamed(generate('artsync', [first, second]), artName);
  const [kinds, size] = [TREES.get(name), Number(first)];
  if (second || !(kinds || name === 'multimix')) {
    const models = [...TREES.keys(), 'multimix'].map((model) => `${model}:N`).join(', ');
    throw new InputError(`model=${text} is not supported; choose from ${models}, art:M,N`);
  }
  if ((kinds ? 2 ** size : size) > MOST_CELLS)
    throw new InputError(`model=${text} has over ${MOST_CELLS} cells`);
  const cells = kinds ? tree(kinds, size) : mixerChain(size);
  const read = new Set(cells.flatMap((cell) => signalsOf(cell, 'input')));
  const inner = cells.flatMap((cell) => signalsOf(cell, 'output')).filter((signal) => read.has(signal));
  const whole = compose(cells, { name: name + first, hide: inner });
  return innerDummies ? silence(whole, inner) : whole;
}

function tree(kinds: readonly Kind[], height: number): Stg[] {
  const prefixOf = (level: number, i: number): string => `${kinds[level % kinds.length]}_${level}_${i}_`;
  return Array.from({ length: height }, (_, level) =>
    Array.from({ length: 2 ** level }, (_, i) => {
      const parent = `${prefixOf(level - 1, i >> 1)}${'ab'[i % 2]}_`;
      return cell(
        kinds[level % kinds.length],
        prefixOf(level, i),
        level > 0 ? { in: `${parent}out`, out: `${parent}in` } : {},
      );
    }),
  ).flat();
}

function mixerChain(length: number): Stg[] {
  return Array.from({ length }, (_, i) =>
    cell('mix', `mix_${i}_`, i > 0 ? { a_in: `mix_${i - 1}_out`, a_out: `mix_${i - 1}_in` } : {}),
  );
}

function cell(kind: Kind, prefix: string, joined: Readonly<Record<string, string>>): Stg {
  const arcs = CELLS[kind].flatMap((path) =>
    path.split(' ').flatMap((node, i, nodes) => (i > 0 ? `${nodes[i - 1]} ${node}` : [])),
  );
  const text = `.inputs in a_in b_in\n.outputs out a_out b_out\n.graph\n${arcs.join('\n')}\n.marking {idle}`;
  return renamed(parseG(text).stg, (port) => joined[port] ?? prefix + port);
}

/** DesiJ counts from 1. */
function artName(name: string): string {
  const [first, second] = name.match(/\d+/g)!.map((digits) => Number(digits) + 1);
  return name.startsWith('s') ? `sincr_${first}` : `x_${first}_${second}`;
}

function renamed(stg: Stg, nameOf: (signal: string) => string): Stg {
  const builder = new StgBuilder(stg.name);
  for (const { name, kind } of stg.signals) builder.addSignal(nameOf(name), kind);
  for (const { name, tokens } of stg.places) builder.addPlace(name, tokens);
  for (const { label, pre, post } of stg.transitions) {
    const id = builder.addEdge(nameOf(label!.signal), label!.edge);
    for (const { place } of pre) builder.consume(id, place);
    for (const { place } of post) builder.produce(id, place);
  }
  return builder.build();
}
