import { decompose, parsePartition, partition, strategies } from '@stgkit/decomposition';
import { signalsOf, type Stg } from '@stgkit/net';
import { cycle, empty, mutex, qr42, randomStg, stgOf, vmeRead } from '@stgkit/testing';
import { verifyComponents } from '@stgkit/verification';

const net = (header: string, graph: string, marking: string) =>
  stgOf(`${header}; .graph; ${graph}; .marking { ${marking} }`.replaceAll('; ', '\n'));
const inputsOf = (stg: Stg, output: string) =>
  signalsOf(decompose(stg, [{ outputs: [output] }]).components[0].stg, 'input');

/** A dual-rail pipeline in which only the first stage remembers the rail. */
function pipeline(stages: number): Stg {
  const lines = ['t0+ t0-', 'f0+ f0-'];
  const outputs: string[] = [];
  const marking: string[] = [];
  for (let i = 0; i <= stages; i++) {
    const next = Math.min(i + 1, stages);
    for (const rail of ['t', 'f']) {
      lines.push(`free${i} ${rail}${i}+`, `${rail}${next}+ full${i}`);
      lines.push(`held${i} ${rail}${i}-`, `${rail}${next}- empty${i}`);
      if (i < stages) lines.push(`${rail}${i}+ ${rail}${next}+`, `${rail}${i}- ${rail}${next}-`);
    }
    lines.push(`full${i} k${i}+`, `k${i}+ held${i}`, `empty${i} k${i}-`, `k${i}- free${i}`);
    if (i < stages) outputs.push(`k${i} t${next} f${next}`);
    marking.push(`free${i}`);
  }
  return net(`.inputs t0 f0 k${stages}; .outputs ${outputs.join(' ')}`, lines.join('; '), marking.join(' '));
}

describe.each(Object.values(strategies))('$name', (strategy) => {
  function expectCorrect(stg: Stg) {
    const { components } = decompose(stg, partition(stg, 'finest'), { strategy });
    const parts = components.map((component) => component.stg);
    const verdict = verifyComponents(stg, parts, { hide: signalsOf(stg, 'internal') });
    expect({ name: stg.name, ...verdict }).toMatchObject({ name: stg.name, verdict: 'proved' });
    return components;
  }

  test('decomposes the named nets', () => [vmeRead(), qr42(), empty()].forEach(expectCorrect));

  test('decomposes random controllers', () => {
    let backtracked = 0;
    for (let seed = 0; seed < 120; seed++) {
      const components = expectCorrect(
        randomStg(seed, { dummies: seed % 2 === 0, handshakes: 2 + (seed % 4) }),
      );
      backtracked += components.filter((component) => component.backtracked.length > 0).length;
    }
    expect(backtracked).toBeGreaterThan(0);
  });

  test("a pipeline's components do not grow with its length", () => {
    const sizes = expectCorrect(pipeline(5)).map((component) => component.stg.signals.length);
    expect(Math.max(...sizes)).toBeLessThanOrEqual(4);
  });

  test('keeps the signal that tells two equal edges apart', () => {
    const graph = 'p a+ b+; a+ c+; b+ c+/1; c+ x+; c+/1 y+';
    const [x] = expectCorrect(net('.inputs a b c; .outputs x y', graph, 'p'));
    expect(x.backtracked).toHaveLength(1);
  });

  test.each([
    ['two equal edges', 'p a+ a+/1; a+ c+; c+ x+; a+/1 b+; b+ c+/1; c+/1 y+'],
    ['a dummy', 'p e a+/1; e q(2); q a+(2); a+ c+; c+ x+; a+/1 b+; b+ c+/1; c+/1 y+'],
  ])('keeps the signal that reveals a choice made by %s', (_, graph) => {
    const [x] = expectCorrect(net('.inputs a b c; .outputs x y; .dummy e', graph, 'p'));
    expect(x.backtracked).toContain('b');
  });

  test('finds triggers through a dummy that stays', () => {
    const graph = 'a~ p(2); p e(2); e x~; x~ b~; b~ a~';
    const [x] = expectCorrect(net('.inputs a b; .outputs x; .dummy e', graph, '<b~,a~>'));
    expect(signalsOf(x.stg, 'input')).toEqual(['a']);
  });

  test('an output that never switches reads nothing', () => {
    const [, z] = expectCorrect(net('.inputs a; .outputs x z', 'a~ x~; x~ a~', '<x~,a~>'));
    expect(z.stg).toMatchObject({ signals: [{ name: 'z' }], transitions: [] });
  });
});

test('a component has its triggers, and what its block asks for', () => {
  const stg = cycle('a+ x+ b+ y+ a- x- b- y-', ['a', 'b']);
  expect(inputsOf(stg, 'y')).toEqual(['b']);
  const [component] = decompose(stg, [{ outputs: ['y'], inputs: ['x'] }]).components;
  expect(signalsOf(component.stg, 'input')).toEqual(['x', 'b']);
  expect(component.backtracked).toEqual([]);
  expect(() => decompose(stg, [{ outputs: ['y'], inputs: ['z'] }])).toThrow('z, but there is no such signal');
});

test('toggled signals keep their initial values', () => {
  const stg = net('.inputs a; .outputs x; .initial state a !x', 'a~ x~; x~ a~', '<x~,a~>');
  const [{ stg: component }] = decompose(stg, partition(stg, 'finest')).components;
  expect(component.signals.map((signal) => signal.initial)).toEqual([true, false]);
});

describe('partition', () => {
  test('gives unlisted outputs a block each', () => {
    expect(partition(qr42(), [['x', 'b']])).toEqual([{ outputs: ['x', 'b'] }, { outputs: ['c'] }]);
    expect(partition(qr42(), 'single')).toEqual([{ outputs: ['b', 'c', 'x'] }]);
    expect(partition(empty(), 'single')).toEqual([]);
  });

  test('only a feasible one joins outputs in structural conflict', () => {
    expect(partition(mutex(2), 'finest')).toHaveLength(2);
    expect(partition(mutex(2), 'finest', { feasibility: 'feasible' })).toEqual([{ outputs: ['g1', 'g2'] }]);
  });

  test.each([
    [[['z']], 'z, but there is no such signal'],
    [[['a']], 'the input a'],
    [[['b'], ['b']], 'b twice'],
  ])('refuses %j', (blocks, message) => expect(() => partition(qr42(), blocks)).toThrow(message));

  test('is read a block a line', () => {
    expect(parsePartition('# blocks\r\nx y # two\n\n z\n')).toEqual([['x', 'y'], ['z']]);
    expect(() => parsePartition('x\ny x', { file: 'f' })).toThrow(
      'f:2:3: x is already in the block on line 1',
    );
  });
});
