import { type Cell, defaultLibrary, readGenlib } from '@stgkit/circuit';
import { InputError } from '@stgkit/net';
import { holds } from '../src/netlist';

const DATA = '1 999 1 .2 1.5 2e-1';
const only = (text: string) => readGenlib(text).cells[0];
/** The first pin is the lowest bit of the row's number. */
const table = ({ expression }: Cell, pins: string[]) =>
  Array.from({ length: 2 ** pins.length }, (_, row) =>
    Number(holds(expression, new Set(pins.filter((_, i) => (row >> i) & 1)))),
  ).join('');

test.each([
  ['a*b+c', '00011111'],
  ['a b | c', '00011111'],
  ["a'&(b+c)'", '10000000'],
  ['!a(b+c)', '00101010'],
  ['a^b^c', '01101001'],
  ['a+b^c*a', '01110111'],
  ['"a" * CONST1 + b CONST0', '01010101'],
])('y=%s has the table %s', (formula, expected) => {
  expect(table(only(`GATE g 1 y=${formula};`), ['a', 'b', 'c'])).toBe(expected);
});

test.each([
  ['S+!R*old', '01011101'],
  ['!R*(old+S)', '01001100'],
  ['!S+R*old', '10101011'],
])('the latch Q=%s reads its output in place of the feedback name', (formula, expected) => {
  const cell = only(`LATCH sr 4 Q=${formula};\nPIN * UNKNOWN ${DATA}\nSEQ Q old ASYNCH`);
  expect([...cell.inputs].sort()).toEqual(['R', 'S']);
  expect(table(cell, ['S', 'R', 'Q'])).toBe(expected);
});

test('pin data is kept, whatever the comments and line ends', () => {
  const cell = only(
    `\ufeff# a\r\nGATE "g" 2.5 y = !a # b\r\n * b; PIN * NONINV ${DATA}\rPIN a INV 2 9 1 1 1 1`,
  );
  expect(cell).toMatchObject({ name: 'g', area: 2.5, inputs: ['a', 'b'], output: 'y' });
  expect(cell.pins).toMatchObject([
    { name: 'a', phase: 'INV', load: 2, maxLoad: 9 },
    { name: 'b', phase: 'NONINV', rise: { block: 1, fanout: 0.2 }, fall: { block: 1.5, fanout: 0.2 } },
  ]);
});

test('cells that no circuit can use are passed over with a warning', () => {
  const { cells, warnings } = readGenlib(
    `LATCH dff 8 Q=D; SEQ Q ANY RISING_EDGE CONTROL CK ${DATA} CONSTRAINT * .2 -.1
GATE nand 1 y=!(a*b);
GATE g 1 y=a[0];
GATE MUTEX 1 y=a;
GATE twice 1 y=a; GATE twice 1 y=!a;
GATE __proto__ 1 y=a^b; GATE __proto__ 1 y=!(b*a+!a*!b);`,
    { file: 'l' },
  );
  expect(cells.map(({ name }) => name)).toEqual(['__proto__']);
  expect(warnings).toEqual([
    'l:1:7: cell dff is passed over: it needs a clock',
    "l:2:6: cell nand is passed over: 'nand' is not a plain Verilog name",
    "l:3:6: cell g is passed over: 'a[0]' is not a plain Verilog name",
    'l:4:6: cell MUTEX is passed over: that is the name of the built-in arbiter',
    'l:5:6: cell twice is passed over: line 5 defines it differently',
  ]);
});

test.each([
  ['', /expected GATE or LATCH, but the file ends/],
  ['GATE g 1,5 y=a;', /^l:1:8: expected the area/],
  ['GATE g -1 y=a;', /the area/],
  ['GATE g 1 y=a\nPIN * INV', /^l:2:1: expected ';'/],
  ['GATE g 1 y=(a;', /expected '\)'/],
  ['GATE g 1 y=a+;', /expected a pin/],
  [`GATE g 1 y=a; PIN b INV ${DATA}`, /no pin b/],
  [`GATE g 1 y=a; PIN a INV ${DATA} PIN a INV ${DATA}`, /described twice/],
  [`GATE g 1 y=a; PIN a UP ${DATA}`, /INV, NONINV or UNKNOWN/],
  ['GATE g 1 y=a; PIN a INV 1 2', /rise block delay/],
  ['LATCH c 1 y=a*old;', /SEQ line/],
  ['LATCH c 1 y=a*old; SEQ old y ASYNCH', /the output is y, not old/],
  ['LATCH c 1 y=a*old; SEQ y olt ASYNCH', /does not read olt/],
  [`GATE g 1 y=${'('.repeat(9000)}`, /nested/],
  [`GATE g 1 y=a${'^a'.repeat(99)};`, /XORs/],
])('bad library %# is refused with its cause', (text, message) => {
  const read = () => readGenlib(text, { file: 'l' });
  expect(read).toThrow(InputError);
  expect(read).toThrow(message);
});

test('the default cells compute what their names say', () => {
  const cells = new Map(defaultLibrary().map((cell) => [cell.name, cell]));
  const ones = (name: string) =>
    table(cells.get(name)!, [...cells.get(name)!.inputs]).replaceAll('0', '').length;
  for (const shape of ['21', '22', '31', '211', '32', '221', '33', '222']) {
    const rows = [...shape].reduce((product, size) => product * (2 ** Number(size) - 1), 1);
    const all = 2 ** cells.get(`ao${shape}`)!.inputs.length;
    expect(['ao', 'aoi', 'oa', 'oai'].map((kind) => ones(kind + shape))).toEqual([
      all - rows,
      rows,
      rows,
      all - rows,
    ]);
  }
  expect(table(cells.get('celement2')!, ['a', 'b', 'y'])).toBe('00010111');
});
