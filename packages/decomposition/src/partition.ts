// Partitions of a specification's outputs and internal signals.
// A feasible partition keeps outputs in structural conflict together, and gives a block the inputs in
// structural conflict with it. A quasi-feasible one does so only for dynamic conflicts, and an
// output-persistent specification has none.
// Follows Definition 2.6 of Wist, Schaefer, Vogler and Wollowski, "STG Decomposition: Internal Communication
// for SI Implementability".
import { indexNet, InputError, signalsOf, type Stg } from '@stgkit/net';
import type { Block } from './component';
import { rivalsOf } from './relevance';

export type Feasibility = 'feasible' | 'quasi-feasible';

type Groups = readonly (readonly string[])[];

/** Signals that given blocks leave out get a block each. Feasibility merges blocks where it must. */
export function partition(
  stg: Stg,
  how: 'finest' | 'single' | Groups,
  options: { feasibility?: Feasibility } = {},
): Block[] {
  const outputs = signalsOf(stg, 'output', 'internal');
  const given = how === 'finest' ? [] : how === 'single' ? [outputs] : how;
  requireOutputs(stg, given);
  const listed = new Set(given.flat());
  const rest = outputs.filter((output) => !listed.has(output)).map((output) => [output]);
  const groups = [...given.filter((group) => group.length > 0), ...rest];
  return options.feasibility === 'feasible'
    ? makeFeasible(stg, groups)
    : groups.map((outputs) => ({ outputs }));
}

/** Reads a block a line. Blanks or commas separate names, and `#` starts a comment. */
export function parsePartition(text: string, options: { file?: string } = {}): string[][] {
  const lineOf = new Map<string, number>();
  const blocks = text.split(/\r\n?|\n/).map((content, index) =>
    Array.from(content.split('#')[0].matchAll(/[^\s,]+/g), (match) => {
      const [name] = match;
      if (lineOf.has(name)) {
        const position = { file: options.file, line: index + 1, column: match.index + 1 };
        throw new InputError(`${name} is already in the block on line ${lineOf.get(name)}`, position);
      }
      lineOf.set(name, index + 1);
      return name;
    }),
  );
  return blocks.filter((block) => block.length > 0);
}

/** Refuses a name that is unknown, an input, or listed twice. */
export function requireOutputs(stg: Stg, groups: Groups): void {
  const kinds = new Map(stg.signals.map(({ name, kind }) => [name, kind]));
  const seen = new Set<string>();
  for (const name of groups.flat()) {
    if (!kinds.has(name)) throw new InputError(`the partition names ${name}, but there is no such signal`);
    if (kinds.get(name) === 'input') {
      throw new InputError(`the partition names the input ${name}; blocks hold outputs and internal signals`);
    }
    if (seen.has(name)) throw new InputError(`the partition names ${name} twice`);
    seen.add(name);
  }
}

function makeFeasible(stg: Stg, groups: Groups): Block[] {
  const net = indexNet(stg);
  const rivals = new Map(stg.signals.map(({ name }, signal) => [name, rivalsOf(net, signal)]));
  for (const [name, others] of rivals) for (const other of others) rivals.get(other)!.add(name);
  const groupOf = new Map(groups.flatMap((group) => group.map((name) => [name, group])));
  const placed = new Set<string>();
  const blocks: Block[] = [];
  for (const group of groups) {
    if (placed.has(group[0])) continue;
    const outputs = new Set(group);
    const inputs = new Set<string>();
    for (const output of outputs) {
      placed.add(output);
      for (const rival of rivals.get(output)!) {
        if (!groupOf.has(rival)) inputs.add(rival);
        for (const name of groupOf.get(rival) ?? []) outputs.add(name);
      }
    }
    blocks.push({ outputs: [...outputs], ...(inputs.size > 0 && { inputs: [...inputs] }) });
  }
  return blocks;
}
