import { countLiterals } from '@stgkit/circuit';
import { encodingMethods } from '@stgkit/encoding';
import { generate } from '@stgkit/handshake';
import { signalsOf } from '@stgkit/net';
import { runSynthesis } from '@stgkit/orchestrator';
import { randomStg, vmeRead } from '@stgkit/testing';

async function proved(spec, options = {}) {
  const result = await runSynthesis(spec, options);
  expect(result).toMatchObject({ verification: { verdict: 'proved' }, bisimulation: { verdict: 'proved' } });
  const driven = result.components.flatMap(({ stg }) => signalsOf(stg, 'output', 'internal'));
  const listed = [...signalsOf(spec, 'output', 'internal'), ...result.inserted.map(({ name }) => name)];
  expect(driven.sort()).toEqual(listed.sort());
  const roles = [...new Set(result.inserted.map(({ role }) => role))];
  return { ...result, roles, literals: countLiterals(result.netlist.gates) };
}

afterEach(() => jest.restoreAllMocks());

test('the finest partition costs no literals against the whole net', async () => {
  for (let seed = 0; seed < 6; seed++) {
    const spec = randomStg(seed, { handshakes: 2, dummies: seed % 2 === 0 });
    const whole = await proved(spec, { partition: 'single' });
    const finest = await proved(spec, { partition: 'finest' });
    expect(finest.literals).toBeLessThanOrEqual(whole.literals);
    expect(finest.components).toHaveLength(finest.inserted.length + signalsOf(spec, 'output').length);
  }
});

test('a pipeline shares state signals, unless communication or encoding by component is asked for', async () => {
  const spec = generate('art', [4, 4]);
  const shared = await proved(spec, { effort: 0.2 });
  expect(shared.roles).toEqual(['state']);
  for (const options of [{ csc: 'component' }, { remedy: 'communication' }]) {
    const apart = await proved(generate('seq', [3]), { partition: 'finest', effort: 0, ...options });
    expect(apart.roles).toContain('communication');
  }
});

test.each(Object.keys(encodingMethods))('the method %s serves any partition', async (csc) => {
  const encode = jest.spyOn(encodingMethods[csc], 'encode');
  for (const [partition, components] of [
    ['single', 1],
    ['finest', 4],
    [[['lds', 'd']], 2],
  ]) {
    const result = await proved(vmeRead(), { csc, partition });
    expect(result).toMatchObject({ roles: ['state'], notes: [], components: { length: components } });
  }
  expect(encode).toHaveBeenCalledTimes(3);
});

test('where a named method fails, the run goes on and says so', async () => {
  jest.spyOn(encodingMethods.projection, 'encode').mockResolvedValue({ encoded: false, reason: 'no luck' });
  const { notes } = await proved(vmeRead(), { csc: 'projection' });
  expect(notes).toEqual([expect.stringMatching(/projection.*no luck/)]);
});
