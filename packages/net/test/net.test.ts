import {
  classOf,
  FreshNames,
  fromGraph,
  InputError,
  replay,
  signalsOf,
  silence,
  StgBuilder,
  toGraph,
  withKind,
} from '@stgkit/net';
import { randomNet, stgOf, vmeRead } from '@stgkit/testing';

test('a transition waits for all of its places', () => {
  const round = 'dsr+ lds+ ldtack+ d+ dtack+ dsr- d- dtack- dsr+'.split(' ');
  expect(replay(vmeRead(), round)).toEqual(['lds-']);
  expect(() => replay(vmeRead(), [...round, 'lds+'])).toThrow('step 10 of the trace, lds+, is not enabled');
});

test('an arc moves as many tokens as it weighs', () => {
  const builder = new StgBuilder('weights');
  builder.consume(builder.addDummy('t'), builder.addPlace('p', 5), 2);
  expect(replay(builder.build(), ['t'])).toEqual(['t']);
  expect(replay(builder.build(), ['t', 't'])).toEqual([]);
});

test('the builder numbers instances, and keeps two places between the same transitions apart', () => {
  const builder = StgBuilder.from(vmeRead());
  expect([builder.addEdge('d', '+'), builder.addEdge('d', '+')]).toEqual(['d+/1', 'd+/2']);
  expect(builder.connect('dsr+', 'lds+')).not.toBe('<dsr+,lds+>');
  expect(builder.build().places).toHaveLength(vmeRead().places.length + 1);
});

test('the builder refuses unknown names, taken names and negative counts', () => {
  const builder = StgBuilder.from(vmeRead());
  expect(() => builder.addSignal('d', 'input')).toThrow('already a signal d');
  expect(() => builder.addEdge('nothing', '+')).toThrow('no signal nothing');
  expect(() => builder.consume('d+', 'nowhere')).toThrow('no place nowhere');
  expect(() => builder.addPlace('p', -1)).toThrow('cannot be -1');
});

test('a silenced transition keeps its id', () => {
  const stg = silence(vmeRead(), ['d']);
  expect(signalsOf(stg, 'output')).toEqual(['lds', 'dtack']);
  expect(stg.transitions.filter((t) => !t.label).map((t) => t.id)).toEqual(['d+', 'd-']);
  expect(signalsOf(withKind(stg, ['lds'], 'internal'), 'internal')).toEqual(['lds']);
});

test('a net comes back from graphology as it went in', () => {
  for (let seed = 0; seed < 50; seed++) expect(fromGraph(toGraph(randomNet(seed)))).toEqual(randomNet(seed));
});

test('fresh names differ from the reserved ones in more than case and punctuation', () => {
  const names = new FreshNames(['CSC0', 'a.b']);
  expect([names.numbered('csc'), names.numbered('csc')]).toEqual(['csc1', 'csc2']);
  expect([names.like('a_b'), names.like('c'), names.like('c')]).toEqual(['a_b_0', 'c', 'c_0']);
});

test('an input error says where', () => {
  expect(new InputError('bad', { file: 'a.g', line: 3, column: 7 }).message).toBe('a.g:3:7: bad');
  expect(new InputError('bad').message).toBe('bad');
});

test.each([
  ['marked graph', 'a b c\nb a\nc a'],
  ['state machine', 'p a b\na p\nb p\nq c\nc q'],
  ['free choice', 'p a b\na p c\nb p'],
  ['extended free choice', 'p a b\nq a b'],
  ['asymmetric choice', 'p a b\nq b'],
  ['general', 'p a b\nq b c'],
  ['weighted', 'a p(2)'],
])('a net is classed as %s', (name, graph) => {
  expect(classOf(stgOf(`.dummy a b c\n.graph\n${graph}\n.marking {}`))).toBe(name);
});
