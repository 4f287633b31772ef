// Random programs whose forks end inside the arms of branches, where the verifier leans on its invariants of joins.
import { generate } from '@stgkit/handshake';
import type { Stg } from '@stgkit/net';
import { runSynthesis } from '@stgkit/orchestrator';
import { verifyCircuit } from '@stgkit/verification';

test('a large one is proved', async () => {
  const { verification } = await runSynthesis(generate('ctrl', [100, 1]), { effort: 0 });
  expect(verification.verdict).toBe('proved');
});

test('where a join of the specification waits for one branch less, the reduced and the full search agree', async () => {
  const without = (stg: Stg, name: string): Stg => ({
    ...stg,
    places: stg.places.filter((place) => place.name !== name),
    transitions: stg.transitions.map((t) => ({
      ...t,
      pre: t.pre.filter(({ place }) => place !== name),
      post: t.post.filter(({ place }) => place !== name),
    })),
  });
  const specs = Array.from({ length: 60 }, (_, seed) => generate('ctrl', [5, seed + 1]));
  const causes = new Set<string>();
  for (const spec of specs.filter(({ transitions }) => transitions.some((t) => !t.label)).slice(0, 4)) {
    const { netlist } = await runSynthesis(spec, { effort: 0 });
    for (const { place } of spec.transitions.flatMap(({ pre }) => (pre.length > 1 ? pre : []))) {
      const [reduced, full] = [true, false].map((reduce) =>
        verifyCircuit(without(spec, place), netlist, { reduce }),
      );
      expect(reduced.verdict).toBe(full.verdict);
      if (reduced.verdict === 'refuted') causes.add(reduced.cause);
    }
  }
  expect(causes).toContain('missing output');
});
