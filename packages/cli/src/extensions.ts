// Which format a file's extension names.

export type NetFormat = 'g' | 'sg' | 'pnml' | 'dot' | 'svg';

const FORMATS = new Map<string | undefined, NetFormat | 'work'>([
  ['g', 'g'],
  ['stg', 'g'],
  ['astg', 'g'],
  ['sg', 'sg'],
  ['pnml', 'pnml'],
  ['xml', 'pnml'],
  ['dot', 'dot'],
  ['gv', 'dot'],
  ['svg', 'svg'],
  ['work', 'work'],
]);

/** Standard output takes `.g`. Workcraft's `work` is only ever read. */
export function formatNamedBy(file: string): NetFormat | 'work' | undefined {
  return file === '-' ? 'g' : FORMATS.get(/\.(\w+)$/.exec(file)?.[1].toLowerCase());
}
