import { split } from '@stgkit/communication';
import { generate } from '@stgkit/handshake';
import { signalsOf, StgBuilder } from '@stgkit/net';
import { checkStg, countMarkings } from '@stgkit/statespace';
import { cycle, randomStg, stgOf, vmeRead } from '@stgkit/testing';
import { verifyComponents } from '@stgkit/verification';
import { expand } from '../src/split/expand';
import { skeletonOf } from '../src/split/skeleton';

const small = { pieceEvents: 10, pieceStates: 30 };

test('a structured controller folds into one fragment, which expands to a net of the same behaviour', () => {
  for (let seed = 0; seed < 60; seed++) {
    const stg = randomStg(seed, { handshakes: 5 });
    const skeleton = skeletonOf(stg);
    expect(skeleton.fragments).toHaveLength(1);
    const again = expand(stg.name, stg.signals, skeleton);
    expect(again.places).toHaveLength(stg.places.length);
    expect(countMarkings(again)).toBe(countMarkings(stg));
  }
});

test('the pieces are implementable, and bisimilar to the specification', () => {
  let cuts = 0;
  for (let seed = 0; seed < 60; seed++) {
    const stg = randomStg(seed, { handshakes: 5, dummies: seed % 3 === 0 });
    const { pieces, inserted } = split(stg, small);
    cuts += pieces.length - 1;
    expect(verifyComponents(stg, pieces)).toMatchObject({ verdict: 'proved' });
    for (const piece of pieces) expect(checkStg(piece).fault).toBeUndefined();
    const driven = pieces.flatMap((piece) => signalsOf(piece, 'output'));
    expect(driven.toSorted()).toEqual([...signalsOf(stg, 'output'), ...inserted.map((s) => s.name)].sort());
  }
  expect(cuts).toBeGreaterThan(100);
});

test('a wide fork becomes a tree of narrow ones', () => {
  const { pieces } = split(generate('par', [40]));
  expect(Math.max(...pieces.map((piece) => countMarkings(piece)))).toBeLessThan(500);
});

test('a net without such structure stays whole', () => {
  expect(split(vmeRead(), { pieceEvents: 6 })).toEqual({ pieces: [vmeRead()], inserted: [] });
});

test('a fragment that two tokens can be in at once stays whole', () => {
  const ring = StgBuilder.from(cycle('a~ b~ c~ d~ e~ f~ g~ h~ i~ j~ k~ l~'));
  expect(split(ring.build(), small).pieces.length).toBeGreaterThan(1);
  ring.setTokens('<l~,a~>', 2);
  expect(split(ring.build(), small).pieces).toHaveLength(1);
});

test('a fragment that runs only once is not made to repeat', () => {
  const chain = [...'abcdefghijkl'].map((name) => `${name}+`);
  const stg = stgOf(
    `.outputs a b c d e f g h i j k l\n.graph\np a+\n${chain
      .slice(1)
      .map((edge, i) => `${chain[i]} ${edge}`)
      .join('\n')}\n.marking {p}`,
  );
  expect(split(stg, small).pieces).toHaveLength(1);
});

test('a guard that is asked in several places, and a dummy that joins a fork, keep no piece large', () => {
  const stg = generate('ctrl', [200, 3]);
  const { pieces } = split(stg);
  expect(pieces.filter((piece) => countMarkings(piece, { maxStates: 3000 }) === undefined)).toEqual([]);
  const small = generate('ctrl', [50, 1]);
  expect(verifyComponents(small, split(small).pieces).verdict).toBe('proved');
});
