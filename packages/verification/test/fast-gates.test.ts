import { readVerilog, withoutBuffers, writeVerilog } from '@stgkit/circuit';
import { cycle } from '@stgkit/testing';
import { verifyCircuit } from '../src';

const FAST = '\n// This inverter should have a short delay\n';
const spec = cycle('a+ x+ a- x-', ['a']);
const read = (body: string, values = '') =>
  readVerilog(
    `module m (input a, output x); ${body}\n// signal values at the initial state:\n// !a !x ${values}\nendmodule`,
  );

test.each([FAST, '\n// #PRAGMA: zero delay\n'])('a marked inverter switches with its reader', (mark) => {
  const gates = 'assign n = ~a; assign x = a | x & ~n & a | ~n & ~a;';
  const netlist = read(mark + gates);
  expect(netlist.gates.map((gate) => gate.fast)).toEqual([true, undefined]);
  expect(readVerilog(writeVerilog(netlist))).toEqual(netlist);
  expect(verifyCircuit(spec, netlist).verdict).toBe('proved');
  expect(verifyCircuit(spec, read(gates, 'n')).verdict).toBe('refuted');
});

test('a comment at the end of a line does not mark the next gate', () => {
  const { gates } = read('assign x = ~n; // #PRAGMA: zero delay\nassign n = ~a;', 'n');
  expect(gates.some((gate) => gate.fast)).toBe(false);
});

test('removing buffers keeps the reader of a fast gate', () => {
  const netlist = read(`${FAST} assign n = a; assign x = n;`);
  expect(withoutBuffers(netlist)).toEqual(netlist);
});

test.each([
  ['no inverter', `${FAST} assign n = a & a; assign x = n;`],
  ['a port', `${FAST} assign x = a; assign u = x;`],
  ['exactly one', `${FAST} assign n = ~a; assign x = a;`],
  ['exactly one', `${FAST} assign n = ~a; assign x = ~n; assign u = ~n;`],
  ['exactly one', `${FAST} assign n = ~a; ${FAST} assign u = ~n; assign x = u;`],
  ['exactly one', `${FAST} assign n = ~a; MUTEX e (.r1(a), .g1(x), .r2(n), .g2(u));`],
])('a misplaced mark is refuted: %s', (reason, body) => {
  expect(verifyCircuit(spec, read(body, '!u'))).toMatchObject({
    cause: 'interface',
    message: expect.stringContaining(reason),
  });
});
