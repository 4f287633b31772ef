import { countLiterals } from '@stgkit/circuit';
import { generate } from '@stgkit/handshake';
import { signalsOf } from '@stgkit/net';
import { runSynthesis } from '@stgkit/orchestrator';
import { stgOf } from '@stgkit/testing';

const proved = { verification: { verdict: 'proved' }, bisimulation: { verdict: 'proved' } };
const fromPrefix = (result) => result.components.filter(({ method }) => method.includes('prefix'));
const upTo = (count) => Array.from({ length: count }, (_, i) => i);

function netOf(inputs, outputs, paths, marking) {
  const arcs = paths.flatMap((path) => {
    const nodes = path.split(' ');
    return nodes.slice(1).map((node, i) => `${nodes[i]} ${node}`);
  });
  return stgOf(`.inputs ${inputs.join(' ')}
.outputs ${outputs.join(' ')}
.graph
${[...new Set(arcs)].join('\n')}
.marking { ${marking.join(' ')} }`);
}

const wires = upTo(16).map((i) => `a${i}`);
const join = wires.map((a) => `c- ${a}+ c+ ${a}- c-`);
const joinMarking = wires.map((a) => `<c-,${a}+>`);

test.each(['auto', 'single'] as const)(
  'a wide C-element is one gate with the partition %s',
  async (partition) => {
    const result = await runSynthesis(netOf(wires, ['c'], join, joinMarking), { partition, maxStates: 2000 });
    expect(result).toMatchObject({ ...proved, components: [{ literals: 33 }] });
    expect(fromPrefix(result)).toHaveLength(1);
  },
);

test('pipelines with too many states stay whole', async () => {
  const result = await runSynthesis(generate('ppwkcsc', [3, 6]), { partition: 'single', maxStates: 1000 });
  expect(result).toMatchObject({ ...proved, components: [{ literals: 85 }] });
  expect(fromPrefix(result)).toHaveLength(1);
});

test('the other components still go through the remedies', async () => {
  const sequence = 'c+ r+ k+ r- k- done+';
  const paths = wires.flatMap((a) => [`done- ${a}+ c+`, `done+ ${a}- c-`]);
  const marking = wires.map((a) => `<done-,${a}+>`);
  const spec = netOf([...wires, 'k'], ['c', 'r', 'done'], [...paths, sequence, 'c- done-'], marking);
  const result = await runSynthesis(spec, { partition: 'finest', maxStates: 2000 });
  expect(result).toMatchObject(proved);
  expect(fromPrefix(result).map(({ stg }) => signalsOf(stg, 'output'))).toEqual([['c']]);
  expect(result.inserted).not.toEqual([]);
});

test('a wide component reads the signals that its projection lost', async () => {
  // The wires pulse twice in each cycle, and only the mode tells whose turn it is.
  const rounds = wires.flatMap((a) => [`m+ ${a}+ c+ ${a}- c-`, `m- ${a}+/1 d+ ${a}-/1 d-`]);
  const spec = netOf([...wires, 'm'], ['c', 'd'], [...rounds, 'c- m-', 'd- m+'], ['<d-,m+>']);
  const result = await runSynthesis(spec, { partition: 'finest', maxStates: 2000 });
  expect(result).toMatchObject(proved);
  expect(fromPrefix(result)).toHaveLength(2);
  expect(result.steps).toContainEqual({
    remedy: 'backtrack',
    outputs: ['c'],
    signals: expect.arrayContaining(['m']),
  });
});

test('a wide component without CSC ends at the limit', async () => {
  const pulses = wires.map((a) => `c- ${a}+ ${a}- c+`);
  const result = await runSynthesis(netOf(wires, ['c'], [...pulses, 'c+ c-'], joinMarking), {
    maxStates: 2000,
  });
  expect(result.verification.verdict).toBe('undecided');
  expect(result.netlist).toBeUndefined();
});

test('a dual-rail FIFO, whose own prefix is exponential, stays whole', async () => {
  const depth = 20;
  const stage = (i) =>
    ['t', 'f'].flatMap((rail) => [
      `idle${i} ${rail}${i}+ ${rail}${i + 1}+ full${i} k${i}+ held${i} ${rail}${i}- ${rail}${i + 1}- void${i} k${i}- idle${i}`,
      ...(i > 0 ? [] : [`${rail}0+ ${rail}0-`]),
    ]);
  const sink = ['t', 'f'].map((rail) => `idle ${rail}${depth}+ full k+ held ${rail}${depth}- void k- idle`);
  const outputs = upTo(depth).flatMap((i) => [`k${i}`, `t${i + 1}`, `f${i + 1}`]);
  const marking = [...upTo(depth).map((i) => `idle${i}`), 'idle'];
  const spec = netOf(['t0', 'f0', 'k'], outputs, [...upTo(depth).flatMap(stage), ...sink], marking);
  const result = await runSynthesis(spec, { partition: 'single', maxStates: 5000 });
  expect(result.components).toMatchObject([{ method: expect.stringContaining('a prefix for each output') }]);
  expect(countLiterals(result.netlist.gates)).toBe(12 * depth);
  expect(result).toMatchObject(proved);
});
