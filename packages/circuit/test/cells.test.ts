import { areaOf, defaultLibrary, readVerilog, writeBlif, writeModels, writeVerilog } from '@stgkit/circuit';
import { holds, type Netlist } from '../src/netlist';

const cells = defaultLibrary();
const top = (body: string, values = '!x') =>
  `module m (input a, b, output x);\n${body}\n// Initial state:\n// ${values}\nendmodule\n`;
const MAPPED = `module m (a, b, x);
    input a, b;
    output x;
    wire U0;

    // This inverter should have a short delay
    inv1 U1 (.y(U0), .a(b));
    celement2 U2 (.y(x), .a(a), .b(U0));

    // signal values at the initial state:
    // !a !b !x U0
endmodule
`;

test('a mapped netlist is written as it was read, also with its models in the file', () => {
  const netlist = readVerilog(MAPPED, { cells });
  expect(areaOf(netlist.gates)).toBe(14);
  expect(writeVerilog(netlist)).toBe(MAPPED);
  expect(readVerilog(`module inv1 (y, a); always @* y = a; endmodule\n${MAPPED}`, { cells })).toEqual(
    netlist,
  );
  expect(writeModels(netlist).match(/^module \w+/gm)).toEqual([
    'module random_delay',
    'module inv1',
    'module celement2',
  ]);
});

test("a circuit may bear a cell's name", () => {
  const named = (name: string) => writeVerilog({ ...readVerilog(MAPPED, { cells }), name });
  expect(readVerilog(named('inv1'), { cells }).name).toBe('inv1_1');
  expect(readVerilog(named('and2'), { cells }).name).toBe('and2');
});

test('cells are read inside modules, and a constant at a pin becomes a net', () => {
  const inner = `module n (input i, j, output o);
    // #PRAGMA: zero delay
    inv1 v (.a(i), .y(w));
    and2 g (.a(w), .b(j), .y(o));
  endmodule`;
  const { gates, initiallyHigh } = readVerilog(top("n u (.i(a), .j(1'b1), .o(x));") + inner, { cells });
  expect(gates.map(({ output, fast, instance }) => [output, fast, instance?.inputs])).toEqual([
    ['u.w', true, ['a']],
    ['u.g.b', undefined, undefined],
    ['x', undefined, ['u.w', 'u.g.b']],
  ]);
  expect(initiallyHigh).toEqual(['u.g.b']);
});

test.each([
  ['nor9 u (.y(x));', /2:1: nor9 .* nor a cell of the library/],
  ['inv1 u (.y(x), .q(a));', /inv1 has no port q/],
  ['and2 u (.y(x), .a(a), .b());', /input b of u is not connected/],
  ['inv1 u (.y(x), .a(c));', /2:19: nothing drives c/],
  ['inv1 u (.y(a), .a(b));', /a has two drivers/],
  ["inv1 u (.y(1'b0), .a(b));", /connected to a constant/],
])('%s is refused', (body, message) => {
  expect(() => readVerilog(top(body), { cells })).toThrow(message);
});

test('BLIF has a model for each cell', () => {
  const blif = writeBlif(readVerilog(MAPPED, { cells }));
  expect(blif).toContain('# !a !b !x U0\n');
  expect(blif).toContain('.subckt celement2 a=a b=U0 y=x\n');
  expect(blif).toContain(
    '.model celement2\n.inputs a b\n.outputs y\n.names a b y y\n11- 1\n1-1 1\n-11 1\n.end',
  );
});

test('a wide gate becomes small tables with the same function', () => {
  const pairs = Array.from({ length: 40 }, (_, i) => [`p${i}`, `q${i}`]);
  const netlist: Netlist = readVerilog(
    `module m (input ${pairs.flat()}, output x);
    assign x = ~(${pairs.map(([p, q]) => `(${p} | ~${q})`).join(' & ')}); // Initial state: !x
    endmodule`,
  );
  const blif = writeBlif(netlist);
  expect(blif.length).toBeLessThan(10_000);
  const tables = blif.replace('\n.end\n', '').split('\n.names ').slice(1).reverse();
  for (const ones of [[], ...pairs, ...pairs.flat().map((net) => [net])]) {
    const high = new Set(ones);
    for (const [head, ...rows] of tables.map((table) => table.split('\n'))) {
      const nets = head.split(' ');
      const output = nets.pop()!;
      if (rows.some((row) => nets.every((net, i) => row[i] !== (high.has(net) ? '0' : '1'))))
        high.add(output);
    }
    expect(high.has('x')).toBe(holds(netlist.gates[0].expression, new Set(ones)));
  }
});
