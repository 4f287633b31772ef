import { netsIn, readVerilog, writeEqn } from '@stgkit/circuit';
import { InputError } from '@stgkit/net';

const top = (body: string, values = '!x') =>
  `module m (a, x);\ninput a; output x;\n${body}\n// Initial state:\n// ${values}\nendmodule\n`;
const BUFFER = `module buffer (input i, output wire o);
  wire n;
  assign n = ~i, o = ~n;
  // signal values at the initial state:
  // !i n !o
endmodule\n`;

test('instances are flattened, and their nets are named by path', () => {
  const netlist = readVerilog(BUFFER + top('wire w; buffer u (.i(a), .o(w)); buffer v (.o(x), .i(w));'));
  expect(netlist.gates.map((gate) => `${gate.output}=${netsIn(gate.expression)}`)).toEqual([
    'u.n=a',
    'w=u.n',
    'v.n=w',
    'x=v.n',
  ]);
  expect(netlist.initiallyHigh).toEqual(['u.n', 'v.n']);
});

test("an outer module's initial value comes first", () => {
  expect(readVerilog(BUFFER + top('buffer u (.i(a), .o(x));', 'a x !u.n')).initiallyHigh).toEqual(['a', 'x']);
});

test('a pin may be tied to a constant, and an output left open', () => {
  const { gates } = readVerilog(BUFFER + top("assign x = a; buffer u (.i(1'b0), .o());"));
  expect(gates[1].expression).toEqual({ op: 'not', operand: { op: 'constant', value: false } });
  expect(gates[2].output).toBe('u.o');
});

test('logical operators bind more loosely than bitwise ones', () => {
  expect(writeEqn(readVerilog(top('assign x = a | x && !a || x;')))).toContain("[x] = (a + x) a' + x;");
});

test('comments, delays, escaped names and line ends change nothing', () => {
  const text = `\ufeff\`timescale 1ns / 1ps\n${top('/* a\nnote */ assign #1 \\x = a; // x')}`;
  expect(readVerilog(text.replaceAll('\n', '\r\n'))).toEqual(readVerilog(top('assign x = a;')));
});

test.each([
  [top('assign x = a;', '!a'), /^c\.v:3:8: x has no initial value/],
  [top('assign x = a;', 'x !x'), /5:6: x is given both/],
  [top('assign x = b;'), /3:12: nothing drives b/],
  [top(''), /2:17: nothing drives x/],
  [top('assign x = a;\nassign x = ~a;'), /4:8: x has two drivers; the other is on line 3/],
  [top('buffer u (.i(x), .o(a));') + BUFFER, /a has two drivers/],
  [top('assign a = x;'), /a is an input/],
  [top('assign x = a'), /expected ';'/],
  [top('assign x = a ^ a;'), /~, & and \|/],
  [top("assign x = 1'bz;"), /a constant is/],
  [top('always x = a;'), /structural/],
  [top('wire [1:0] w;'), /vectors/],
  [top('/* open'), /never closed/],
  [top(`assign x = ${'('.repeat(5000)}`), /nested/],
  [top('INV u (.I(a), .ON(x));'), /3:1: INV .*library cells/],
  [top('MUTEX u (.r1(a), .g1(x));'), /pin r2 of u is not connected/],
  [top('buffer u (a, x);') + BUFFER, /named pin/],
  [top('buffer u (.o(x));') + BUFFER, /input i of u is not connected/],
  [top('buffer u (.i(a), .q(x));') + BUFFER, /no port q/],
  [top('buffer u (.i(a), .o(x)); assign u.n = a;') + BUFFER, /u\.n names both/],
  [top('assign x = a;') + BUFFER, /both m and buffer/],
  [`${top('r u ();')}module r; r again (); endmodule`, /r contains itself/],
  ['module m (a); endmodule', /port a is declared neither/],
  ['', /the file ends/],
])('bad Verilog %# is refused with its cause', (text, message) => {
  const read = () => readVerilog(text, { file: 'c.v' });
  expect(read).toThrow(InputError);
  expect(read).toThrow(message);
});
