// Splits the text of a `.g` file into statements of located words, and drops its comments.
import { InputError, type SourcePosition } from '@stgkit/net';

export interface Word {
  readonly text: string;
  readonly position: SourcePosition;
}

/** A directive with its arguments, or a source with its targets. */
export interface Statement {
  readonly head: Word;
  readonly rest: readonly Word[];
}

/** A name, or one punctuation mark. */
const WORD = /[{}<>,=()[\]]|[^\s{}<>,=()[\]]+/g;
/** Initial values behind a comment sign: ATACS's vector, and the list that `writeG` hides from petrify. */
const HIDDEN_DIRECTIVE = /^\s*#(?:@(?=\s*\.init_state\b)|stgkit(?= \.initial state\b))/i;

/** Ends a `.capacity` line that is no part of the net, and that only petrify needs. */
export const ONLY_FOR_PETRIFY = '# only for petrify';

export function errorAt(word: Word, reason: string): InputError {
  return new InputError(reason, word.position);
}

export function warningAt(word: Word, reason: string): string {
  return errorAt(word, reason).message;
}

export function isDirective(word: Word): boolean {
  return word.text.startsWith('.');
}

/** The statements up to `.end`. One goes on past a line's end after a backslash, and inside braces. */
export function statementsOf(text: string, file?: string): Statement[] {
  const statements: { head: Word; rest: Word[] }[] = [];
  let continued = false;
  let brace: Word | undefined;
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    if (line.startsWith('.capacity') && line.endsWith(ONLY_FOR_PETRIFY)) continue;
    const code = line
      .replace(HIDDEN_DIRECTIVE, (mark) => ' '.repeat(mark.length))
      .split('#', 1)[0]
      .trimEnd();
    for (const match of code.replace(/\\$/, '').matchAll(WORD)) {
      const word = { text: match[0], position: { file, line: index + 1, column: match.index + 1 } };
      if (brace && isDirective(word)) throw errorAt(brace, 'this { is never closed');
      if (!continued && word.text.toLowerCase() === '.end') return statements;
      if (continued || brace || (word.text === '{' && statements.length > 0)) {
        statements[statements.length - 1].rest.push(word);
      } else statements.push({ head: word, rest: [] });
      continued = true;
      if (word.text === '{') brace = word;
      if (word.text === '}') brace = undefined;
    }
    continued &&= code.endsWith('\\');
  }
  if (brace) throw errorAt(brace, 'this { is never closed; is the file cut short?');
  return statements;
}

/** Reads the words of one statement from left to right. */
export class Cursor {
  private next = 0;

  constructor(private readonly statement: Statement) {}

  get done(): boolean {
    return this.next >= this.statement.rest.length;
  }

  /** Steps over the next word if it is `text`, and says whether it was. */
  accept(text: string): boolean {
    if (this.statement.rest[this.next]?.text !== text) return false;
    this.next++;
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.unexpected(`'${text}'`);
  }

  /** Takes the next word, which must not be punctuation. */
  word(what: string): Word {
    return this.take(/^[^{}<>,=()[\]]/, what);
  }

  count(what: string): number {
    return Number(this.take(/^\d{1,9}$/, `${what}, a whole number below a billion`).text);
  }

  unexpected(what: string): InputError {
    const { head, rest } = this.statement;
    if (this.done) return errorAt(rest.at(-1) ?? head, `expected ${what}, but the line ends`);
    return errorAt(rest[this.next], `expected ${what}, but found '${rest[this.next].text}'`);
  }

  private take(pattern: RegExp, what: string): Word {
    if (this.done || !pattern.test(this.statement.rest[this.next].text)) throw this.unexpected(what);
    return this.statement.rest[this.next++];
  }
}
