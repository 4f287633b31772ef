// Steps through genlib text, which is words between spaces except inside a formula.
import { InputError, type SourcePosition } from '@stgkit/net';

export interface Word {
  readonly text: string;
  readonly position: SourcePosition;
}

const GAP = /\s+|#.*/y;
const WORD = /"[^"\n]*"|[^\s#"]+/y;
const NUMBER = /^\+?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

export class Scanner {
  private readonly text: string;
  private offset = 0;
  private line = 1;
  private lineStart = 0;

  constructor(
    text: string,
    private readonly file?: string,
  ) {
    this.text = text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
  }

  /** Where the next word starts. */
  position(): SourcePosition {
    for (let gap = this.match(GAP); gap; gap = this.match(GAP)) {
      for (const { index } of gap.matchAll(/\n/g)) {
        this.line++;
        this.lineStart = this.offset + index + 1;
      }
      this.offset += gap.length;
    }
    return { file: this.file, line: this.line, column: this.offset - this.lineStart + 1 };
  }

  atEnd(): boolean {
    this.position();
    return this.offset === this.text.length;
  }

  /** Whether the text goes on with this sticky pattern. */
  sees(pattern: RegExp): boolean {
    this.position();
    return this.match(pattern) !== undefined;
  }

  /** Steps over the pattern if the text goes on with it. Quotes around it are dropped. */
  accept(pattern: RegExp): Word | undefined {
    const position = this.position();
    const text = this.match(pattern);
    if (text === undefined) return undefined;
    this.offset += text.length;
    return { text: text.replace(/^"(.*)"$/, '$1'), position };
  }

  expect(what: string, pattern = WORD): Word {
    const word = this.accept(pattern);
    if (!word) throw this.unexpected(what);
    return word;
  }

  /** The next word, which must be one of `choices` in any case of letters. */
  oneOf<T extends string>(choices: readonly T[]): T {
    const choice = this.acceptOneOf(choices);
    if (!choice) throw this.unexpected(`${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}`);
    return choice;
  }

  acceptOneOf<T extends string>(choices: readonly T[]): T | undefined {
    const next = this.peek().toUpperCase();
    const choice = choices.find((text) => text === next);
    if (choice) this.accept(WORD);
    return choice;
  }

  number(what: string, { signed = false } = {}): number {
    const text = this.peek();
    if (!NUMBER.test(signed ? text.replace(/^-/, '') : text) || !Number.isFinite(Number(text)))
      throw this.unexpected(`${what}, a number such as 1.5`);
    return Number(this.expect(what).text);
  }

  unexpected(what: string): InputError {
    const found = this.atEnd() ? 'the file ends' : `found '${shown(this.peek())}'`;
    return new InputError(`expected ${what}, but ${found}`, this.position());
  }

  private peek(): string {
    this.position();
    return this.match(WORD) ?? this.text.charAt(this.offset);
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset;
    return pattern.exec(this.text)?.[0];
  }
}

/** A word of the file, made fit for a message. */
export function shown(text: string): string {
  return text.slice(0, 60).replace(/\p{C}/gu, '?');
}
