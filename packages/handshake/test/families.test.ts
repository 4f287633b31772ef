import { families, generate } from '@stgkit/handshake';
import { InputError, type Stg } from '@stgkit/net';

/** Counts the reachable markings by brute force, and fails where the net is unsafe, inconsistent or stuck, or has a dead transition. */
function countStates(stg: Stg): number {
  const unfired = new Set(stg.transitions.map((t) => t.id));
  const marked = stg.places.filter((p) => p.tokens > 0).map((p) => p.name);
  const states = new Map([[marked.sort().join(' '), new Set<string>()]]);
  for (const [key, high] of states) {
    const marking = new Set(key.split(' '));
    const enabled = stg.transitions.filter((t) => t.pre.every((arc) => marking.has(arc.place)));
    if (enabled.length === 0) throw new Error('deadlock');
    for (const { id, pre, post, label } of enabled) {
      unfired.delete(id);
      const next = [...marking].filter((place) => !pre.some((arc) => arc.place === place));
      if (post.some((arc) => next.includes(arc.place))) throw new Error('unsafe');
      const values = new Set(high);
      if (label && values.delete(label.signal) !== (label.edge === '-')) throw new Error('inconsistent');
      if (label?.edge === '+') values.add(label.signal);
      states.set([...next, ...post.map((arc) => arc.place)].sort().join(' '), values);
    }
  }
  if (unfired.size > 0) throw new Error('dead transition');
  return states.size;
}

test.each([1, 2, 3, 4])('the state counts at size %i follow the published formulas', (n) => {
  expect(countStates(generate('seq', [n]))).toBe(4 * n + 4);
  expect(countStates(generate('par', [n]))).toBe(5 ** n + 3);
  expect(countStates(generate('ppwkcsc', [2, n]))).toBe(2 ** (2 * n + 1));
  expect(countStates(generate('art', [3, n]))).toBe((4 * n) ** 3 / 2);
});

test.each([
  ['spt', [6], 403, 260],
  ['spt', [7], 659, 516],
  ['artsync', [10, 9], 216, 198],
  ['artsync', [20, 9], 436, 398],
  ['ppwkcsc', [3, 12], 144, 74],
])('%s %j has its published size', (family, args, places, transitions) => {
  const stg = generate(family, args);
  expect([stg.places.length, stg.transitions.length]).toEqual([places, transitions]);
});

test('the trees differ in what runs concurrently', () => {
  const states = ['multiseq', 'spt', 'parseq', 'multipar'].map((name) => countStates(generate(name, [2])));
  expect(states).toEqual([4 * 4 + 4, 2 * 5 ** 2 + 2, 9 ** 2 + 3, 5 ** 4 + 3]);
});

test("a sequencer's last handshake returns to zero after its own request", () => {
  expect(generate('seq', ['2']).places.map((p) => p.name)).toEqual(
    expect.arrayContaining(['<c0_ack-,c1_req+>', '<c1_ack+,go_ack+>', '<go_req-,c1_req->']),
  );
});

test.each(families)('$name is safe and consistent, and has the signals that it announces', (family) => {
  for (const size of [1, 2]) {
    const numbers = family.parameters.map(() => size);
    const stg = family.build(...numbers);
    expect(stg.signals).toHaveLength(family.countSignals(...numbers));
    expect(countStates(stg)).toBeGreaterThan(1);
  }
});

test('random programs are sound, have the handshakes asked for, and depend on the seed alone', () => {
  const nets = Array.from({ length: 30 }, (_, i) => generate('ctrl', [6, i + 1]));
  for (const stg of nets) {
    expect(countStates(stg)).toBeGreaterThan(6 * 4);
    expect(stg.transitions.filter((t) => /^c\d+_req\+/.test(t.id))).toHaveLength(6);
  }
  expect(new Set(nets.map((stg) => JSON.stringify(stg.transitions))).size).toBeGreaterThan(25);
  expect(generate('ctrl', [6, 1])).toEqual(nets[0]);
});

test.each([
  ['ctrl', ['5', '4294967296'], /a seed is at most/],
  ['ctrl', ['9'.repeat(12), '1'], /too large/],
  ['tree', ['3'], /no family 'tree'.*spt H/],
  ['art', ['3'], /art M N takes 2 numbers, but got 1/],
  ['seq', ['0'], /N in seq N must be a whole number/],
  ['seq', ['1e3'], /not '1e3'/],
  ['par', [2.5], /not '2.5'/],
  ['spt', ['17'], /too large/],
  ['spt', ['9'.repeat(400)], /too large/],
  ['art', ['1000', '1000'], /too large/],
])('bad request %# for %s is refused with its cause', (family, args, message) => {
  expect(() => generate(family, args)).toThrow(InputError);
  expect(() => generate(family, args)).toThrow(message);
});
