// Reading the user's files.
import { type Cell, defaultLibrary, readGenlib } from '@stgkit/circuit';
import { decodeText, readStg } from '@stgkit/formats';
import { InputError, type Stg } from '@stgkit/net';
import { readFileSync } from 'node:fs';
import { type OutputFlags, warn } from './outcome';

const REASONS = new Map([
  ['ENOENT', 'no such file or folder'],
  ['EISDIR', 'it is a folder'],
  ['ENOTDIR', 'a part of the path is a file, not a folder'],
  ['EEXIST', 'a file is in the way'],
  ['EACCES', 'permission denied'],
  ['EROFS', 'the file system is read-only'],
  ['ENOSPC', 'the disk is full'],
]);

export function reasonOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return REASONS.get(code) ?? message;
}

export function nameOf(path: string): string {
  return path === '-' ? 'standard input' : path;
}

export function readBytes(path: string): Uint8Array {
  try {
    return readFileSync(path === '-' ? 0 : path);
  } catch (error) {
    throw new InputError(`cannot be read: ${reasonOf(error)}`, { file: nameOf(path) });
  }
}

export function loadStg(path: string, flags: OutputFlags, bytes = readBytes(path)): Stg {
  const { stg, warnings } = readStg(bytes, { file: nameOf(path) });
  warn(warnings, flags);
  return stg;
}

export function loadLibrary(path: string | undefined, flags: OutputFlags): readonly Cell[] | undefined {
  if (path === undefined) return undefined;
  if (path === 'default') return defaultLibrary();
  const { cells, warnings } = readGenlib(readText(path), { file: nameOf(path) });
  warn(warnings, flags);
  return cells;
}

export function readText(path: string): string {
  return decodeText(readBytes(path), { file: nameOf(path) });
}
