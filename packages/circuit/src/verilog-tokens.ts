// Splits Verilog into located tokens. Comments are dropped, except those that list initial values or mark a fast gate.
import { InputError, type SourcePosition } from '@stgkit/net';
import { isKeyword } from './verilog-names';

export interface Token {
  /** A `value` is an entry such as `!a` in the comment that lists the initial values. */
  readonly kind: 'name' | 'keyword' | 'number' | 'symbol' | 'value' | 'end';
  readonly text: string;
  readonly position: SourcePosition;
  /** It follows a comment, on a line of its own, that marks a fast gate. */
  readonly fast?: boolean;
}

const TOKEN =
  /\s+|\/\/.*|\/\*[^]*?(?:\*\/|$)|`(?:timescale|default_nettype).*|`\w+|\\\S+|\d*'\w+|\d+(?:\.\d+)?|[A-Za-z_][\w$]*(?:\.\w[\w$]*)*|&&|\|\||\S/g;
const SKIPPED = /^(?:\s|\/\*|`timescale|`default_nettype)/;
const VALUES_HEADING = /^\/\/\s*(?:signal values at the )?initial state:/i;
const FAST = /^\/\/\s*(?:This inverter should have a short delay|#PRAGMA:\s*zero delay)\s*$/i;
const VALUE = /^!?(?:\\\S+|[A-Za-z_][\w$.]*)$/;

export function errorAt(token: Token, reason: string): InputError {
  return new InputError(reason, token.position);
}

/** The tokens of a text, read from left to right. */
export class Tokens {
  private readonly tokens: Token[];
  private next = 0;
  private values: Token[] = [];

  constructor(text: string, file?: string) {
    this.tokens = tokenise(text.replace(/\r\n?/g, '\n'), file);
  }

  peek(): Token {
    while (this.tokens[this.next].kind === 'value') this.values.push(this.tokens[this.next++]);
    return this.tokens[this.next];
  }

  take(): Token {
    const token = this.peek();
    if (token.kind !== 'end') this.next++;
    return token;
  }

  /** Steps over the next token if it is one of these keywords or symbols, and says whether it was. */
  accept(...texts: string[]): boolean {
    const { kind, text } = this.peek();
    if (kind === 'name' || !texts.includes(text)) return false;
    this.take();
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.unexpected(`'${text}'`);
  }

  name(what: string): Token {
    if (this.peek().kind !== 'name') throw this.unexpected(what);
    return this.take();
  }

  /** How often the keyword occurs in the whole text. */
  count(keyword: string): number {
    return this.tokens.filter(({ kind, text }) => kind === 'keyword' && text === keyword).length;
  }

  /** Steps over the rest of a module, whatever it holds. */
  skipModule(): void {
    while (!this.accept('endmodule')) {
      if (this.take().kind === 'end') throw this.unexpected("'endmodule'");
    }
  }

  /** The initial values that were passed since the last call. */
  takeValues(): Token[] {
    const { values } = this;
    this.values = [];
    return values;
  }

  unexpected(what: string): InputError {
    const token = this.peek();
    if (token.kind === 'end') return errorAt(token, `expected ${what}, but the file ends`);
    const shown = token.text.replace(/\p{C}/gu, '?');
    return errorAt(token, `expected ${what}, but found '${shown}'${adviceOn(token.text)}`);
  }
}

function adviceOn(text: string): string {
  if (text === '[') return '; vectors are not supported';
  if (text === '^' || text === '?') return '; write the gate with ~, & and | alone';
  if (['always', 'reg', 'initial'].includes(text))
    return '; only structural Verilog is read, one assign for each gate';
  return '';
}

function tokenise(source: string, file?: string): Token[] {
  const tokens: Token[] = [];
  let [line, lineStart, valuesFollow, fast] = [1, 0, false, false];
  for (const { 0: text, index } of source.matchAll(TOKEN)) {
    const position = { file, line, column: index - lineStart + 1 };
    if (FAST.test(text)) {
      fast ||= tokens.at(-1)?.position.line !== line;
      valuesFollow = false;
    } else if (text.startsWith('//')) {
      const heading = VALUES_HEADING.exec(text)?.[0];
      const values = heading || valuesFollow ? valuesIn(text, heading?.length ?? 2, position) : undefined;
      for (const value of values ?? []) tokens.push(value);
      valuesFollow = values !== undefined;
    } else if (text.startsWith('/*') && !text.endsWith('*/')) {
      throw new InputError('this comment is never closed', position);
    } else if (!SKIPPED.test(text)) {
      tokens.push({ kind: kindOf(text), text: text.replace(/^\\/, ''), position, fast });
      valuesFollow = fast = false;
    }
    for (const newline of text.matchAll(/\n/g)) [line, lineStart] = [line + 1, index + newline.index + 1];
  }
  tokens.push({ kind: 'end', text: '', position: { file, line, column: source.length - lineStart + 1 } });
  return tokens;
}

/** The entries of a comment from offset `start` on, or nothing where the comment is no list of values. */
function valuesIn(
  comment: string,
  start: number,
  position: SourcePosition & { column: number },
): Token[] | undefined {
  const words = [...comment.slice(start).matchAll(/\S+/g)];
  if (!words.every(([word]) => VALUE.test(word))) return undefined;
  return words.map(({ 0: text, index }) => ({
    kind: 'value',
    text,
    position: { ...position, column: position.column + start + index },
  }));
}

function kindOf(text: string): Token['kind'] {
  if (isKeyword(text)) return 'keyword';
  if (/^(?:[A-Za-z_]|\\.)/.test(text)) return 'name';
  return /^[\d']/.test(text) ? 'number' : 'symbol';
}
