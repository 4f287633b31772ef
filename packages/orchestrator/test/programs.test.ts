// Random programs whose forks end inside the arms of branches, where the verifier leans on its invariants of joins.
import { generate, type Program } from '@stgkit/handshake';
import { StgBuilder } from '@stgkit/net';
import { runSynthesis } from '@stgkit/orchestrator';
import { verifyCircuit } from '@stgkit/verification';
import { controllerOf } from '../../handshake/src/controller';

test('a large one is proved', async () => {
  const { verification } = await runSynthesis(generate('ctrl', [100, 1]), { effort: 0 });
  expect(verification.verdict).toBe('proved');
});

test('an output that waits for a concurrent branch is missing, whichever edges it waits for', async () => {
  const [a, b, c, z] = [...'abcz'].map((channel): Program => ({ kind: 'handshake', channel }));
  const branch: Program = {
    kind: 'branch',
    guard: 'g',
    ifTrue: { kind: 'parallel', parts: [a, b] },
    ifFalse: c,
  };
  const spec = controllerOf('spec', { kind: 'parallel', parts: [branch, z] });
  for (const inFork of ['a_req-', 'a_ack-', 'b_ack-']) {
    for (const [inOtherArm, output] of [
      ['c_ack-', 'z_req+'],
      ['c_ack-', 'z_req-'],
      ['c_req+', 'z_req-'],
    ]) {
      const ordered = StgBuilder.from(spec);
      const late = ordered.addPlace('late');
      for (const transition of [inFork, inOtherArm]) ordered.produce(transition, late);
      ordered.consume(output, late);
      const { netlist } = await runSynthesis(ordered.build(), { effort: 0 });
      expect(verifyCircuit(spec, netlist, { conformance: true }).verdict).toBe('proved');
      expect(verifyCircuit(spec, netlist)).toMatchObject({ verdict: 'refuted', cause: 'missing output' });
    }
  }
});
