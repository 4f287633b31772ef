import { generate } from '@stgkit/handshake';
import { compose, FreshNames, signalsOf, withKind } from '@stgkit/net';
import { buildStateGraph, checkStg } from '@stgkit/statespace';
import { findSupports } from '@stgkit/statespace/internal';
import { cycle, irreducible, randomStg, vmeReadWithCsc } from '@stgkit/testing';
import { verifyComponents } from '@stgkit/verification';
import { encodingMethods } from '../src';
import { applyInsertion } from '../src/net-insertion';
import { reencode } from '../src/projection/reencode';
import { windowAround } from '../src/projection/window';
import { WindowSolver } from '../src/projection/window-solver';

const { projection } = encodingMethods;

/** Encodes, and has the other packages judge the result. The verifier refuses a delayed input. */
async function proved(stg, options = {}) {
  const result = await projection.encode(stg, options);
  if (!result.encoded) throw new Error(result.reason);
  expect(findSupports(result.stg, signalsOf(result.stg, 'output', 'internal'))).toHaveProperty('supports');
  expect(verifyComponents(stg, [result.stg], { hide: result.inserted })).toMatchObject({ verdict: 'proved' });
  expect(signalsOf(result.stg, 'internal')).toEqual([...signalsOf(stg, 'internal'), ...result.inserted]);
  return result;
}

const isLarge = (stg, maxStates = 200) => !buildStateGraph(stg, { maxStates }).graph;
const call = (n) => cycle('gN+ rN+ aN+ rN- aN- dN+ gN- dN-'.replaceAll('N', n), [`g${n}`, `a${n}`]);
const calls = (count) => compose(Array.from({ length: count }, (_, n) => call(n)));
const contextFor = (stg) => {
  const names = FreshNames.beside(stg);
  return { solver: new WindowSolver(0), freshName: () => names.numbered('new') };
};

test('random specifications that need projecting get CSC, and keep their behaviour', async () => {
  const specs = Array.from({ length: 40 }, (_, seed) =>
    randomStg(seed, { handshakes: 5, dummies: seed % 2 === 0 }),
  );
  let inserted = 0;
  for (const spec of specs.filter((stg) => isLarge(stg)).slice(0, 6)) {
    inserted += (await proved(spec, { effort: 0 })).inserted.length;
  }
  expect(inserted).toBeGreaterThan(0);
});

test('a net far beyond a state graph gets one signal for each conflict, and a support for each gate', async () => {
  const { stg, inserted, logic } = await proved(calls(14), { effort: 0.1 });
  expect(inserted).toHaveLength(14);
  expect([...logic.supports.keys()].sort()).toEqual(signalsOf(stg, 'output', 'internal').sort());
});

test('a pipeline whose stages are the environment in turn has no input delayed', async () => {
  const pipeline = generate('art', [3, 4]);
  const names = signalsOf(pipeline, 'output');
  const { stg } = await proved(withKind(pipeline, [names[2], names[6], names[10]], 'input'), { effort: 0.2 });
  expect(checkStg(stg)).toMatchObject({ verdict: 'proved' });
});

test('the result is the same each time, with names from the given source', async () => {
  const run = () => projection.encode(calls(3), { names: new FreshNames(['csc0']), effort: 0.1 });
  expect(await run()).toMatchObject({ inserted: ['csc1', 'csc2', 'csc3'] });
  expect(await run()).toEqual(await run());
});

test('a net with CSC gains nothing', async () => {
  expect((await proved(vmeReadWithCsc())).inserted).toEqual([]);
});

test('an irreducible conflict and a bad effort are refused', async () => {
  const result = await projection.encode(compose([irreducible(), calls(5)]), { effort: 0 });
  expect(result).toEqual({ encoded: false, reason: expect.stringContaining('conflict of x') });
  await expect(projection.encode(call(0), { effort: -1 })).rejects.toThrow('effort');
});

test('re-encoding drops a needless signal', () => {
  const spec = call(0);
  const context = contextFor(spec);
  const window = windowAround(spec, ['r0', 'd0'], { states: 100, settled: new Set() });
  const twice = [0, 1].map(() => context.solver.solve(window, context.freshName));
  const start = { stg: twice.reduce(applyInsertion, spec), groups: twice.map(({ signals }) => signals) };
  expect(reencode(start, 1, context).groups.flat()).toHaveLength(1);
});
