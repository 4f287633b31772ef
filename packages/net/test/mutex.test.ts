import { findMutexes, withKind } from '@stgkit/net';
import { mutex, stgOf, vmeRead } from '@stgkit/testing';

const found = [{ requests: ['r1', 'r2'], grants: ['g1', 'g2'] }];

/** Each chain is a path of arcs. */
function netOf(declarations, ...chains) {
  const arcs = chains.flatMap((chain) =>
    chain.split(' ').flatMap((node, i, all) => (i ? `${all[i - 1]} ${node}` : [])),
  );
  return stgOf(`${declarations}\n.graph\n${arcs.join('\n')}\n.marking { me }`);
}

test.each([
  ['output', 'input'],
  ['internal', 'output'],
  ['output', 'internal'],
])('grants of kind %s are found with requests of kind %s', (grant, request) => {
  const stg = withKind(withKind(mutex(2), ['g1', 'g2'], grant), ['r1', 'r2'], request);
  expect(findMutexes(stg)).toEqual(found);
});

test('names play no part, and neither do repeated edges or dummies', () => {
  const stg = netOf(
    '.inputs u.g1 u.g2\n.outputs u.r1 u.r2\n.dummy d e f',
    'u.g1+ u.r1+ u.g1- u.r1- u.g1+/1 u.r1+/1 u.g1-/1 d u.r1-/1 u.g1+',
    'u.g2+ e u.r2+ u.g2- u.r2- u.g2+',
    ...['me u.r1+', 'me u.r1+/1', 'me e', 'u.r1- me', 'u.r1-/1 me', 'u.r2- f me'],
  );
  expect(findMutexes(stg)).toEqual([{ requests: ['u.g1', 'u.g2'], grants: ['u.r1', 'u.r2'] }]);
});

test('a choice of the environment, or among three, is no mutex', () => {
  expect(findMutexes(vmeRead())).toEqual([]);
  expect(findMutexes(withKind(mutex(2), ['g2'], 'input'))).toEqual([]);
  expect(findMutexes(mutex(3))).toEqual([]);
});

test('a grant must follow one request both up and down', () => {
  const sides = ['r1+ g1+ a+ g1- r1- a- r1+', 'r2+ g2+ r2- g2- r2+', 'g1- me g1+', 'g2- me g2+'];
  expect(findMutexes(netOf('.inputs r1 r2 a\n.outputs g1 g2', ...sides))).toEqual([]);
});
