import { decompose, type DecomposeOptions, partition, strategies } from '@stgkit/decomposition';
import { signalsOf, type Stg } from '@stgkit/net';
import { checkStg } from '@stgkit/statespace';
import { qr42, randomStg, stgOf, vmeRead } from '@stgkit/testing';
import { verifyComponents } from '@stgkit/verification';

const net = (header: string, graph: string, marking: string) =>
  stgOf(`${header}; .graph; ${graph}; .marking { ${marking} }`.replaceAll('; ', '\n'));

function proved(stg: Stg, options: DecomposeOptions = {}) {
  const result = decompose(stg, partition(stg, 'finest'), { strategy: strategies.smd, ...options });
  const parts = result.components.map((component) => component.stg);
  const verdict = verifyComponents(stg, parts, { hide: signalsOf(stg, 'internal') });
  expect({ name: stg.name, ...verdict }).toMatchObject({ name: stg.name, verdict: 'proved' });
  return { ...result, methods: result.components.map((component) => component.method) };
}

test('marked graphs need no fallback', () => {
  for (const stg of [vmeRead(), qr42()]) expect(new Set(proved(stg).methods)).toEqual(new Set(['smd']));
});

test('random controllers decompose correctly, nearly all through subnets', () => {
  const methods: string[] = [];
  for (let seed = 1000; seed < 1150; seed++) {
    methods.push(...proved(randomStg(seed, { dummies: seed % 2 === 0, handshakes: 2 + (seed % 5) })).methods);
  }
  expect(methods.filter((method) => method === 'smd').length).toBeGreaterThan(0.9 * methods.length);
});

test('the branches that do not matter are never contracted', () => {
  const branches = [...Array(6).keys()];
  const graph = branches.map(
    (i) => `r+ a${i}+; a${i}+ b${i}+; b${i}+ r-; r- a${i}-; a${i}- b${i}-; b${i}- r+`,
  );
  const names = branches.map((i) => `a${i} b${i}`).join(' ');
  const stg = net(`.outputs r ${names}`, graph.join('; '), branches.map((i) => `<b${i}-,r+>`).join(' '));
  const work = (strategy: typeof strategies.smd) =>
    decompose(stg, [{ outputs: ['b0'] }], { strategy }).statistics.contractions;
  expect(work(strategies.basic)).toBe(22);
  expect(work(strategies.smd)).toBeLessThanOrEqual(6);
});

test('a level that only other outputs sample is left out', () => {
  // z follows the clock on either branch. Contraction alone cannot remove the level c.
  const level = 'low c+ s+; c+ high; high c- t+; c- low; s+ low; t+ high';
  const graph = `${level}; p s+ t+; s+ s-; t+ t-; s- q; t- q; q k+; k+ z+; z+ k-; k- z-; z- p`;
  const stg = net('.inputs c s t k; .outputs z', graph, 'p low');
  const [z] = proved(stg).components;
  expect([z.method, signalsOf(z.stg, 'input')]).toEqual(['smd', ['k']]);
  expect(proved(stg, { strategy: strategies.tree }).components[0].backtracked).not.toEqual([]);
});

test('a choice that cannot be hidden keeps the component determinate', () => {
  const graph =
    'p e+ f+; e+ e- q; f+ f- r; q f+; r e+; e- a+; a+ x+; x+ a-; a- x-; x- p; ' +
    'f- a+/1; a+/1 y+; y+ a-/1; a-/1 y-; y- p';
  const { components, methods } = proved(net('.inputs a e f; .outputs x y', graph, 'p r'));
  expect(methods).toEqual(['smd', 'smd']);
  for (const { stg } of components) {
    const { properties } = checkStg(stg);
    expect(properties.find(({ property }) => property === 'output-determinate')!.result.verdict).toBe(
      'proved',
    );
  }
});

test('only the blocks outside the cover fall back, and say why', () => {
  const graph = 'a+ x+; x+ a-; a- x-; x- a+; b~ y~; y~ b~ p; p c~; c~ q; q y~';
  const stg = net('.inputs a b c; .outputs x y', graph, '<x-,a+> <y~,b~> q=2');
  expect(proved(stg).methods).toEqual([
    'smd',
    expect.stringMatching(/^tree \(smd does not apply: y~? waits for q, and no SCSM through it was found\)$/),
  ]);
});

test('an output behind a dummy that stays falls back', () => {
  const stg = net('.inputs a b; .outputs x; .dummy e', 'p e b~; e q; b~ q; q x~; x~ a~; a~ p', 'p');
  const { components } = decompose(stg, partition(stg, 'finest'), { strategy: strategies.smd });
  expect(components[0].method).toMatch(/^tree \(smd does not apply: .* depends on the dummy e\)$/);
});

test('the auto-conflict policy holds for the subnets', () => {
  const graph = 'p e+ f+; e+ a+; a+ e-; e- q; f+ a+/1; a+/1 f-; f- q; q b+; b+ x+; x+ a-; a- b-; b- x-; x- p';
  const stg = net('.inputs a b e f; .outputs x', graph, 'p');
  const autoConflicts = jest.fn(() => false);
  const { components } = decompose(stg, [{ outputs: ['x'], inputs: ['a'] }], {
    strategy: strategies.smd,
    autoConflicts,
  });
  expect(components[0].method).toBe('smd');
  expect(autoConflicts).toHaveBeenCalled();
});

test('a subnet that is inconsistent on its own is widened', () => {
  // Only the regulation circle q, r makes the rising and the falling branch take turns.
  const graph = 'p e~ f~; e~ a+ q; a+ x+; x+ p; f~ a- r; a- x-; x- p; r e~; q f~';
  const { components, methods, statistics } = proved(net('.inputs a e f; .outputs x', graph, 'p r'));
  expect(methods).toEqual(['smd']);
  expect(statistics.backtracks).toBeGreaterThan(0);
  expect(checkStg(components[0].stg).verdict).toBe('proved');
});
