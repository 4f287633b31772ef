import {
  countLiterals,
  defaultLibrary,
  type Expression,
  type Netlist,
  netsIn,
  readGenlib,
  writeExpression,
  writeVerilog,
} from '@stgkit/circuit';
import { generate } from '@stgkit/handshake';
import { runSynthesis } from '@stgkit/orchestrator';
import { netsNotReset } from '@stgkit/synthesis';
import { cycle, mutex, qr42, randomStg, stgOf, vmeRead } from '@stgkit/testing';
import { verifyCircuit } from '@stgkit/verification';

const specs = [
  vmeRead(),
  qr42(),
  cycle('a+ x+ a- y+ a+ x- a- y-', ['a']),
  ...[0, 1, 2, 3, 4, 5].map((seed) => randomStg(seed, { handshakes: 2 })),
];
const proved = { verification: { verdict: 'proved' } };

const wideC = (width: number) => {
  const inputs = Array.from({ length: width }, (_, i) => `a${i}`);
  const arcs = inputs.map((a) => `${a}+ c+\nc+ ${a}-\n${a}- c-\nc- ${a}+`).join('\n');
  return stgOf(
    `.inputs ${inputs.join(' ')}\n.outputs c\n.graph\n${arcs}\n.marking {${inputs.map((a) => `<c-,${a}+>`).join('')}}`,
  );
};

function valueOf(expression: Expression, high: string[]): boolean {
  if (expression.op === 'constant') return expression.value;
  if (expression.op === 'net') return high.includes(expression.name);
  if (expression.op === 'not') return !valueOf(expression.operand, high);
  return expression.operands[expression.op === 'and' ? 'every' : 'some']((part) => valueOf(part, high));
}

describe('C-element styles', () => {
  const holders = ({ gates }: Netlist) =>
    gates.filter((gate) => netsIn(gate.expression).includes(gate.output));

  test('in gc, every gate that holds state has a set and a reset network', async () => {
    for (const spec of specs) {
      const result = await runSynthesis(spec, { style: 'gc' });
      expect(result).toMatchObject(proved);
      for (const gate of holders(result.netlist))
        expect(writeVerilog({ ...result.netlist, gates: [gate] })).toMatch(
          /assign (\w+) = \(.*\) \| \1 & ~\(.*\);/,
        );
    }
  });

  test('in standard-c, only two-input C-elements hold state', async () => {
    for (const spec of [...specs, wideC(16)]) {
      const result = await runSynthesis(spec, { style: 'standard-c' });
      expect(result).toMatchObject(proved);
      for (const { expression } of holders(result.netlist)) expect(netsIn(expression)).toHaveLength(5);
    }
  });
});

describe('mapping', () => {
  const cells = defaultLibrary();

  test('every gate is a cell or a wire, and a fast inverter has one reader', async () => {
    for (const spec of [...specs, generate('par', [4]), mutex(2)]) {
      const result = await runSynthesis(spec, { cells });
      expect(result).toMatchObject(proved);
      const { gates } = result.netlist;
      for (const { output, instance, expression, fast } of gates) {
        if (!instance) expect(expression.op).toBe('net');
        if (fast) expect(gates.filter((gate) => netsIn(gate.expression).includes(output))).toHaveLength(1);
      }
    }
  });

  test('a gate that is wider than any cell is split', async () => {
    const result = await runSynthesis(wideC(6), { cells });
    expect(result).toMatchObject(proved);
    expect(result.netlist.gates.length).toBeGreaterThan(1);
  });

  test('a gate that cannot be mapped is named, and there is no circuit', async () => {
    const poor = readGenlib('GATE inv 1 y=!a; PIN * INV 1 1 1 1 1 1').cells;
    const result = await runSynthesis(wideC(2), { cells: poor });
    expect(result.verification).toMatchObject({
      verdict: 'undecided',
      limit: expect.stringContaining('of c '),
    });
    expect(result.netlist).toBeUndefined();
  });
});

describe('reset', () => {
  test.each([
    { reset: 'high' },
    { reset: 'low', style: 'gc' },
    { reset: 'high', style: 'standard-c' },
    { reset: 'low', cells: defaultLibrary() },
  ] as const)('brings every net to its initial value, and then changes nothing (%#)', async (options) => {
    for (const spec of specs) {
      const result = await runSynthesis(spec, options);
      expect(result).toMatchObject(proved);
      expect(netsNotReset(result.netlist, result.reset)).toEqual([]);
    }
  });

  test('reaches no gate that the inputs decide, and each one that it reaches needs it', async () => {
    expect((await runSynthesis(wideC(2), { reset: 'high' })).reset.gates).toEqual([]);
    const plain = (await runSynthesis(specs[2])).netlist;
    const { netlist, reset } = await runSynthesis(specs[2], { reset: 'high' });
    expect(reset.gates).not.toEqual([]);
    for (const spared of reset.gates) {
      const gates = netlist.gates.map((gate, i) => (gate.output === spared ? plain.gates[i] : gate));
      expect(netsNotReset({ ...netlist, gates }, reset)).not.toEqual([]);
    }
  });
});

describe('two-level covers', () => {
  const productsOf = ({ gates }: Netlist, output: string) =>
    writeExpression(gates.find((gate) => gate.output === output).expression)
      .split(' + ')
      .map((product) => product.split(' ').sort().join(' '))
      .sort();

  /** An AND gate for each product, and an OR gate. */
  function inSeparateGates(netlist: Netlist): Netlist {
    const high = [...netlist.initiallyHigh];
    const gates = netlist.gates.flatMap(({ output, expression }) => {
      if (expression.op !== 'or') return [{ output, expression }];
      const ands = [];
      const operands = expression.operands.map((product, i): Expression => {
        if (product.op !== 'and') return product;
        const name = `${output}_${i}`;
        ands.push({ output: name, expression: product });
        if (valueOf(product, high)) high.push(name);
        return { op: 'net', name };
      });
      return [...ands, { output, expression: { op: 'or', operands } }];
    });
    return { ...netlist, gates, initiallyHigh: high };
  }

  test('QR42 takes 12 literals, with static hazards', async () => {
    const { netlist, twoLevel } = await runSynthesis(qr42(), { style: 'two-level' });
    expect(countLiterals(netlist.gates)).toBe(12);
    expect(twoLevel.hazards.map(({ kind }) => kind)).toContain('static');
  });

  test("QR42 without static hazards has Chung and Kleeman's covers", async () => {
    const { netlist, twoLevel, verification } = await runSynthesis(qr42(), { style: 'hazard-free' });
    expect(verification.verdict).toBe('proved');
    expect(productsOf(netlist, 'b')).toEqual(["c x'", "c' x"]);
    expect(productsOf(netlist, 'x')).toEqual(['a x', "a' d", 'd x']);
    expect([
      ["a x'", "a' c", "c x'"],
      ["a x'", "a' c", 'b c'],
    ]).toContainEqual(productsOf(netlist, 'c'));
    expect(twoLevel.hazards.map(({ kind }) => kind)).not.toContain('static');
  });

  test('the verifier finds a fault in the separate gates only where a hazard is listed', async () => {
    const seen = new Set<string>();
    const more = Array.from({ length: 30 }, (_, seed) => randomStg(seed, { handshakes: 1 }));
    const selector = cycle('a+ b+ x+ a- b- x- c+ d+ x+ c- d- x-', ['a', 'b', 'c', 'd']);
    for (const spec of [...specs, ...more, selector, wideC(2)]) {
      const { netlist, twoLevel } = await runSynthesis(spec, { style: 'hazard-free', effort: 0 });
      expect(twoLevel.hazards.map(({ kind }) => kind)).not.toContain('static');
      seen.add(`${twoLevel.hazards.length > 0} ${verifyCircuit(spec, inSeparateGates(netlist)).verdict}`);
    }
    expect([...seen]).toEqual(expect.arrayContaining(['false proved', 'true refuted']));
    expect(seen).not.toContain('false refuted');
  });

  test('a gate that is too wide for a state graph is listed as not analysed', async () => {
    const { twoLevel } = await runSynthesis(wideC(16), { style: 'hazard-free', partition: 'single' });
    expect(twoLevel.unanalysed).toEqual(['c']);
  });
});
