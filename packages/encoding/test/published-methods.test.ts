import { compose, FreshNames, signalsOf } from '@stgkit/net';
import { buildStateGraph, determinise, findCscConflicts } from '@stgkit/statespace';
import { cycle, irreducible, randomStg, vmeReadWithCsc } from '@stgkit/testing';
import { verifyComponents } from '@stgkit/verification';
import { ilp } from '../src/ilp';
import { sat } from '../src/modular';
import { modulesOf } from '../src/modular/module';

const call = (n) => cycle('gN+ rN+ aN+ rN- aN- dN+ gN- dN-'.replaceAll('N', n), [`g${n}`, `a${n}`]);
const graphOf = (stg) => determinise(buildStateGraph(stg).graph).graph;

/** The verifier refuses a delayed input. */
function expectProved(spec, result) {
  expect(result).toMatchObject({ encoded: true });
  expect(findCscConflicts(graphOf(result.stg))).toEqual([]);
  expect(verifyComponents(spec, [result.stg], { hide: result.inserted })).toMatchObject({
    verdict: 'proved',
  });
  expect(signalsOf(result.stg, 'internal')).toEqual([...signalsOf(spec, 'internal'), ...result.inserted]);
}

describe.each([ilp, sat])('$name', (method) => {
  test('gives each of two calls one signal, named from the given source', async () => {
    const spec = compose([call(0), call(1)]);
    const result = await method.encode(spec, { names: new FreshNames(['csc0']) });
    expectProved(spec, result);
    expect(result.inserted).toEqual(['csc1', 'csc2']);
  });

  test('leaves a specification with CSC as it is', async () => {
    expect(await method.encode(vmeReadWithCsc(), {})).toEqual({
      encoded: true,
      stg: vmeReadWithCsc(),
      inserted: [],
    });
  });

  test('refuses where only a delayed input would help', async () => {
    expect(await method.encode(irreducible(), {})).toEqual({
      encoded: false,
      reason: expect.stringContaining('input'),
    });
  });

  test('random specifications get CSC and keep their behaviour, the same way each time', async () => {
    let resolved = 0;
    for (let seed = 0; seed < 12; seed++) {
      const spec = randomStg(seed, { handshakes: 2, dummies: seed % 2 === 0 });
      const result = await method.encode(spec, {});
      if (!result.encoded) continue;
      expectProved(spec, result);
      if (result.inserted.length > 0 && resolved++ === 0)
        expect(await method.encode(spec, {})).toEqual(result);
    }
    expect(resolved).toBeGreaterThan(2);
  });
});

test('a module leaves out what is concurrent to its output', () => {
  const graph = graphOf(compose([call(0), call(1)]));
  const [smallest] = modulesOf(
    graph,
    graph.signals.findIndex(({ name }) => name === 'r0'),
  );
  expect(new Set(smallest.cover).size).toBeLessThanOrEqual(8);
});

test('sat keeps to its budget of states', async () => {
  expect(await sat.encode(call(0), { maxStates: 4 })).toMatchObject({ encoded: false });
});
