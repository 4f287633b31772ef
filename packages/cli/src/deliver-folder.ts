// The end of a command whose result is a folder.
import type { Verdict } from '@stgkit/net';
import { type HtmlFlags, pageFiles, writePage } from './html';
import { finish, finishWithout, toJson, warn } from './outcome';
import { writeResult } from './output';
import { checksumsOf, MARK, REPORT } from './ownership';

const FORMAT_VERSION = 1;

export interface FolderFlags extends HtmlFlags {
  readonly output: string;
}

export interface Contents {
  readonly report: object;
  readonly page?: string;
}

export function deliverFolder(
  verdict: Verdict['verdict'],
  { files, lines, report, page }: Contents & { files: readonly [string, string][]; lines: readonly string[] },
  flags: FolderFlags,
): void {
  const all = new Map([...files, ...pageFiles(page, flags)]);
  const data = { ...stamped(report), checksums: checksumsOf(all) };
  warn(writeResult({ path: flags.output, files: all.set(REPORT, toJson(data)) }), flags);
  writePage(page, flags);
  finish({ verdict, lines, data }, flags);
}

/** Leaves the folder as it is, but for a page that was asked for. */
export function deliverNothing(
  verdict: Verdict,
  { report, page, notes }: Contents & { notes?: readonly string[] },
  flags: FolderFlags,
): void {
  writePage(page, flags, flags.output);
  finishWithout(verdict, stamped(report), flags, notes);
}

export function circuitHeader(verification: Verdict | undefined): string {
  const status = verification?.verdict === 'proved' ? 'Proved against' : 'NOT PROVED against';
  return `${MARK}. ${status} its specification.\n`;
}

function stamped(report: object): object {
  return { formatVersion: FORMAT_VERSION, origin: MARK, ...report };
}
