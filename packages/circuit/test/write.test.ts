import {
  type Expression,
  type Netlist,
  readVerilog,
  renameNets,
  verilogNames,
  writeEqn,
  writeVerilog,
} from '@stgkit/circuit';
import { seededRandom } from '@stgkit/testing';

const net = (name: string): Expression => ({ op: 'net', name });
const not = (operand: Expression): Expression => ({ op: 'not', operand });
const and = (...operands: Expression[]): Expression => ({ op: 'and', operands });
const or = (...operands: Expression[]): Expression => ({ op: 'or', operands });

const latch: Netlist = {
  name: 'latch',
  inputs: ['a', 'b'],
  outputs: ['x'],
  gates: [
    { output: 'x', expression: or(and(net('a'), not(net('b'))), and(net('x'), or(net('a'), net('z')))) },
    { output: 'z', expression: not(and(net('a'), net('b'))) },
  ],
  initiallyHigh: ['z'],
};

function evaluate(e: Expression, value: (name: string) => boolean): boolean {
  if (e.op === 'constant') return e.value;
  if (e.op === 'net') return value(e.name);
  if (e.op === 'not') return !evaluate(e.operand, value);
  return e.operands[e.op === 'and' ? 'every' : 'some']((operand) => evaluate(operand, value));
}

test('Verilog declares, assigns, and ends with the initial values', () => {
  expect(writeVerilog(latch)).toBe(`module latch (a, b, x);
    input a, b;
    output x;
    wire z;

    assign x = a & ~b | x & (a | z);
    assign z = ~(a & b);

    // signal values at the initial state:
    // !a !b !x z
endmodule
`);
});

test('EQN has an equation for each gate', () => {
  expect(writeEqn(latch)).toBe(
    "INORDER = a b x z;\nOUTORDER = [x] [z];\n[x] = a b' + x (a + z);\n[z] = (a b)';\n",
  );
});

test('random gates read back as the same functions', () => {
  const nets = ['a', 'b', '__proto__', 'x'];
  const table = (e: Expression) =>
    Array.from({ length: 16 }, (_, row) => evaluate(e, (name) => Boolean((row >> nets.indexOf(name)) & 1)));
  for (let seed = 0; seed < 300; seed++) {
    const random = seededRandom(seed);
    const below = (bound: number) => Math.floor(random() * bound);
    const grow = (depth: number): Expression => {
      if (depth === 0) return below(10) ? net(nets[below(4)]) : { op: 'constant', value: below(2) === 0 };
      if (below(4) === 0) return not(grow(depth - 1));
      return (below(2) ? and : or)(...Array.from({ length: below(4) }, () => grow(depth - 1)));
    };
    const gate = { output: 'x', expression: grow(3) };
    const netlist = {
      name: 'm',
      inputs: nets.slice(0, 3),
      outputs: ['x'],
      initiallyHigh: nets.filter(() => below(2)),
    };
    const { gates, ...rest } = readVerilog(writeVerilog({ ...netlist, gates: [gate] }));
    expect(rest).toEqual(netlist);
    expect(table(gates[0].expression)).toEqual(table(gate.expression));
  }
});

test('legal names keep their spelling, and the others give way', () => {
  const names = ['a.b', 'a_b', 'a_b_1', 'wire', 'do', '1st', 'c.d'];
  expect([...verilogNames(names).values()]).toEqual(['a_b_2', 'a_b', 'a_b_1', 'wire_1', 'do', '_1st', 'c_d']);
});

test('an internal net never takes the name of a port', () => {
  const names = new Map(Object.entries({ x: 'p.x', z: 'p_x' }));
  const read = readVerilog(writeVerilog({ ...renameNets(latch, names), name: 'module' }));
  expect([read.name, read.outputs, read.initiallyHigh]).toEqual(['module_1', ['p_x'], ['p_x_1']]);
});

test('renaming can swap nets, but not merge them', () => {
  const swap = new Map(Object.entries({ a: 'z', z: 'a' }));
  expect(renameNets(latch, swap).gates[1]).toEqual({ output: 'a', expression: not(and(net('z'), net('b'))) });
  expect(renameNets(renameNets(latch, swap), swap)).toEqual(latch);
  expect(() => renameNets(latch, new Map([['a', 'b']]))).toThrow(/two nets/);
});
