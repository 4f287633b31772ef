// The signals and dummies that a `.g` file declares, and what they make of a name in its graph.
import type { Edge, Label, Signal, SignalKind } from '@stgkit/net';
import type { Sections } from './g-sections';
import { Cursor, errorAt, type Statement, warningAt, type Word } from './g-statements';

export type Declarations = ReadonlyMap<string, SignalKind | 'dummy'>;

/** A place or a transition of the graph. The name of a transition is its id. */
export interface NetNode {
  readonly name: string;
  readonly isPlace: boolean;
  readonly label?: Label;
}

const KINDS = ['input', 'output', 'internal', 'dummy'] as const;
const NAME = /^[\p{L}\p{N}_$@][\p{L}\p{M}\p{N}_$@.:'-]*(?<!-)$/u;
const NODE = /^(.*?)([-+~]?)(?:\/(\d+))?$/;

/** Inputs first, then outputs, internal signals and dummies, each in the order of the file. */
export function declarationsOf(sections: Sections): Declarations {
  const declarations = new Map<string, SignalKind | 'dummy'>();
  for (const kind of KINDS) {
    for (const word of sections(kind).flatMap((statement) => statement.rest)) {
      requireName(word);
      const other = declarations.get(word.text) ?? kind;
      if (other !== kind) throw errorAt(word, `${word.text} is declared both as ${other} and as ${kind}`);
      declarations.set(word.text, kind);
    }
  }
  return declarations;
}

export function nodeOf(word: Word, declarations: Declarations): NetNode {
  const [, name, sign, number = ''] = NODE.exec(word.text) ?? [];
  const kind = declarations.get(name);
  if (!kind) {
    if (NAME.test(name) && name !== word.text) throw errorAt(word, undeclared(word.text, name, declarations));
    requireName(word);
    return { name, isPlace: true };
  }
  const instance = number.replace(/^0+/, '').replace(/^(?=.)/, '/');
  if (kind === 'dummy') return { name: name + sign + instance, isPlace: false };
  const edge = (sign || '~') as Edge;
  return { name: name + edge + instance, isPlace: false, label: { signal: name, edge } };
}

export function signalsIn(sections: Sections, declarations: Declarations, warnings: string[]): Signal[] {
  const signals = [...declarations].flatMap(([name, kind]) => (kind === 'dummy' ? [] : [{ name, kind }]));
  const values = new Map([
    ...sections('vector').flatMap((statement) => valuesInVector(statement, signals, warnings)),
    ...sections('values').flatMap((statement) => valuesByName(statement, declarations, warnings)),
  ]);
  return signals.map((signal) =>
    values.has(signal.name) ? { ...signal, initial: values.get(signal.name) } : signal,
  );
}

/** `.init_state [010]` */
function valuesInVector(statement: Statement, signals: Signal[], warnings: string[]): [string, boolean][] {
  const vector = statement.rest.map((word) => word.text).join('');
  const bits = /^\[([01]*)\]$/.exec(vector)?.[1];
  if (bits?.length === signals.length) return signals.map(({ name }, i) => [name, bits[i] === '1']);
  const fault =
    bits === undefined ? 'is not of the form [010]' : `has ${bits.length} bits for ${signals.length} signals`;
  warnings.push(warningAt(statement.head, `the initial state ${fault}, so it is ignored`));
  return [];
}

/** `.initial state a !b` */
function valuesByName(
  statement: Statement,
  declarations: Declarations,
  warnings: string[],
): [string, boolean][] {
  const cursor = new Cursor(statement);
  const keyword = cursor.word("'state'");
  if (keyword.text.toLowerCase() !== 'state') throw errorAt(keyword, "expected 'state' after .initial");
  const values = new Map<string, boolean>();
  while (!cursor.done) {
    const apart = cursor.accept('!');
    const word = cursor.word('a signal');
    const name = word.text.replace(/^!/, '');
    const value = !apart && name === word.text;
    if (values.get(name) === !value) throw errorAt(word, `${name} is given both initial values`);
    if ((declarations.get(name) ?? 'dummy') !== 'dummy') values.set(name, value);
    else warnings.push(warningAt(word, `${name} is not a signal, so its initial value is ignored`));
  }
  return [...values];
}

function undeclared(text: string, name: string, declarations: Declarations): string {
  const similar = [...declarations.keys()].find((other) => other.toLowerCase() === name.toLowerCase());
  const advice = similar ? `did you mean ${similar}?` : 'add it to .inputs, .outputs, .internal or .dummy';
  return `${text} looks like a transition, but ${name} is not declared; ${advice}`;
}

export function isName(text: string): boolean {
  return NAME.test(text);
}

export function requireName(word: Word): void {
  if (isName(word.text)) return;
  throw errorAt(word, `${JSON.stringify(word.text)} is not a name; ${whyNoName(word.text)}`);
}

function whyNoName(text: string): string {
  if (/[,;]/.test(text)) return 'names are separated by spaces alone';
  if (/[\u2010-\u2015\u2212]/.test(text)) return 'it has a typographic dash where a plain - belongs';
  if (text.includes('\ufffd')) return 'it has a byte that is not UTF-8, so save the file as UTF-8';
  return 'a name is made of letters, digits, _, . and @';
}
