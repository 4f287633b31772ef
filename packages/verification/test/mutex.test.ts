import { withKind } from '@stgkit/net';
import { mutex, seededRandom, stgOf } from '@stgkit/testing';
import { verifyCircuit, verifyComponents } from '../src';
import { signalsToExpose } from '../src/expose';
import { design } from './designs';
import { droppedLiterals, mutateNet, mutateNetlist, pick } from './mutants';

function withMutex(spec, equations, pins = 'r1 g1 r2 g2') {
  const [r1, g1, r2, g2] = pins.split(' ');
  return { ...design(spec, equations).netlist, mutexes: [{ requests: [r1, r2], grants: [g1, g2] }] };
}

/** Two clients share the handshake r, a. `answers` are the inputs with which it is acknowledged to each. */
function cell(answers = ['a', 'a']) {
  const arcs = [1, 2].flatMap((i) => {
    const a = answers[i - 1];
    const cycle =
      `r${i}+ g${i}+ r+/${i} ${a}+/${i} a${i}+ r${i}- g${i}- r-/${i} ${a}-/${i} a${i}- r${i}+`.split(' ');
    return [
      ...cycle.slice(1).map((to, k) => `${cycle[k]} ${to}`),
      `g${i}- me`,
      `me g${i}+`,
      `a${i}- bus`,
      `bus r+/${i}`,
    ];
  });
  return stgOf(`.inputs r1 r2 ${[...new Set(answers)].join(' ')}\n.outputs a1 a2 r\n.internal g1 g2
.graph\n${arcs.join('\n')}\n.marking { me bus <a1-,r1+> <a2-,r2+> }`);
}
const LOGIC = ['r = g1 !a2 + g2 !a1', 'a1 = a g1 !a2 + a a1', 'a2 = a g2 !a1 + a a2'];
const renamed = LOGIC.map((equation) => equation.replaceAll('g', 'h'));

describe.each([true, false])('with reduce: %s', (reduce) => {
  const outcome = (spec, netlist) => {
    const result = verifyCircuit(spec, netlist, { reduce });
    return result.cause ?? result.verdict;
  };

  test('a MUTEX is proved, and two gates in its place are refuted', () => {
    expect(outcome(mutex(2), withMutex(mutex(2), []))).toBe('proved');
    const gates = ['g1 = r1 !g2', 'g2 = r2 !g1'];
    expect(outcome(mutex(2), design(mutex(2), gates).netlist)).toBe('hazard');
    expect(outcome(cell(), design(cell(), [...gates, ...LOGIC]).netlist)).toBe('hazard');
  });

  test('hidden grants may have any names', () => {
    expect(outcome(cell(), withMutex(cell(), LOGIC))).toBe('proved');
    expect(outcome(cell(), withMutex(cell(), renamed, 'r1 h1 r2 h2'))).toBe('proved');
  });

  test.each(['r2 g1 r1 g2', 'r1 g1 r1 g2', 'r1 g1 a g2'])('a MUTEX wired as %s is refuted', (pins) => {
    expect(verifyCircuit(cell(), withMutex(cell(), LOGIC, pins), { reduce }).verdict).toBe('refuted');
  });

  test('a request that is taken back is a hazard', () => {
    const spec = stgOf('.inputs a b\n.graph\na+ a-\na- a+\n.marking { <a-,a+> }');
    expect(outcome(spec, withMutex(spec, [], 'a g1 b g2'))).toBe('hazard');
  });

  test('the grants cannot both start high', () => {
    expect(outcome(cell(), { ...withMutex(cell(), LOGIC), initiallyHigh: ['g1', 'g2'] })).toBe('interface');
  });

  test('no literal of the cell can be spared', () => {
    for (const netlist of droppedLiterals(withMutex(cell(), LOGIC)))
      expect(outcome(cell(), netlist)).not.toBe('proved');
  });

  test('components may let a hidden grant decide the output', () => {
    const rest = withKind(cell(), ['g1', 'g2'], 'input');
    expect(verifyComponents(cell(), [mutex(2), rest], { reduce }).verdict).toBe('proved');
    expect(verifyComponents(cell(), [mutex(2)], { reduce }).cause).toBe('missing output');
  });
});

test('grants are not exposed where the environment would have to see them', () => {
  expect(signalsToExpose(cell(), ['g1', 'g2'])).toEqual(['g1', 'g2']);
  expect(signalsToExpose(cell(['a', 'b']), ['g1', 'g2'])).toEqual([]);
});

test('on mutants, the reduced search and the exposed grants agree with a full search of hidden ones', () => {
  const verdicts = [];
  const seen = new Set<string>();
  for (let seed = 1; seed <= 300; seed++) {
    const random = seededRandom(seed);
    const spec = seed % 2 ? cell() : mutateNet(random, cell());
    const original = withMutex(cell(), LOGIC);
    const netlist = seed % 2 ? mutateNetlist(random, original) : original;
    const hidden = JSON.parse(JSON.stringify(netlist).replace(/"g(\d)"/g, '"h$1"'));
    const options = { maxStates: 500, refuseDeadlock: pick(random, [true, false]) };
    const key = JSON.stringify([spec, netlist, options]);
    if (seen.has(key)) continue;
    seen.add(key);
    const { verdict } = verifyCircuit(spec, hidden, { ...options, reduce: false });
    if (verdict === 'undecided') continue;
    const reduced = [hidden, netlist].map((circuit) => verifyCircuit(spec, circuit, options).verdict);
    expect({ seed, reduced }).toEqual({ seed, reduced: [verdict, verdict] });
    verdicts.push(verdict);
  }
  for (const kind of ['proved', 'refuted'])
    expect(verdicts.filter((v) => v === kind).length).toBeGreaterThan(20);
});
