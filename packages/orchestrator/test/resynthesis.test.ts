import { countLiterals } from '@stgkit/circuit';
import { generateNetlist, type HandshakeNetlist } from '@stgkit/handshake';
import { runResynthesis } from '@stgkit/orchestrator';
import { verifyCircuit } from '@stgkit/verification';

/** Each line is a kind and its ports, where a comma makes an array. */
function design(...lines: string[]): HandshakeNetlist {
  const components = lines.map((line, i) => {
    const [kind, ...ports] = line.split(' ');
    return {
      name: `${kind}_${i}`,
      kind,
      parameters: [],
      ports: ports.map((port) => (port.includes(',') ? port.split(',') : port)),
    };
  });
  return { name: 'design', ports: [], channels: [], components };
}

async function proved(netlist: HandshakeNetlist, options = {}) {
  const result = await runResynthesis(netlist, options);
  expect(result.verification.verdict).toBe('proved');
  for (const { spec, before, circuit } of result.clusters) {
    for (const gates of [before, circuit]) expect(verifyCircuit(spec, gates).verdict).toBe('proved');
    expect(countLiterals(circuit.gates)).toBeLessThanOrEqual(countLiterals(before.gates));
  }
  return result;
}

test('a tree becomes one cluster, a fifth smaller than its components', async () => {
  const { clusters } = await proved(generateNetlist('multipar', [2]));
  expect(clusters).toHaveLength(1);
  expect(countLiterals(clusters[0].circuit.gates)).toBeLessThanOrEqual(
    0.8 * countLiterals(clusters[0].before.gates),
  );
});

test.each([1, 2])('the random program of seed %i is resynthesised', async (seed) => {
  expect((await proved(generateNetlist('ctrl', [10, seed]))).clusters).not.toEqual([]);
});

test('the bound holds', async () => {
  const { clusters } = await proved(generateNetlist('multiseq', [3]), { maxComponents: 3 });
  expect(Math.max(...clusters.map(({ protocols }) => protocols.length))).toBe(3);
});

test.each([
  ['a halt after a step', ['Sequence go a,b', 'Halt b']],
  ['a halt in a branch', ['Concur go a,b', 'Halt b', 'Continue a']],
  ['a step after a loop', ['Sequence go a,b', 'Loop a c', 'Fetch b i o']],
  ['loops that meet', ['WireFork go a,b', 'Loop a c', 'Loop b d', 'Sequence c e,x', 'Passivator e,d']],
  ['a wire fork whose branches end', ['WireFork go a,b', 'Continue a', 'Fetch b i o']],
  ['a selection', ['Loop go a', 'DecisionWait a x,y b,c', 'Continue b', 'Sequence c d,e']],
])('%s is one proved cluster', async (_, lines) => {
  expect((await proved(design(...lines))).clusters).toHaveLength(1);
});

test.each([
  ['alone', ['Sequence go a,b,c', 'Passivator b,c']],
  ['beside a halt', ['WireFork go x,y', 'Halt x', 'Sequence y a,b,c', 'Synch b,c d']],
  ['beside a running loop', ['Concur go x,y', 'Loop x z', 'Sequence y a,b,c', 'Passivator b,c']],
])('a true deadlock is refused %s', async (_, lines) => {
  const { verification, clusters } = await runResynthesis(design(...lines));
  expect(verification).toMatchObject({ cause: 'deadlock', trace: expect.arrayContaining(['a_ack-']) });
  expect(clusters).toEqual([]);
});

test('a Call with a caller outside is split off, and the note says why', async () => {
  const { clusters, notes } = await proved(design('Sequence go a,b', 'Call b,x c'));
  expect(clusters.map(({ protocols }) => protocols.length)).toEqual([1, 1]);
  expect(notes).toEqual([expect.stringContaining('were split')]);
});

test('a channel with two active ends is refused', async () => {
  await expect(runResynthesis(design('Loop a c', 'Loop b c'))).rejects.toThrow(
    'Loop_0 and Loop_1 both drive c_req',
  );
});
