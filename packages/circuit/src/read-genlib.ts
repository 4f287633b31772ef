// Reads a cell library in the genlib format of SIS.
import { InputError } from '@stgkit/net';
import type { Cell, Pin } from './cell';
import { parseFormula } from './genlib-formula';
import { Scanner, shown, type Word } from './genlib-scanner';
import { type Expression, holds, netsIn } from './netlist';
import { substitute } from './rename';
import { MUTEX } from './verilog-modules';
import { isLegal } from './verilog-names';

interface Entry {
  readonly name: Word;
  readonly cell: Cell;
  readonly clocked: boolean;
}

interface PinLine extends Omit<Pin, 'name'> {
  readonly name: Word;
}

const LATCH_TYPES = ['ASYNCH', 'ACTIVE_HIGH', 'ACTIVE_LOW', 'RISING_EDGE', 'FALLING_EDGE'];
const MAX_COMPARED_PINS = 12;

/** The cells that a circuit can use, and a warning for each that is passed over. Throws an `InputError`. */
export function readGenlib(
  text: string,
  { file }: { readonly file?: string } = {},
): { cells: Cell[]; warnings: string[] } {
  const scanner = new Scanner(text, file);
  const namesakes = new Map<string, Entry[]>();
  do {
    const entry = parseEntry(scanner);
    if (!namesakes.has(entry.name.text)) namesakes.set(entry.name.text, []);
    namesakes.get(entry.name.text)!.push(entry);
  } while (!scanner.atEnd());

  const cells: Cell[] = [];
  const warnings: string[] = [];
  for (const [first, ...others] of namesakes.values()) {
    const objection = objectionTo(first, others);
    const reason = `cell ${shown(first.name.text)} is passed over: ${objection}`;
    if (objection) warnings.push(new InputError(reason, first.name.position).message);
    else cells.push(first.cell);
  }
  return { cells, warnings };
}

function parseEntry(scanner: Scanner): Entry {
  const isLatch = scanner.oneOf(['GATE', 'LATCH']) === 'LATCH';
  const name = scanner.expect('the name of the cell');
  const area = scanner.number('the area');
  const { output, expression: written } = parseFormula(scanner);
  const lines: PinLine[] = [];
  let state: { name: string; clocked: boolean } | undefined;
  for (;;) {
    const keyword = scanner.acceptOneOf(isLatch ? ['PIN', 'SEQ', 'CONTROL', 'CONSTRAINT'] : ['PIN']);
    if (!keyword) break;
    if (keyword === 'PIN') lines.push(parsePin(scanner));
    else if (keyword !== 'SEQ') skipClockData(scanner, keyword === 'CONTROL' ? 6 : 2);
    else if (state) throw new InputError(`latch ${shown(name.text)} has two SEQ lines`, scanner.position());
    else state = parseSeq(scanner, output.text, written);
  }
  if (isLatch && !state) throw scanner.unexpected(`the SEQ line of latch ${shown(name.text)}`);

  const expression = substitute(written, (pin) => ({
    op: 'net',
    name: pin === state?.name ? output.text : pin,
  }));
  const inputs = [...new Set(netsIn(expression))].filter((pin) => pin !== output.text);
  const pins = pinsOf(inputs, lines, new Set(netsIn(written)));
  return {
    name,
    clocked: state?.clocked ?? false,
    cell: {
      name: name.text,
      area,
      inputs,
      output: output.text,
      expression,
      ...(pins.length > 0 && { pins }),
    },
  };
}

function parsePin(scanner: Scanner): PinLine {
  const delay = (edge: string): Pin['rise'] => ({
    block: scanner.number(`the ${edge} block delay`, { signed: true }),
    fanout: scanner.number(`the ${edge} fanout delay`, { signed: true }),
  });
  return {
    name: scanner.expect('the name of a pin'),
    phase: scanner.oneOf(['INV', 'NONINV', 'UNKNOWN']),
    load: scanner.number('the input load'),
    maxLoad: scanner.number('the maximum load'),
    rise: delay('rise'),
    fall: delay('fall'),
  };
}

/** `SEQ Q Q_NEXT ASYNCH` says that the formula for Q reads its present value as Q_NEXT. ANY stands for none. */
function parseSeq(scanner: Scanner, output: string, formula: Expression): { name: string; clocked: boolean } {
  const next = scanner.expect('the output pin');
  const present = scanner.expect('the name under which the output is fed back');
  const clocked = scanner.oneOf(LATCH_TYPES) !== 'ASYNCH';
  if (next.text !== output)
    throw new InputError(`the output is ${shown(output)}, not ${shown(next.text)}`, next.position);
  if (!clocked && present.text !== 'ANY' && !netsIn(formula).includes(present.text))
    throw new InputError(`the formula does not read ${shown(present.text)}`, present.position);
  return { name: present.text, clocked };
}

function skipClockData(scanner: Scanner, numbers: number): void {
  scanner.expect('the name of a pin');
  for (let i = 0; i < numbers; i++) scanner.number('a load or a time', { signed: true });
}

/** A line for `*` serves every input that has none of its own. */
function pinsOf(inputs: readonly string[], lines: readonly PinLine[], read: ReadonlySet<string>): Pin[] {
  const byName = new Map<string, PinLine>();
  for (const line of lines) {
    const { text, position } = line.name;
    if (text !== '*' && !read.has(text))
      throw new InputError(`the formula has no pin ${shown(text)}`, position);
    if (byName.has(text)) throw new InputError(`pin ${shown(text)} is described twice`, position);
    byName.set(text, line);
  }
  return inputs.flatMap((name) => {
    const line = byName.get(name) ?? byName.get('*');
    return line ? [{ ...line, name }] : [];
  });
}

/** A library may give one cell in several forms, of which the first counts. */
function objectionTo({ cell, clocked }: Entry, others: readonly Entry[]): string | undefined {
  if (clocked) return 'it needs a clock';
  if (cell.name === MUTEX) return 'that is the name of the built-in arbiter';
  const illegal = [cell.name, cell.output, ...cell.inputs].find((name) => !isLegal(name));
  if (illegal !== undefined) return `'${shown(illegal)}' is not a plain Verilog name`;
  const rival = others.find((other) => other.clocked || !areAlike(cell, other.cell));
  return rival && `line ${rival.name.position.line} defines it differently`;
}

function areAlike(a: Cell, b: Cell): boolean {
  const [pins, otherPins] = [a, b].map((cell) => [cell.output, ...[...cell.inputs].sort()]);
  if (JSON.stringify(pins) !== JSON.stringify(otherPins)) return false;
  if (pins.length > MAX_COMPARED_PINS) return JSON.stringify(a.expression) === JSON.stringify(b.expression);
  for (let row = 0; row < 2 ** pins.length; row++) {
    const high = new Set(pins.filter((_, i) => (row >> i) & 1));
    if (holds(a.expression, high) !== holds(b.expression, high)) return false;
  }
  return true;
}
