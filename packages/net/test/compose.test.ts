import { parseG, writeG } from '@stgkit/formats';
import { compose, InputError, replay, signalsOf, type Stg, withKind } from '@stgkit/net';
import { countMarkings } from '@stgkit/statespace';
import { cycle, empty, randomNet, stgOf } from '@stgkit/testing';

const buffer = (from, to) => cycle(`${from}+ ${to}+ ${from}- ${to}-`, [from]);
const ids = (stg) => stg.transitions.map((t) => t.id);
const starting = (stg, initial) => ({ ...stg, signals: stg.signals.map((s) => ({ ...s, initial })) });

/** The words of up to four steps of nets that run side by side. A dummy is written `e`. */
function words(stgs: Stg[]) {
  const moves = (stg, marking, accepts) =>
    stg.transitions
      .filter((t) => accepts(t.label) && t.pre.every((arc) => marking[arc.place] >= arc.weight))
      .map((t) => {
        const next = { ...marking };
        for (const arc of t.pre) next[arc.place] -= arc.weight;
        for (const arc of t.post) next[arc.place] += arc.weight;
        return next;
      });
  const start = stgs.map((stg) => Object.fromEntries(stg.places.map((p) => [p.name, p.tokens])));
  const found = new Map([[JSON.stringify([[], start]), { word: [], markings: start }]]);
  for (const { word, markings } of found.values()) {
    if (word.length === 4) continue;
    const add = (step, next) => {
      const longer = [...word, step];
      found.set(JSON.stringify([longer, next]), { word: longer, markings: next });
    };
    stgs.forEach((stg, i) =>
      moves(stg, markings[i], (l) => !l).forEach((m) => add('e', markings.with(i, m))),
    );
    for (const step of ['a+', 'a-', 'b+', 'b-', 'x+', 'x-']) {
      const matches = (l) => l?.signal === step[0] && [step[1], '~'].includes(l.edge);
      const options = stgs.map((stg, i) => moves(stg, markings[i], matches));
      const tuples = options.reduce((all, own) => all.flatMap((t) => own.map((m) => [...t, m])), [[]]);
      for (const tuple of tuples) add(step, tuple);
    }
  }
  return new Set([...found.values()].map(({ word }) => word.join(' ')));
}

test('joins an output to its readers, and hides it on request', () => {
  const stg = compose([buffer('a', 'm'), buffer('m', 'x')], { hide: ['m'], name: 'both' });
  expect(stg.name).toBe('both');
  expect(stg.signals.map((s) => `${s.name} ${s.kind}`)).toEqual(['a input', 'm internal', 'x output']);
  expect(replay(stg, ['a+', 'm+'])).toEqual(['a-', 'x+']);
});

test('has the words of the nets run side by side', () => {
  let compared = 0;
  for (let seed = 0; seed < 3000 && compared < 40; seed++) {
    const listeners = [1, 2].slice(seed % 2).map((i) => withKind(randomNet(3 * seed + i), ['x'], 'input'));
    const stgs = [randomNet(3 * seed), ...listeners];
    let product;
    try {
      product = compose(stgs);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      continue;
    }
    expect(words([product])).toEqual(words(stgs));
    compared++;
  }
  expect(compared).toBe(40);
});

test('pairs every repeated edge, and gives a toggle the direction of its partner', () => {
  const twice = 'a+ a- a+ a-';
  expect(compose([cycle(twice), cycle(twice, ['a'])]).transitions).toHaveLength(8);
  expect(ids(compose([cycle('a~ x~'), buffer('a', 'y')]))).toEqual(['a+', 'a-', 'x~', 'y+', 'y-']);
  expect(ids(compose([cycle('a~ x~'), cycle('a~ y~', ['a'])]))).toEqual(['a~', 'x~', 'y~']);
});

test('keeps places, dummies and internal signals of the same name apart, also in a file', () => {
  const net = stgOf(
    '.internal s\n.dummy e\n.graph\np s+\ns+ e\ne s-\ns- p\n.marking {p}\n.capacity p=1\n.end',
  );
  const stg = compose([net, net, cycle('s+ s-')]);
  expect(signalsOf(stg, 'internal')).toEqual(['s_0', 's_1']);
  expect(signalsOf(stg, 'output')).toEqual(['s']);
  expect(stg.places.filter((place) => place.capacity === 1)).toHaveLength(2);
  expect(countMarkings(stg)).toBe(3 * 3 * 2);
  expect(countMarkings(parseG(writeG(stg)).stg)).toBe(3 * 3 * 2);
});

test('composes no nets, and a long chain of them', () => {
  expect(compose([empty(), compose([])]).transitions).toEqual([]);
  const chain = compose(Array.from({ length: 2000 }, (_, i) => buffer(`s${i}`, `s${i + 1}`)));
  expect([chain.places.length, chain.transitions.length]).toEqual([8000, 4002]);
});

test('carries a declared initial value over, unless the edges say otherwise', () => {
  const toggle = cycle('a~ x~', ['a']);
  expect(compose([starting(cycle('a~ y~'), true), toggle]).signals[0].initial).toBe(true);
  expect(compose([starting(cycle('a+ a-'), true), toggle]).signals[0].initial).toBe(false);
});

test.each([
  [[buffer('a', 'x'), buffer('b', 'x')], [], 'x is an output of both net 1 (cycle) and net 2 (cycle)'],
  [[cycle('a- a+'), buffer('a', 'x')], [], 'a starts at 0 in net 2 (cycle), but at 1 in net 1 (cycle)'],
  [[starting(cycle('a~ y~'), true), buffer('a', 'x')], [], 'a starts at 0 in net 2'],
  [[cycle('a+ a-'), cycle('a+ x+', ['a'])], [], 'net 1 (cycle) can produce a-, but net 2 (cycle) reads a'],
  [[cycle('a~ y~'), cycle('a+ x+', ['a'])], [], 'can produce a-'],
  [[buffer('a', 'y'), cycle('a+ x+', ['a'])], [], 'can receive a-'],
  [[buffer('a', 'x')], ['a'], 'cannot hide a: no net produces it'],
  [[buffer('a', 'x')], ['q'], 'cannot hide q: there is no such signal'],
  [Array(20).fill(cycle('a+ a- a+ a-', ['a'])), [], 'more than 100000 transitions'],
])('refuses nets that do not fit (%#)', (stgs, hide, message) => {
  expect(() => compose(stgs, { hide })).toThrow(message);
});
