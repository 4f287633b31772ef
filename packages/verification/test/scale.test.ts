import { verifyCircuit } from '../src';
import { choicesInParallel, design, gate } from './designs';
import { droppedLiterals } from './mutants';
import { circuitFaults, isFaultless } from './simulator';
import { stgOf } from '@stgkit/testing';

test('twenty-four parallel branches that end in choices take a few states each', () => {
  const { spec, netlist } = choicesInParallel(Array(24).fill(1));
  const result = verifyCircuit(spec, netlist, { maxStates: 3000 });
  expect(result).toMatchObject({ verdict: 'proved', method: expect.stringContaining('invariants of joins') });
});

test.each([0, 1, 2, 3])("an output that waits for branch %i's last input is missing", (i) => {
  const { spec, netlist } = choicesInParallel([1, 1, 1, 1]);
  const j = (i + 2) % 4;
  const latch = gate(`over = ${['x0_2', 'y0_2', 'x2_4', 'y2_4'][i]} + go over`);
  const delayed = gate(`r${j}_1 = o${j}_0 !s${j}_1 over`);
  const gates = [...netlist.gates.map((g) => (g.output === delayed.output ? delayed : g)), latch];
  const result = verifyCircuit(spec, { ...netlist, gates });
  expect(result).toMatchObject({ verdict: 'refuted', cause: 'missing output' });
  expect(circuitFaults(spec, { ...netlist, gates }, result.trace)).toContain('missing output');
});

test('each dropped literal is refuted with a trace that replays, unless a plain search finds no fault either', () => {
  const { spec, netlist } = choicesInParallel([0, 1]);
  for (const mutant of droppedLiterals(netlist)) {
    const result = verifyCircuit(spec, mutant);
    if (result.verdict === 'refuted')
      expect(circuitFaults(spec, mutant, result.trace)).toContain(result.cause);
    else expect([result.verdict, isFaultless(spec, mutant)]).toEqual(['proved', true]);
  }
});

test.each([0, 7, 15])('a trace leaves out the branches that a fault in branch %i does not depend on', (i) => {
  const { spec, netlist } = choicesInParallel(Array(16).fill(1));
  const stuck = gate(`r${i}_1 = o${i}_0`);
  const mutant = { ...netlist, gates: netlist.gates.map((g) => (g.output === stuck.output ? stuck : g)) };
  const { trace, cause } = verifyCircuit(spec, mutant);
  expect(circuitFaults(spec, mutant, trace)).toContain(cause);
  expect(trace.filter((edge) => /^[ratf]\d/.test(edge) && !edge.startsWith(`${edge[0]}${i}_`))).toEqual([]);
});

test('a gate may have very many inputs', () => {
  const names = Array.from({ length: 100 }, (_, i) => `a${i}`);
  const arcs = names.map((a) => `${a}+ x+\nx+ ${a}-\n${a}- x-\nx- ${a}+`).join('\n');
  const marking = names.map((a) => `<x-,${a}+>`).join(' ');
  const spec = stgOf(`.inputs ${names.join(' ')}\n.outputs x\n.graph\n${arcs}\n.marking { ${marking} }`);
  const { netlist } = design(spec, [`x = ${names.join(' ')} + x ${names.join(' + x ')}`]);
  expect(verifyCircuit(spec, netlist).verdict).toBe('proved');
});

test('dummies in a ring that waits for signals leave the marking certain', () => {
  const branches = Array.from({ length: 24 }, (_, i) => i);
  const arcs = branches.map(
    (i) => `a+ e${i}\ne${i} x${i}+ f${i}\nx${i}+ f${i}\nf${i} e${i} a-\na- x${i}-\nx${i}- a+`,
  );
  const { spec, netlist } = design(
    stgOf(`.inputs a
.outputs ${branches.map((i) => `x${i}`).join(' ')}
.dummy ${branches.map((i) => `e${i} f${i}`).join(' ')}
.graph
${arcs.join('\n')}
.marking { ${branches.map((i) => `<f${i},e${i}> <x${i}-,a+>`).join(' ')} }`),
    branches.map((i) => `x${i} = a`),
  );
  expect(verifyCircuit(spec, netlist, { maxStates: 100 }).verdict).toBe('proved');
});

describe('independent parts cost the sum of their states', () => {
  const range = (count: number) => Array.from({ length: count }, (_, i) => i);

  test('toggling buffers', () => {
    const all = range(12);
    const spec = stgOf(`.inputs ${all.map((i) => `a${i}`).join(' ')}
.outputs ${all.map((i) => `x${i}`).join(' ')}
.graph
${all.map((i) => `a${i} x${i}\nx${i} a${i}`).join('\n')}
.marking { ${all.map((i) => `<x${i},a${i}>`).join(' ')} }`);
    const { netlist } = design(
      spec,
      all.map((i) => `x${i} = a${i}`),
    );
    expect(verifyCircuit(spec, netlist, { maxStates: 50 }).verdict).toBe('proved');
  });

  test('a wide C-element beside a sequence', () => {
    const names = range(24).map((i) => `a${i}`);
    const spec = stgOf(`.inputs r ${names.join(' ')}
.outputs x y z
.graph
${names.map((a) => `${a}+ x+\nx+ ${a}-\n${a}- x-\nx- ${a}+`).join('\n')}
r+ y+\ny+ z+\nz+ r-\nr- y-\ny- z-\nz- r+
.marking { <z-,r+> ${names.map((a) => `<x-,${a}+>`).join(' ')} }`);
    const { netlist } = design(spec, [`x = ${names.join(' ')} + x ${names.join(' + x ')}`, 'y = r', 'z = y']);
    expect(verifyCircuit(spec, netlist, { maxStates: 100 }).verdict).toBe('proved');
  });
});
