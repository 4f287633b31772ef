// The nested lists in which Breeze is written.
import { InputError, type SourcePosition } from '@stgkit/net';

export type Term = Atom | List;

interface Atom {
  readonly text: string;
  readonly quoted: boolean;
  readonly at: SourcePosition;
}

export interface List {
  readonly items: Term[];
  readonly at: SourcePosition;
}

/** Far beyond what balsa-c writes. It bounds every recursion over terms. */
const MAX_NESTING = 100;

export function readTerms(text: string, file?: string): Term[] {
  const open: List[] = [{ items: [], at: {} }];
  text
    .replace(/^\uFEFF/, '')
    .split(/\r\n?|\n/)
    .forEach((line, row) => {
      const token = /[()";]|[^\s()";]+/g;
      for (let match; (match = token.exec(line)) && match[0] !== ';';) {
        const at = { file, line: row + 1, column: match.index + 1 };
        const { items } = open[open.length - 1];
        if (match[0] === '(') {
          if (open.length > MAX_NESTING) throw new InputError(`lists nest over ${MAX_NESTING} deep`, at);
          const list = { items: [], at };
          items.push(list);
          open.push(list);
        } else if (match[0] === ')') {
          if (open.length === 1) throw new InputError("this ')' closes nothing", at);
          open.pop();
        } else if (match[0] === '"') {
          let end = token.lastIndex;
          while (end < line.length && line[end] !== '"') end += line[end] === '\\' ? 2 : 1;
          if (end >= line.length) throw new InputError('this string does not end on its line', at);
          items.push({ text: unescape(line.slice(token.lastIndex, end)), quoted: true, at });
          token.lastIndex = end + 1;
        } else items.push({ text: match[0], quoted: false, at });
      }
    });
  if (open.length > 1) throw new InputError("this '(' is never closed", open[open.length - 1].at);
  return open[0].items;
}

function unescape(text: string): string {
  return text.replace(/\\(["\\nr])/g, (_, mark: string) => ({ n: '\n', r: '\r' })[mark] ?? mark);
}

export function quote(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&').replace(/\n/g, '\\n').replace(/\r/g, '\\r')}"`;
}

/** The word that a list opens with. */
export function headOf(term: Term): string | undefined {
  const head = 'items' in term ? term.items[0] : undefined;
  return head && 'text' in head && !head.quoted ? head.text : undefined;
}

export function unexpected(term: Term, what: string): InputError {
  const found = 'text' in term ? (term.quoted ? quote(term.text) : term.text) : `(${headOf(term) ?? ''}...)`;
  return new InputError(`expected ${what}, but found ${found.slice(0, 60)}`, term.at);
}

export function asList(term: Term, what: string): List {
  if ('items' in term) return term;
  throw unexpected(term, what);
}

export function asNumber(term: Term, what: string): number {
  if ('text' in term && !term.quoted && /^\d{1,9}$/.test(term.text)) return Number(term.text);
  throw unexpected(term, what);
}

export function itemAt(list: List, index: number, what: string): Term {
  if (index < list.items.length) return list.items[index];
  throw new InputError(`this list ends too early: expected ${what}`, list.at);
}

export function listAt(list: List, index: number, what: string): List {
  return asList(itemAt(list, index, what), what);
}

export function numberAt(list: List, index: number, what: string): number {
  return asNumber(itemAt(list, index, what), what);
}

export function stringAt(list: List, index: number, what: string): string {
  const term = itemAt(list, index, what);
  if ('text' in term && term.quoted) return term.text;
  throw unexpected(term, `${what} in quotes`);
}

export function wordAt<Word extends string>(list: List, index: number, words: readonly Word[]): Word {
  const what = `${words.slice(0, -1).join(', ')} or ${words[words.length - 1]}`;
  const term = itemAt(list, index, what);
  const word = words.find((candidate) => 'text' in term && term.text === candidate);
  if (word) return word;
  throw unexpected(term, what);
}
