import { indexNet, StgBuilder } from '@stgkit/net';
import { countMarkings } from '@stgkit/statespace';
import { cycle, randomStg } from '@stgkit/testing';
import { delayCandidates } from '../src/delay';
import { findImplicitPlace } from '../src/implicit-place';
import { visibility } from '../src/paths';
import { netOf } from './nets';

function search(stg, seen, entry, exit) {
  const net = indexNet(stg);
  const at = (id) => stg.transitions.findIndex((t) => t.id === id);
  const isVisible = visibility(
    net,
    seen.map((name) => ({ name })),
  );
  return delayCandidates(net, { entry: at(entry), exit: at(exit) }, isVisible).map((candidate) => ({
    delay: stg.transitions[candidate.delay].id,
    place: findImplicitPlace(net, candidate, isVisible),
  }));
}

const sorted = ({ producers, consumers }) => [[...producers].sort(), [...consumers].sort()];

test('delay candidates are hidden local transitions, nearest first', () => {
  const stg = cycle('a+ b+ x+ y+ a- b- x- y-', ['a', 'b']);
  expect(search(stg, ['a'], 'a+', 'a-').map((found) => found.delay)).toEqual(['x+', 'y+']);
  expect(search(stg, ['a', 'y'], 'a+', 'a-')).toEqual([]);
});

test('an exit transition that is local is a candidate itself', () => {
  const place = { producers: ['x+'], consumers: ['x-'], marked: false };
  expect(search(cycle('x+ a+ x- a-', ['a']), ['x'], 'x+', 'x-')).toEqual([{ delay: 'x-', place }]);
});

test('a candidate in front of a merge place comes after one behind it', () => {
  const stg = netOf('a b c', 'x y', 's', 's a+ p b+ x+ q y+ a- s', 'p c+ q');
  expect(search(stg, ['a'], 'a+', 'a-').map((found) => found.delay)).toEqual(['y+', 'x+']);
});

test('the place grows forward to local transitions and backward to visible ones, as in Figure 11a', () => {
  const stg = netOf('a b c d e', 'x s', '', 'a+ p1 b+ p2 x+ a-', 'p2 c+ s+', 'd+ e+ p1');
  const [{ place }] = search(stg, ['a', 'd'], 'a+', 'a-');
  expect(sorted(place)).toEqual([
    ['a+', 'd+'],
    ['s+', 'x+'],
  ]);
});

test('a loop on a place of the sum is no arc of the implicit place, as in Figure 11b', () => {
  const stg = netOf('a b c d', 'x s', '', 'a+ p1 x+ a-', 'p1 b+ p3 s+', 'd+ p3 c+ p3');
  const [{ place }] = search(stg, ['a', 'd'], 'a+', 'a-');
  expect(sorted(place)).toEqual([
    ['a+', 'd+'],
    ['s+', 'x+'],
  ]);
});

test('there is no place where a branch reaches the exit through inputs alone', () => {
  const stg = netOf('a b c', 'x', 's', 's a+ p b+ x+ q a- s', 'p c+ q');
  expect(search(stg, ['a'], 'a+', 'a-')).toEqual([{ delay: 'x+', place: undefined }]);
});

test('there is no place that starts with two tokens', () => {
  const stg = netOf('a b', 'x', '<a+,b+> <b+,x+>', 'a+ b+ x+ a-');
  expect(search(stg, ['a'], 'a+', 'a-')).toEqual([{ delay: 'x+', place: undefined }]);
});

test('a branch of 10,000 inputs needs no deep stack', () => {
  const chain = Array.from({ length: 10_000 }, (_, i) => `i${i}`);
  const stg = netOf(`a ${chain.join(' ')}`, 'x s', '', 'a+ p x+ a-', `p ${chain.join('+ ')}+ s+`);
  expect(sorted(search(stg, ['a'], 'a+', 'a-')[0].place)).toEqual([['a+'], ['s+', 'x+']]);
});

test('the places found in random STGs leave the number of markings as it is', () => {
  let checked = 0;
  for (let seed = 0; seed < 30; seed++) {
    const stg = randomStg(seed, { dummies: seed % 2 === 0 });
    for (const { place } of search(stg, ['go'], 'go+', 'go-').filter((found) => found.place)) {
      const builder = StgBuilder.from(stg);
      const name = builder.addFreshPlace('q', Number(place.marked));
      for (const id of place.producers) builder.produce(id, name);
      for (const id of place.consumers) builder.consume(id, name);
      expect(countMarkings(builder.build())).toBe(countMarkings(stg));
      checked++;
    }
  }
  expect(checked).toBeGreaterThan(50);
});
