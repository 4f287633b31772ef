// The `--html` flag: where its page goes.
import { InvalidArgumentError, Option } from 'commander';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type OutputFlags, warn } from './outcome';
import { writeFile } from './output';
import { MARK, REPORT } from './ownership';

export interface HtmlFlags extends OutputFlags {
  /** A file, or else the default place. */
  readonly html?: string | true;
}

const PAGE = 'report.html';
/** For a page on its own, in a folder that holds an earlier one. */
const OTHER_PAGE = 'latest.html';
const PAGE_NAME = /\.html?$/i;

export function htmlOption(): Option {
  const description = `also write a page with pictures (default: ${PAGE} beside the result)`;
  return new Option('--html [file.html]', description).argParser((file) => {
    if (file === '' || PAGE_NAME.test(file)) return file;
    throw new InvalidArgumentError('It must end in .html.');
  });
}

/** Only a word that ends in `.html` is the flag's value, so that a specification may follow it. */
export function withPlainHtmlFlag(args: readonly string[]): string[] {
  return args.map((arg, i) => (arg === '--html' && !PAGE_NAME.test(args[i + 1] ?? '') ? '--html=' : arg));
}

export function wantsPage({ html }: HtmlFlags): boolean {
  return html !== undefined;
}

/** The page as one of a result's files, unless it has a file of its own. */
export function pageFiles(page: string | undefined, flags: HtmlFlags): [string, string][] {
  return page === undefined || namedFile(flags) ? [] : [[PAGE, marked(page)]];
}

/** Writes the page to the file that the flag names, or else into the folder, if one is given. */
export function writePage(page: string | undefined, flags: HtmlFlags, folder?: string): void {
  if (page === undefined) return;
  let file = namedFile(flags);
  if (file === undefined && folder !== undefined) {
    const isTaken = existsSync(join(folder, REPORT));
    file = join(folder, isTaken ? OTHER_PAGE : PAGE);
    if (isTaken) warn([`the page is ${file}, as the folder holds an earlier result`], flags);
  }
  if (file !== undefined) writeFile(file, marked(page));
}

function namedFile({ html }: HtmlFlags): string | undefined {
  return html === true || html === '' ? undefined : html;
}

function marked(page: string): string {
  return page.replace('\n', `\n<!-- ${MARK}. -->\n`);
}
