import { countLiterals } from '@stgkit/circuit';
import { generate } from '@stgkit/handshake';
import { signalsOf, StgBuilder } from '@stgkit/net';
import { runDecomposition, runSynthesis } from '@stgkit/orchestrator';
import { cycle, qr42, randomStg, vmeRead } from '@stgkit/testing';
import { verifyCircuit } from '@stgkit/verification';

const proved = { verification: { verdict: 'proved' }, bisimulation: { verdict: 'proved' } };

describe.each(['auto', 'communication', 'backtrack', 'merge'] as const)('with the remedy %s', (remedy) => {
  test('every implementable specification gets a proved circuit, and every inserted signal is listed', async () => {
    for (let seed = 0; seed < 6; seed++) {
      const spec = randomStg(seed, { handshakes: 2, dummies: seed % 2 === 0 });
      const result = await runSynthesis(spec, { partition: 'finest', remedy });
      expect(result).toMatchObject(proved);
      const driven = result.components.flatMap(({ stg }) => signalsOf(stg, 'output', 'internal'));
      expect(driven.sort()).toEqual(
        [...signalsOf(spec, 'output'), ...result.inserted.map((s) => s.name)].sort(),
      );
    }
  });
});

test('auto keeps a small controller whole and cuts a large one', async () => {
  expect((await runSynthesis(vmeRead())).components).toHaveLength(1);
  const large = await runSynthesis(generate('par', [9]));
  expect(large).toMatchObject(proved);
  expect(large.inserted.map((signal) => signal.role)).toContain('split');
  expect(countLiterals(large.netlist.gates)).toBeLessThan(16 * 8);
});

test('where a requested partition gives a component that is too large, the run cuts, and says so', async () => {
  const result = await runSynthesis(generate('par', [8]), { partition: 'single', maxStates: 5000 });
  expect(result.notes).toEqual([expect.stringContaining('pieces')]);
  expect(result).toMatchObject(proved);
});

test('an internal signal is no port, whichever components read it', async () => {
  for (const partition of ['single', 'finest'] as const) {
    const result = await runSynthesis(qr42(), { partition });
    expect(result).toMatchObject(proved);
    expect(result.netlist.outputs).toEqual(['b', 'c']);
  }
});

test('signals that never switch, or that nothing reads, keep their ports and values', async () => {
  const builder = StgBuilder.from(cycle('a+ x+ b- a- x- b+', ['a', 'b']));
  builder.addSignal('high', 'output', true);
  builder.addSignal('idle', 'input');
  const { netlist } = await runSynthesis(builder.build(), { partition: 'finest' });
  expect(netlist).toMatchObject({
    inputs: ['a', 'b', 'idle'],
    outputs: ['x', 'high'],
    initiallyHigh: ['b', 'high'],
  });
  expect(verifyCircuit(builder.build(), netlist).verdict).toBe('proved');
});

test('a budget that no component fits ends undecided, without a circuit', async () => {
  const result = await runSynthesis(vmeRead(), { maxStates: 3 });
  expect(result.verification.verdict).toBe('undecided');
  expect(result.netlist).toBeUndefined();
});

test('a fault of the specification ends either flow', async () => {
  for (const flow of [runSynthesis, runDecomposition]) {
    expect(await flow(cycle('a+ a+ x+ x-', ['a']))).toMatchObject({
      verification: { cause: 'inconsistent' },
      components: [],
    });
  }
});
