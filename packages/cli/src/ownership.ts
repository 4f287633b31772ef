// Tells the files of an earlier result from the user's own, among which are those that the user edited or copied.
import { createHash } from 'node:crypto';
import { lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Stands near the top of every file of a result. */
export const MARK = 'Written by stgkit';
export const REPORT = 'report.json';

const HEAD_BYTES = 200;

export function checksumsOf(files: ReadonlyMap<string, string>): Record<string, string> {
  return Object.fromEntries([...files].map(([name, text]) => [name, checksum(text)]));
}

/** The report's checksums decide. The mark does where there are none, and for the report and pages beside it. */
export function ownFilesIn(folder: string, names: readonly string[]): string[] {
  const listed = names.includes(REPORT) ? listedChecksums(join(folder, REPORT)) : undefined;
  return names.filter((name) => {
    const [path, expected] = [join(folder, name), listed?.[name]];
    if (expected !== undefined) return isFile(path) && checksum(readFileSync(path)) === expected;
    return (!listed || name === REPORT || name.endsWith('.html')) && isMarked(path);
  });
}

export function isMarked(path: string): boolean {
  return isFile(path) && readFileSync(path).subarray(0, HEAD_BYTES).includes(MARK);
}

function isFile(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
}

function checksum(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 16);
}

function listedChecksums(report: string): Partial<Record<string, string>> | undefined {
  try {
    return isMarked(report) ? JSON.parse(readFileSync(report, 'utf8')).checksums : undefined;
  } catch {
    return undefined;
  }
}
