import { silence, StgBuilder } from '@stgkit/net';
import { buildStateGraph } from '@stgkit/statespace';
import { empty, mutex, randomNet, randomStg, seededRandom, vmeRead } from '@stgkit/testing';
import { checkFreeChoiceConsistency } from '../src/free-choice-consistency';
import { net, par, path } from './nets';

const SEEDS = 600;

/** A controller's net with its signals merged, silenced or inverted, and sometimes a token more. */
function relabelled(seed) {
  const random = seededRandom(seed);
  const builder = StgBuilder.from(randomStg(seed, { handshakes: 1 + (seed % 3) }));
  const { places, signals } = builder.build();
  if (random() < 0.2) builder.setTokens(places[Math.floor(random() * places.length)].name, 1);
  const stg = builder.build();
  const fates = new Map(signals.map(({ name }) => [name, random()]));
  const transitions = stg.transitions.map((t) => {
    const fate = fates.get(t.label.signal);
    const isInverted = fate < 0.1 !== random() < 0.02;
    const edge = (t.label.edge === '+') !== isInverted ? '+' : '-';
    return { ...t, label: fate < 0.35 ? { signal: 'go', edge } : undefined };
  });
  return { ...stg, transitions };
}

/** Any small free-choice net: each cluster's transitions take from all of its places. */
function randomFreeChoice(seed) {
  const random = seededRandom(seed);
  const any = (items) => items[Math.floor(random() * items.length)];
  const clusters = ['p', 'q', 'r', 's'].slice(any([0, 1, 2])).map((p) => any([[p], [`${p}1`, `${p}2`]]));
  const places = clusters.flat();
  const lines = clusters.flatMap((pre) =>
    Array.from({ length: any([1, 1, 2]) }, () => {
      const post = random() < 0.6 ? any(clusters) : [...new Set([any(places), any(places)])];
      return `${pre.join(' ')} > ${any(['a+', 'a-', 'e', 'e'])} > ${post.join(' ')}`;
    }),
  );
  return net([...any(clusters), any([...places, '', '', ''])].join(' '), ...lines);
}

test('it agrees with the state graph wherever it applies, and the net is then bounded', () => {
  const answers = new Set();
  for (let seed = 0; seed < SEEDS; seed++) {
    for (const stg of [relabelled(seed), randomFreeChoice(seed), randomNet(seed)]) {
      const result = checkFreeChoiceConsistency(stg);
      answers.add(result.witness?.kind ?? result.verdict);
      if (result.verdict === 'not applicable') continue;
      expect([seed, buildStateGraph(stg).verdict?.cause]).toEqual([seed, result.cause]);
      const names = stg.signals.map(({ name }) => name);
      expect(buildStateGraph(silence(stg, names)).verdict).toBeUndefined();
    }
  }
  expect(answers.size).toBe(5);
});

test('consistent nets are proved without their states', () => {
  expect(checkFreeChoiceConsistency(vmeRead()).verdict).toBe('proved');
  expect(checkFreeChoiceConsistency(par(100)).verdict).toBe('proved');
});

test.each([
  ['autoconcurrent', net('p', 'p > e > q r', 'q > a+ > s', 'r > a- > t', 's t > e > p')],
  ['unbalanced', net('p', 'p > a+ > q', 'q > a- > p', 'q > e > p')],
  ['not alternating', net('p', ...path('p', 'a+ a-', 'p'), ...path('p', 'a- a+', 'p'))],
])('a net that is %s is refuted', (kind, stg) => {
  expect(checkFreeChoiceConsistency(stg)).toMatchObject({ cause: 'inconsistent', witness: { kind } });
});

test.each([
  ['not free', mutex(2)],
  ['not strongly connected', empty()],
  ['weighted', net('p p', 'p p > a+ > q', 'q > a- > p p')],
  ['toggles', net('p', ...path('p', 'a+ a~', 'p'))],
  ['not live', net('', ...path('p', 'a+ a-', 'p'))],
  [
    'initial marking',
    net(
      'q t',
      'p > e > q r',
      'p > e > s t',
      'q > e > u',
      's > e > u',
      'r > e > v',
      't > e > v',
      'u v > e > p',
    ),
  ],
  ['live and bounded', net('p', 'p > a+ > q', 'p > b+ > r', 'q r > x+ > p')],
])('outside its class it says why: %s', (reason, stg) => {
  expect(checkFreeChoiceConsistency(stg)).toEqual({
    verdict: 'not applicable',
    reason: expect.stringContaining(reason),
  });
});
