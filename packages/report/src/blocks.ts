// The parts of a design, each with its STG and equations, and the wires between them.
import { type Gate, writeExpression } from '@stgkit/circuit';
import { writeG } from '@stgkit/formats';
import { signalsOf, type Stg } from '@stgkit/net';
import { digraph, dotOf, FONT, quote } from './dot';
import { type Content, type Html, markup, section } from './html';
import { LEGEND } from './page';
import { figure, type Layout } from './svg';

export interface Block {
  readonly title: string;
  /** Shown beside the title. */
  readonly facts: readonly string[];
  readonly stg: Stg;
  readonly gates: readonly Gate[];
}

export interface Design {
  readonly title: string;
  readonly remark?: string;
  readonly blocks: readonly Block[];
  readonly inserted: ReadonlySet<string>;
  /** The signals that leave the design. */
  readonly outputs: ReadonlySet<string>;
}

/** A larger net is given as text. So are all that come after the page has had its share of transitions. */
export const MOST_TRANSITIONS = 300;
const TRANSITIONS_PER_PAGE = 6000;
/** With more wires between blocks than this, their picture is left out. */
const MOST_LINKS = 600;
/** Up to this many blocks, the picture has room for the names of wires, and for the environment. */
const FEW_BLOCKS = 12;
const NAMES_SHOWN = 3;
const LONGEST_NAME = 32;

export function blockSections(design: Design, layout: Layout): Content {
  const { title, remark, blocks, inserted } = design;
  if (blocks.length === 0) return undefined;
  const drivers = new Map(
    blocks.flatMap(({ stg }, i) => signalsOf(stg, 'output').map((name): [string, number] => [name, i])),
  );
  let budget = TRANSITIONS_PER_PAGE;
  const details = blocks.map(({ title, facts, stg, gates }, i) => {
    budget -= Math.min(stg.transitions.length, MOST_TRANSITIONS);
    const picture = budget >= 0 ? netFigure(stg, inserted, layout) : asText(stg);
    const name = (net: string): Content => (inserted.has(net) ? markup`<mark>${net}</mark>` : net);
    const source = (net: string): Content =>
      drivers.has(net) ? markup`<a href="#part${drivers.get(net)}">${name(net)}</a> ` : [name(net), ' '];
    return markup`<details id="part${i}"${i === 0 && ' open'}><summary><b>${title}</b> <span>${facts.join(' · ')}</span></summary>
<div class="split">${picture}<div><p class="aside">reads ${signalsOf(stg, 'input').map(source)}</p>
<code>${gates.map((gate) => equation(gate, name))}</code></div></div></details>\n`;
  });
  return [
    blocks.length > 1 && section('Wires', wiring(design, drivers, layout)),
    section(title, remark && markup`<p class="aside">${remark}</p>`, LEGEND, details),
  ];
}

export function netFigure(stg: Stg, inserted: ReadonlySet<string>, layout: Layout): Html {
  return stg.transitions.length > MOST_TRANSITIONS
    ? asText(stg)
    : figure(layout(dotOf(stg, inserted, false)));
}

export function someOf(names: readonly string[]): string[] {
  const shown = names
    .slice(0, NAMES_SHOWN)
    .map((name) => (name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME)}…` : name));
  return names.length > NAMES_SHOWN ? [...shown, `and ${names.length - NAMES_SHOWN} more`] : shown;
}

function asText(stg: Stg): Html {
  return markup`<div><p class="aside">Too much to draw. The net as text:</p><pre>${writeG(stg)}</pre></div>`;
}

function equation({ output, expression }: Gate, name: (net: string) => Content): Html {
  const words = writeExpression(expression).split(/([\s()']+)/);
  return markup`<div class="equation">${name(output)} = ${words.map(name)}</div>`;
}

function wiring(
  { blocks, inserted, outputs }: Design,
  drivers: ReadonlyMap<string, number>,
  layout: Layout,
): Html {
  const isFew = blocks.length <= FEW_BLOCKS;
  const links = new Map<string, string[]>();
  const link = (ends: string, name: string): void => void links.set(ends, [...(links.get(ends) ?? []), name]);
  blocks.forEach(({ stg }, i) => {
    for (const name of signalsOf(stg, 'input')) {
      if (drivers.has(name)) link(`b${drivers.get(name)} -> b${i}`, name);
      else if (isFew) link(`inputs -> b${i}`, name);
    }
    for (const name of signalsOf(stg, 'output'))
      if (isFew && outputs.has(name)) link(`b${i} -> outputs`, name);
  });
  if (links.size > MOST_LINKS)
    return markup`<p class="aside">${links.size} connections are too many to draw. In each part below, an input links to its driver.</p>`;

  const dot = digraph('wires', [
    `graph [rankdir=LR ranksep=${isFew ? 0.3 : 0.6} nodesep=${isFew ? 0.2 : 0.06} nslimit=4 mclimit=0.5]`,
    `node [${FONT} fontsize=12 shape=plaintext]`,
    `edge [${FONT} fontsize=10 arrowsize=0.6]`,
    ...blocks.map(
      ({ title }, i) =>
        `b${i} [label=${quote(title)} href="#part${i}" shape=box height=0.3 style="filled,rounded" fillcolor="#e8eefb" color="#8fa9d8"]`,
    ),
    ...[...links].map(([ends, names]) => {
      const colour = names.some((name) => inserted.has(name)) ? '#d99a00' : '#555555';
      return `${ends} [color="${colour}" ${isFew ? 'label' : 'tooltip'}=${quote(...someOf(names))}]`;
    }),
  ]);
  return markup`<p class="aside">A box leads to its part. Amber wires carry inserted signals.${!isFew && ' Ports are left out; point at a wire for its name.'}</p>${figure(layout(dot))}`;
}
