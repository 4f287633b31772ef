// Reads the `.g` format of SIS, petrify, Workcraft and ATACS, in time linear in the length of the text.
import type { Place, Stg } from '@stgkit/net';
import { decodeText } from './decode';
import { declarationsOf, signalsIn } from './g-declarations';
import { graphOf } from './g-graph';
import { countsIn } from './g-marking';
import { type Sections, sectionsOf, timingWarnings } from './g-sections';
import { statementsOf } from './g-statements';

export interface ReadOptions {
  /** Named in errors and warnings. Its stem names a net that has no `.model` line. */
  readonly file?: string;
}

export interface ReadResult {
  readonly stg: Stg;
  readonly warnings: string[];
}

/** Decodes a file's bytes and parses them. Throws an `InputError`. */
export function readStg(bytes: Uint8Array, options: ReadOptions = {}): ReadResult {
  return parseG(decodeText(bytes, options), options);
}

/** Throws an `InputError` that gives the line, the column and the likely cause. */
export function parseG(text: string, { file }: ReadOptions = {}): ReadResult {
  const sections = sectionsOf(statementsOf(text, file));
  const warnings = timingWarnings(sections);
  const declarations = declarationsOf(sections);
  const signals = signalsIn(sections, declarations, warnings);
  const graph = graphOf(sections('arcs'), declarations);
  const tokens = countsIn(sections('marking'), graph.places, declarations);
  const capacities = countsIn(sections('capacity'), graph.places, declarations);
  const places = [...graph.places].map((name): Place => ({
    name,
    tokens: tokens.get(name) ?? 0,
    ...(capacities.has(name) && { capacity: capacities.get(name) }),
  }));
  return {
    stg: { name: modelName(sections, file), signals, places, transitions: graph.transitions },
    warnings,
  };
}

function modelName(sections: Sections, file = ''): string {
  const declared = sections('model')[0]?.rest.map((word) => word.text);
  const stem = file
    .split(/[/\\]/)
    .at(-1)
    ?.replace(/\.[^.]*$/, '');
  return declared?.join('_') || stem || 'untitled';
}
