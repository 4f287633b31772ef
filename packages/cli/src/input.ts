// Reading the user's files.
import { type Cell, defaultLibrary, readGenlib } from '@stgkit/circuit';
import { decodeText, limits, readStg } from '@stgkit/formats';
import { type HandshakeNetlist, readBreeze } from '@stgkit/handshake';
import { InputError, type Stg } from '@stgkit/net';
import { type BigIntStats, closeSync, existsSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { type OutputFlags, warn } from './outcome';

const CHUNK_BYTES = 2 ** 20;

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

/** The files that this run has read, by device and inode. */
const inputs = new Set<string>();
const identityOf = ({ dev, ino }: BigIntStats): string => `${dev}:${ino}`;

export function wasRead(path: string): boolean {
  const status = statSync(path, { throwIfNoEntry: false, bigint: true });
  return status !== undefined && inputs.has(identityOf(status));
}

export function readBytes(path: string): Uint8Array {
  const file = nameOf(path);
  let descriptor = 0;
  try {
    if (path !== '-') descriptor = openSync(path, 'r');
    inputs.add(identityOf(fstatSync(descriptor, { bigint: true })));
    return readWithinLimit(descriptor);
  } catch (error) {
    throw new InputError(`cannot be read: ${reasonOf(error)}`, { file });
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

/** A pipe or a device has no size, and may have no end. */
function readWithinLimit(descriptor: number): Uint8Array {
  const { size } = fstatSync(descriptor);
  const chunks: Uint8Array[] = [];
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  for (let total = 0; Math.max(size, total) <= limits.bytes;) {
    const length = readPatiently(descriptor, buffer);
    if (length === 0) return Buffer.concat(chunks);
    chunks.push(Buffer.from(buffer.subarray(0, length)));
    total += length;
  }
  throw new RangeError(`it is larger than the limit of ${limits.bytes / 2 ** 20} MB`);
}

/** Standard input may come in a mode that does not wait for data. */
function readPatiently(descriptor: number, buffer: Buffer): number {
  for (;;) {
    try {
      return readSync(descriptor, buffer);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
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

export function loadDesign(path: string, flags: OutputFlags & { readonly top?: string }): HandshakeNetlist {
  const { netlist, warnings } = readBreeze(readText(path), {
    file: nameOf(path),
    top: flags.top,
    load: loadImport,
  });
  warn(warnings, flags);
  return netlist;
}

/** An import `a.b` is `a/b.breeze` or `b.breeze`, beside the file that asks for it. */
function loadImport(name: string, importer = '.'): { text: string; file: string } | undefined {
  const below = `${name.replaceAll('.', '/')}.breeze`;
  const file = [below, basename(below)].map((path) => join(dirname(importer), path)).find(existsSync);
  return file === undefined ? undefined : { text: readText(file), file };
}
