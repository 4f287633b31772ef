import {
  countLiterals,
  readVerilog,
  renameNets,
  withoutBuffers,
  writeEqn,
  writeVerilog,
} from '@stgkit/circuit';

const top = (body, values = '') => `module top (input a, b, output x, y);
${body}
// Initial state: !a !b x !y ${values}
endmodule\n`;
const plain = top('MUTEX u (.g2(y), .r1(a), .g1(x), .r2(b));');

test('a MUTEX is read, written and read again, and has no literals', () => {
  const netlist = readVerilog(plain);
  expect(netlist).toMatchObject({
    mutexes: [{ requests: ['a', 'b'], grants: ['x', 'y'] }],
    initiallyHigh: ['x'],
  });
  expect(countLiterals(netlist.gates)).toBe(0);
  expect(readVerilog(writeVerilog(netlist))).toEqual(netlist);
  expect(writeEqn(netlist)).toContain('\n# MUTEX mutex0 (.r1(a), .g1(x), .r2(b), .g2(y));\n');
});

test('renaming reaches the pins, and the instance gives way to a net', () => {
  const renamed = renameNets(
    readVerilog(plain),
    new Map([
      ['a', 'mutex0'],
      ['y', 'p.q'],
    ]),
  );
  expect(writeVerilog(renamed)).toContain('MUTEX mutex1 (.r1(mutex0), .g1(x), .r2(b), .g2(p_q));');
});

test('a model of the MUTEX in the file is passed over', () => {
  const model = 'module MUTEX (r1, g1, r2, g2); reg g1; always @(r1) g1 <= #1 r1 ^ g2; endmodule\n';
  expect(readVerilog(model + plain)).toEqual(readVerilog(plain));
  expect(readVerilog(plain + model)).toEqual(readVerilog(plain));
  expect(() => readVerilog(model)).toThrow(/no module but MUTEX/);
  expect(() => readVerilog(plain + 'module MUTEX (')).toThrow(/endmodule/);
});

test('a buffer before a request goes, but one between a grant and an output stays', () => {
  const text = top('assign r = a; assign y = g; MUTEX u (.r1(r), .g1(x), .r2(b), .g2(g));', '!r !g');
  expect(withoutBuffers(readVerilog(text))).toMatchObject({
    gates: [{ output: 'y' }],
    mutexes: [{ requests: ['a', 'b'], grants: ['x', 'g'] }],
  });
});

test.each([
  ['.r1(a), .g1(x), .r2(b), .g2(y), .en(a)', /no pin en/],
  [".r1(1'b0), .g1(x), .r2(b), .g2(y)", /r1 of u is not connected to a net/],
  ['.r1(a), .g1(x), .r2(b), .g2(x)', /x has two drivers/],
  ['.r1(a), .g1(x), .r2(c), .g2(y)', /nothing drives c/],
])('the pins %s are refused', (pins, message) => {
  expect(() => readVerilog(top(`MUTEX u (${pins});`))).toThrow(message);
});
