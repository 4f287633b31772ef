// DesiJ's command line: flags that toggle a default, `key=value` pairs, and files.
import { InputError, type Stg } from '@stgkit/net';
import { existsSync, statSync } from 'node:fs';
import { loadStg } from '../input';

/** The flags that are honoured: the letter, the long name, and the default. */
const FLAGS = {
  help: ['h', 'help', false],
  silent: ['Z', 'silent', false],
  log: ['L', 'write-logfile', true],
  keepSafe: ['f', 'safe-contractions', true],
  stubbornDummies: ['@', 'out-det', true],
  ordered: ['o', 'order-dummy-transitions', true],
  communication: ['k', 'avoid-conflicts', false],
  synthesis: ['y', 'synthesis', false],
  risky: ['Y', 'risky', false],
  aggregate: ['a', 'aggregation', false],
  lp: ['t', 'lp-solver', false],
  incomplete: ['i', 'incomplete-partition', false],
  stateGraphs: ['R', 'reachability-graph', false],
  innerDummies: ['D', 'dummify-internal-handshakes', true],
} as const;

const KEYS = [
  'operation',
  'version',
  'partition',
  'outfile',
  'equations',
  'format',
  'mcs',
  'hide',
  'model',
  'logfile',
] as const;

const ALWAYS_REMOVED = 'redundant places and transitions are always removed';
const REASONS = new Map([
  ...['-P', '-T', '-u'].map((flag): [string, string] => [flag, ALWAYS_REMOVED]),
  ['-l', 'a signal that cannot be contracted becomes an input of the component'],
  ['syn-tool', 'stgkit synthesises by itself'],
]);

type Flag = keyof typeof FLAGS;
type Key = (typeof KEYS)[number];
export type Setting = Flag | Key;

const COMMON: readonly Setting[] = ['operation', 'silent', 'log', 'logfile'];

export interface Call {
  readonly flags: Readonly<Record<Flag, boolean>>;
  readonly keys: Readonly<Partial<Record<Key, string>>>;
  readonly files: readonly string[];
  /** The flags and keys that were given but are not known here. */
  readonly unknown: readonly string[];
}

export function parseCall(args: readonly string[]): Call {
  const table = Object.entries(FLAGS);
  const toggled = new Set<string>();
  const keys: Partial<Record<Key, string>> = {};
  const files: string[] = [];
  const unknown = new Set<string>();
  for (const arg of args) {
    const [, key, value] = /^([a-z][a-z-]*)=(.*)$/s.exec(arg) ?? [];
    if (key !== undefined) {
      if (KEYS.includes(key as Key)) keys[key as Key] = value || undefined;
      else unknown.add(key);
    } else if (/^-./.test(arg)) {
      for (const word of arg.startsWith('--') ? [arg] : [...arg.slice(1)].map((letter) => `-${letter}`)) {
        const flag = table.find(([, [letter, name]]) => word === `-${letter}` || word === `--${name}`);
        if (flag) toggled.add(flag[0]);
        else unknown.add(word);
      }
    } else files.push(arg);
  }
  return {
    flags: Object.fromEntries(
      table.map(([flag, [, , on]]) => [flag, on !== toggled.has(flag)]),
    ) as Call['flags'],
    keys,
    files,
    unknown: [...unknown],
  };
}

/** A line for each flag or key that has no effect on an operation which uses these. */
export function notHonoured({ flags, keys, unknown }: Call, uses: readonly Setting[]): string[] {
  const used = new Set<string>([...COMMON, ...uses]);
  if (!flags.synthesis) used.delete('equations');
  const idle = [
    ...Object.entries(FLAGS).flatMap(([flag, [letter, , on]]) =>
      flags[flag as Flag] === on || used.has(flag) ? [] : `-${letter}`,
    ),
    ...Object.keys(keys).filter((key) => !used.has(key)),
  ];
  return [...unknown, ...idle].map(
    (word) => `${word} is not honoured: ${REASONS.get(word) ?? 'it has no effect here'}`,
  );
}

/** What the table has for the key's value, or for `fallback` where the key is not given. */
export function choice<T>({ keys }: Call, key: Key, table: Readonly<Record<string, T>>, fallback: string): T {
  const value = keys[key] ?? fallback;
  if (Object.hasOwn(table, value)) return table[value];
  throw new InputError(`${key}=${value} is not supported; choose from ${Object.keys(table).join(', ')}`);
}

export function required({ keys }: Call, key: Key): string {
  const value = keys[key];
  if (value === undefined) throw new InputError(`operation=${keys.operation} needs ${key}=`);
  return value;
}

/** `.g` may be left off. */
export function pathOf(file: string): string {
  return existsSync(`${file}.g`) && statSync(`${file}.g`).isFile() ? `${file}.g` : file;
}

export function load(file: string): Stg {
  return loadStg(pathOf(file), {});
}
