import { verifyCircuit, verifyComponents } from '../src';
import { randomChoices, randomCircuit, randomComponents } from './mutants';
import { circuitFaults } from './simulator';

/** Holds the reduced search to the full one's verdict, and returns the outcomes that occurred. */
function compare(seeds: number, verifierFor) {
  const outcomes: string[] = [];
  for (let seed = 1; seed <= seeds; seed++) {
    const verify = verifierFor(seed);
    const options = { maxStates: 500, refuseDeadlock: seed % 2 === 0, conformance: seed % 3 === 0 };
    const full = verify({ ...options, reduce: false });
    if (full.verdict === 'undecided') continue;
    const reduced = verify(options);
    expect({ seed, verdict: reduced.verdict }).toEqual({ seed, verdict: full.verdict });
    outcomes.push(reduced.cause ?? reduced.verdict);
  }
  expect(outcomes.filter((outcome) => outcome === 'proved').length).toBeGreaterThan(seeds / 6);
  return outcomes;
}

test('reduced and full search agree on random circuits and their mutants', () => {
  const outcomes = compare(600, (seed) => {
    const { spec, netlist } = randomCircuit(seed);
    return (options) => {
      const result = verifyCircuit(spec, netlist, options);
      if (
        result.verdict === 'refuted' &&
        options.reduce !== false &&
        ['hazard', 'oscillation'].includes(result.cause)
      ) {
        expect(circuitFaults(spec, netlist, result.trace)).toContain(result.cause);
      }
      return result;
    };
  });
  const causes = [
    'hazard',
    'missing output',
    'unexpected output',
    'oscillation',
    'deadlock',
    'inconsistent',
    'unbounded',
  ];
  expect(outcomes).toEqual(expect.arrayContaining(causes));
});

test('reduced and full search agree on random components and their mutants', () => {
  const outcomes = compare(200, (seed) => {
    const { spec, components } = randomComponents(seed);
    return (options) => verifyComponents(spec, components, options);
  });
  const causes = ['refused input', 'computation interference', 'missing output', 'unexpected output'];
  expect(outcomes).toEqual(expect.arrayContaining(causes));
});

test('reduced and full search agree on mutants of parallel branches that end in choices', () => {
  const outcomes = compare(40, (seed) => {
    const { spec, netlist } = randomChoices(seed);
    return (options) => verifyCircuit(spec, netlist, { ...options, maxStates: 3000 });
  });
  expect(outcomes).toEqual(expect.arrayContaining(['hazard', 'missing output']));
});
