// The `--html` flag: where its page goes.
import { InputError } from '@stgkit/net';
import { Option } from 'commander';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isOurs, MARK, writeFile } from './output';

export interface HtmlFlags {
  /** A file, or else the default place. */
  readonly html?: string | true;
}

export const PAGE = 'report.html';

export function htmlOption(): Option {
  return new Option(
    '--html [file.html]',
    `also write a page with pictures (default: ${PAGE} beside the result)`,
  );
}

/** Only a word that ends in `.html` is the flag's value, so that `--html spec.g` cannot overwrite a specification. */
export function withPlainHtmlFlag(args: readonly string[]): string[] {
  return args.map((arg, i) => (arg === '--html' && !/\.html?$/i.test(args[i + 1] ?? '') ? '--html=' : arg));
}

export function wantsPage({ html }: HtmlFlags): boolean {
  return html !== undefined;
}

/** The page as one of a result's files, unless it has a file of its own. */
export function pageFiles(page: string | undefined, flags: HtmlFlags): [string, string][] {
  return page === undefined || namedFile(flags) ? [] : [[PAGE, marked(page)]];
}

/** Writes the page to its own file. A run that has no other files passes the `folder` for the default one. */
export function writePage(page: string | undefined, flags: HtmlFlags, folder?: string): void {
  const file = namedFile(flags) ?? (folder === undefined ? undefined : join(folder, PAGE));
  if (page === undefined || file === undefined) return;
  if (!namedFile(flags) && existsSync(file) && !isOurs(file))
    throw new InputError('this file was not written by stgkit; give --html another name', { file });
  writeFile(file, marked(page));
}

function namedFile({ html }: HtmlFlags): string | undefined {
  return html === true || html === '' ? undefined : html;
}

function marked(page: string): string {
  return page.replace('\n', `\n<!-- ${MARK}. -->\n`);
}
