import { findMutexes, StgBuilder } from '@stgkit/net';
import { checkStg } from '@stgkit/statespace';
import { mutex } from '@stgkit/testing';

function mutexWith(change) {
  const builder = StgBuilder.from(mutex(2));
  change(builder);
  return builder.build();
}

test('the conflict of a mutex is accepted, and the mutex is listed', () => {
  const mutexes = [{ requests: ['r1', 'r2'], grants: ['g1', 'g2'] }];
  expect(checkStg(mutex(2))).toMatchObject({ verdict: 'proved', states: 12, mutexes });
});

test('grants that never compete are no mutex, and no fault', () => {
  const stg = mutexWith((net) => {
    net.connect('g1-', 'r2+');
    net.connect('g2-', 'r1+', 1);
  });
  expect(findMutexes(stg)).toHaveLength(1);
  expect(checkStg(stg)).toMatchObject({ verdict: 'proved', mutexes: [] });
});

test('a grant that waits for more than its request is refused', () => {
  const stg = mutexWith((net) => {
    net.addSignal('a', 'input');
    net.connect(net.addEdge('a', '~'), 'g1+');
    net.connect('g1-', 'a~', 1);
  });
  expect(findMutexes(stg)).not.toEqual([]);
  expect(checkStg(stg)).toMatchObject({ fault: { cause: 'not output-persistent' }, mutexes: [] });
});

test('three grants that exclude each other in pairs are refused', () => {
  const net = StgBuilder.from(mutex(3));
  net.setTokens('free', 3);
  for (const pair of ['12', '13', '23']) {
    net.addPlace(`me${pair}`, 1);
    for (const i of pair) {
      net.consume(`g${i}+`, `me${pair}`);
      net.produce(`g${i}-`, `me${pair}`);
    }
  }
  expect(findMutexes(net.build())).toHaveLength(3);
  expect(checkStg(net.build())).toMatchObject({ fault: { cause: 'not output-persistent' }, mutexes: [] });
});

test('a conflict that only a delayed grant could resolve is irreducible', () => {
  const stg = mutexWith((net) => {
    net.addSignal('x', 'output');
    net.connect('g1-', net.addEdge('x', '~'));
    net.connect('x~', 'r1+', 1);
  });
  expect(checkStg(stg).fault?.cause).toBe('irreducible CSC conflict');
});
