// Writes results whole or not at all, and never at the cost of a file that the user made.
import { InputError } from '@stgkit/net';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { reasonOf, wasRead } from './input';
import { warn } from './outcome';
import { isMarked, MARK, ownFilesIn } from './ownership';

export interface ResultFolder {
  readonly path: string;
  /** Text by relative path. */
  readonly files: ReadonlyMap<string, string>;
  /** Whether a file directly in the folder has the name of a part of a result, where those are not the usual ones. */
  readonly isPart?: (name: string) => boolean;
}

/** Replaces the result in a folder, and returns warnings about the user's files there. */
export function writeResult({ path: folder, files, isPart }: ResultFolder): string[] {
  return guarded(folder, () => {
    const existing = isPart ? fs.readdirSync(folder).filter(isPart) : resultFilesIn(folder);
    const ours = ownFilesIn(folder, existing);
    const foreign = existing.filter((name) => !ours.includes(name));
    const inTheWay = foreign.filter((name) => files.has(name));
    refuseHarm(folder, files.keys(), [...ours, ...inTheWay]);
    const backups = inTheWay.map((name): Move => [
      join(folder, name),
      unusedPath(join(folder, `${name}.bak`)),
    ]);

    const created = fs.mkdirSync(folder, { recursive: true });
    try {
      staged(folder, (stage) => [
        ...backups,
        ...ours.map((name, i): Move => [join(folder, name), join(stage, `old${i}`)]),
        ...[...files].map(([name, text], i): Move => {
          fs.writeFileSync(join(stage, `new${i}`), text);
          return [join(stage, `new${i}`), join(folder, name)];
        }),
      ]);
    } catch (error) {
      if (created) fs.rmSync(created, { recursive: true, force: true });
      throw error;
    }
    for (const name of ours) removeIfEmpty(folder, dirname(name));
    const strays = foreign.filter((name) => !files.has(name) && dirname(name) !== '.');
    return [
      ...backups.map(([from, to]) => `${from} is not as stgkit wrote it, and is kept as ${basename(to)}`),
      ...strays.map((name) => `${join(folder, name)} is no part of this result, and was left alone`),
    ];
  });
}

/**
 * Writes one file, or standard output for `-`. What it replaces is kept as a copy if that was an input, or if the new
 * text has the mark and the old one has not.
 */
export function writeFile(path: string, text: string): void {
  if (path === '-') return void process.stdout.write(text);
  guarded(path, () => {
    // A device or pipe cannot be replaced, and a link is followed.
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) return fs.writeFileSync(path, text);
    const target = existing ? fs.realpathSync(path) : path;
    const isPrecious = existing && (wasRead(target) || (text.includes(MARK) && !isMarked(target)));
    const backups: Move[] = isPrecious ? [[target, unusedPath(`${target}.bak`)]] : [];
    fs.mkdirSync(dirname(target), { recursive: true });
    staged(dirname(target), (stage) => {
      fs.writeFileSync(join(stage, 'new'), text, { mode: existing?.mode });
      return [...backups, [join(stage, 'new'), target]];
    });
    warn(
      backups.map(([, copy]) => `${path} is replaced, and kept as ${basename(copy)}`),
      {},
    );
  });
}

type Move = readonly [from: string, to: string];

/** Lets `prepare` fill a scratch folder, then makes all of its moves, or none. */
function staged(folder: string, prepare: (stage: string) => Move[]): void {
  // A signal that has a listener waits until this synchronous work is done.
  const defer = (): void => {};
  const signals = ['SIGINT', 'SIGTERM'] as const;
  for (const signal of signals) process.on(signal, defer);
  const stage = fs.mkdtempSync(join(folder, '.stgkit-'));
  const made: Move[] = [];
  try {
    for (const [from, to] of prepare(stage)) {
      fs.mkdirSync(dirname(to), { recursive: true });
      fs.renameSync(from, to);
      made.push([from, to]);
    }
  } catch (error) {
    for (const [from, to] of made.reverse()) fs.renameSync(to, from);
    throw error;
  } finally {
    fs.rmSync(stage, { recursive: true, force: true });
    for (const signal of signals) process.off(signal, defer);
  }
}

function guarded<T>(path: string, write: () => T): T {
  try {
    return write();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`cannot be written: ${reasonOf(error)}`, { file: path });
  }
}

/** The files that have the name of a part of a result. */
function resultFilesIn(folder: string): string[] {
  const list = (path: string): string[] => (statusOf(path)?.isDirectory() ? fs.readdirSync(path).sort() : []);
  return [
    ...list(`${folder}/.`).filter((name) =>
      /^(circuit\.(v|eqn|blif)|(top|testbench|models)\.v|report\.json|(report|latest)\.html)$/.test(name),
    ),
    ...list(join(folder, 'components')).flatMap((name) =>
      /\.(g|unc)$/.test(name) ? `components/${name}` : [],
    ),
    ...list(join(folder, 'clusters')).flatMap((cluster) =>
      list(join(folder, 'clusters', cluster)).flatMap((name) =>
        /^(spec\.g|circuit\.v|before\.v)$/.test(name) ? `clusters/${cluster}/${name}` : [],
      ),
    ),
  ];
}

/** Nothing is written through a link, and no input is replaced. */
function refuseHarm(folder: string, written: Iterable<string>, replaced: readonly string[]): void {
  if (folder === '-') throw new InputError('the result is a folder, and cannot go to standard output');
  const subfolders = new Set([...written].map(dirname).flatMap((name) => [name, dirname(name)]));
  subfolders.delete('.');
  const link = [...subfolders]
    .map((name) => join(folder, name))
    .find((path) => statusOf(path)?.isSymbolicLink());
  if (link) throw new InputError('this is a link, which could lead out of the output folder', { file: link });
  const file = replaced.map((name) => join(folder, name)).find(wasRead);
  if (file)
    throw new InputError('the result would replace this input; choose another output folder', { file });
}

function statusOf(path: string): fs.Stats | undefined {
  return fs.lstatSync(path, { throwIfNoEntry: false });
}

/** Removes the folder `name` inside `root`, and those between, where nothing is left in them. */
function removeIfEmpty(root: string, name: string): void {
  for (; name !== '.'; name = dirname(name)) {
    const path = join(root, name);
    if (statusOf(path)?.isDirectory() && fs.readdirSync(path).length === 0) fs.rmdirSync(path);
  }
}

function unusedPath(path: string): string {
  for (let number = 0; ; number++) {
    const candidate = number === 0 ? path : `${path}${number}`;
    if (!statusOf(candidate)) return candidate;
  }
}
