import { replay } from '@stgkit/net';
import { checkStg } from '@stgkit/statespace';
import { stgOf } from '@stgkit/testing';

const either = (afterXY: string, afterYX: string) =>
  stgOf(`.outputs x y u v
.graph
p x~ y~/1
x~ y~
y~/1 x~/1
y~ ${afterXY}
x~/1 ${afterYX}
q u~
r v~
u~ p
v~ p
.marking { p }`);

test('outputs that depend on the order of two concurrent edges are an irreducible conflict', () => {
  const { fault } = checkStg(either('q', 'r'));
  expect(fault).toMatchObject({
    cause: 'irreducible CSC conflict',
    message: expect.stringContaining('arbiter'),
  });
  expect(replay(either('q', 'r'), fault.trace)).toEqual(['v~']);
});

test('two orders with the same future are fine', () => {
  expect(checkStg(either('q', 'q')).verdict).toBe('proved');
});
