import { compose, replay, withKind, signalsOf } from '@stgkit/net';
import { cycle, randomStg, stgOf } from '@stgkit/testing';
import { findInterference } from '../src/interference';

const client = cycle('r+ a+ r- a-', ['a']);
const server = cycle('r+ a+ r- a-', ['r']);
const mirror = (stg) =>
  withKind(withKind(stg, signalsOf(stg, 'input'), 'output'), signalsOf(stg, 'output'), 'input');

test('proves a handshake, also against toggles', () => {
  expect(findInterference([client, server])).toEqual({ verdict: 'proved', method: 'state graph, 4 states' });
  expect(findInterference([client, cycle('r~ a~', ['r'])]).verdict).toBe('proved');
});

test('finds an output that the composition blocks', () => {
  const stgs = [cycle('r+ r-'), server];
  expect(findInterference(stgs)).toMatchObject({
    cause: 'computation interference',
    message: 'net 1 (cycle) can produce r-, but net 2 (cycle) is not ready for it',
    trace: ['r+'],
  });
  expect(replay(compose(stgs), ['r+'])).toEqual(['a+']);
  expect(findInterference([cycle('r~ y~'), server]).verdict).toBe('refuted');
});

test('asks every reader, and lets a shared input wait', () => {
  expect(findInterference([client, server, cycle('r+ x+ r- x-', ['r'])])).toMatchObject({
    message: expect.stringContaining('net 3'),
  });
  expect(findInterference([server, cycle('r+ x+ r- x-', ['r'])]).verdict).toBe('proved');
});

test('follows places that hold several tokens', () => {
  const counter = (tokens) => stgOf(`.inputs r\n.graph\np r~\n.marking {p=${tokens}}\n.end`);
  const sender = stgOf('.outputs r\n.graph\np r~\n.marking {p=5}\n.end');
  expect(findInterference([sender, counter(5)]).verdict).toBe('proved');
  expect(findInterference([sender, counter(4)])).toMatchObject({ trace: Array(4).fill('r~') });
});

test('a controller fits its mirror image, whatever dummies either has yet to fire', () => {
  for (let seed = 0; seed < 20; seed++) {
    const stg = randomStg(seed, { dummies: true, handshakes: 2 });
    expect(findInterference([stg, mirror(stg)]).verdict).toBe('proved');
  }
});

test('is undecided beyond its budget', () => {
  expect(findInterference([client, server], { maxStates: 3 })).toMatchObject({ limit: 'more than 3 states' });
  const busy = stgOf('.inputs r\n.dummy e\n.graph\np e\ne p q\nnever r~\n.marking {p}\n.end');
  expect(findInterference([client, busy], { maxStates: 50 }).verdict).toBe('undecided');
});
