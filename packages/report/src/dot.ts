// An STG for Graphviz, drawn as designers do: a transition is its name, and a plain place is just an arc.
import { indexNet, type Stg } from '@stgkit/net';

export interface DrawOptions {
  /** Signals whose edges stand out. */
  readonly highlight?: Iterable<string>;
}

export const COLOURS = { input: '#c62828', output: '#1550c0', internal: '#1b7a35', dummy: '#555555' };
export const HIGHLIGHT = '#ffe9a8';
export const FONT = 'fontname="Helvetica"';

export function writeDot(stg: Stg, { highlight = [] }: DrawOptions = {}): string {
  return dotOf(stg, new Set(highlight), false);
}

/** Place `i` has the class `p<i>`, transition `i` the class `t<i>`. In a `playable` net every place has room for a token. */
export function dotOf(stg: Stg, highlight: ReadonlySet<string>, playable: boolean): string {
  const { signalOf, producers, consumers, pre, post } = indexNet(stg);
  const isWeighted = new Set(
    stg.transitions.flatMap((t) => [...t.pre, ...t.post].flatMap((arc) => (arc.weight > 1 ? arc.place : []))),
  );
  const isArc = stg.places.map(
    ({ name }, p) =>
      name.startsWith('<') && producers[p].length === 1 && consumers[p].length === 1 && !isWeighted.has(name),
  );
  const transitions = stg.transitions.map(({ id }, t) => {
    const signal = stg.signals[signalOf[t]];
    const fill = signal && highlight.has(signal.name) ? HIGHLIGHT : 'white';
    return `t${t} [label=${quote(id)} class=t${t} fontcolor="${COLOURS[signal?.kind ?? 'dummy']}" fillcolor="${fill}"]`;
  });
  const places = stg.places.map(({ name, tokens }, p) => {
    const label = `label="${playable || tokens === 1 ? '●' : tokens || ''}" class=p${p}`;
    if (isArc[p]) return `t${producers[p][0]} -> t${consumers[p][0]} [${label}]`;
    const caption = name.startsWith('<') ? '' : ` xlabel=${quote(name)}`;
    return `p${p} [${label} shape=circle style=solid penwidth=1 fixedsize=true width=0.28 fontsize=10${caption}]`;
  });
  const weight = (value: number): string => (value > 1 ? ` [label=${value}]` : '');
  const arcs = stg.transitions.flatMap((transition, t) => [
    ...pre[t].flatMap((p, i) => (isArc[p] ? [] : `p${p} -> t${t}${weight(transition.pre[i].weight)}`)),
    ...post[t].flatMap((p, i) => (isArc[p] ? [] : `t${t} -> p${p}${weight(transition.post[i].weight)}`)),
  ]);
  return digraph(stg.name, [
    'graph [ranksep=0.2 nodesep=0.3 nslimit=4 mclimit=0.5]',
    `node [${FONT} fontsize=13 shape=box style="filled,rounded" penwidth=0 height=0.24 width=0.3 margin="0.06,0.02"]`,
    `edge [${FONT} fontsize=12 arrowsize=0.6 color="#555555"]`,
    ...firstToFire(stg, transitions),
    ...places,
    ...arcs,
  ]);
}

/** Graphviz breaks cycles from the nodes that it reads first, so the picture starts at the initial marking. */
function firstToFire({ places, transitions }: Stg, lines: readonly string[]): string[] {
  const marked = new Set(places.filter(({ tokens }) => tokens > 0).map(({ name }) => name));
  const isEnabled = transitions.map(({ pre }) => pre.every(({ place }) => marked.has(place)));
  return [true, false].flatMap((enabled) => lines.filter((_, t) => isEnabled[t] === enabled));
}

export function digraph(name: string, statements: readonly string[]): string {
  return `digraph ${quote(name)} {\n${statements.map((statement) => `  ${statement};\n`).join('')}}\n`;
}

/** Graphviz reads backslash sequences and HTML entities in a label. Each argument is a line. */
export function quote(...lines: string[]): string {
  const escape = (line: string): string =>
    line
      .replace(/["\\]/g, '\\$&')
      .replaceAll('&', '&amp;')
      .replace(/[\p{Cc}\ufffe\uffff]/gu, ' ');
  return `"${lines.map(escape).join('\\n')}"`;
}
