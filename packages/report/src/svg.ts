// Lays out pictures with Graphviz, which is loaded on demand.
import { InputError, type Stg } from '@stgkit/net';
import { type DrawOptions, writeDot } from './dot';
import { Html } from './html';

/** From DOT to SVG. */
export type Layout = (dot: string) => string;

/** Graphviz takes minutes for more transitions than this, and nobody could read the result. */
const MOST_TRANSITIONS = 3000;
/** A picture shrinks to fit its frame, but no further than this. */
const LEAST_SCALE = 0.6;

export async function writeSvg(stg: Stg, options: DrawOptions = {}): Promise<string> {
  if (stg.transitions.length > MOST_TRANSITIONS)
    throw new InputError(
      `${stg.transitions.length} transitions are more than the limit of ${MOST_TRANSITIONS} for a picture; DOT has none`,
    );
  return (await loadLayout())(writeDot(stg, options));
}

export async function loadLayout(): Promise<Layout> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most runs never need it
  const { instance } = require('@viz-js/viz') as {
    instance(): Promise<{ renderString(dot: string, options: { format: string }): string }>;
  };
  const graphviz = await instance();
  return (dot) => graphviz.renderString(dot, { format: 'svg' });
}

/** For a page: without the prologue, and without Graphviz's ids and titles, which would repeat. */
export function figure(svg: string): Html {
  const [, width] = /<svg width="(\d+)/.exec(svg)!;
  const picture = svg
    .slice(svg.indexOf('<svg'))
    .replace(/<!--.*?-->\n?|<title>[^<]*<\/title>\n?/gs, '')
    .replace(/<g id="[^"]*"/g, '<g')
    .replace('<svg', `<svg role="img" style="min-width:${Math.round(LEAST_SCALE * Number(width))}pt"`);
  return new Html(`<figure>${picture}</figure>`);
}
