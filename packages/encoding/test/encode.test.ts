import { FreshNames, signalsOf, silence } from '@stgkit/net';
import { formulaSize, smallestFormula } from '@stgkit/solvers';
import { buildStateGraph, checkStg, findCscConflicts } from '@stgkit/statespace';
import { nextStateTables } from '@stgkit/statespace/internal';
import { cycle, empty, irreducible, randomStg, stgOf, vmeRead, vmeReadWithCsc } from '@stgkit/testing';
import { verifyComponents } from '@stgkit/verification';
import { encode } from '../src';

/** Encodes, and has the other packages judge the result. */
function proved(stg, options = {}) {
  const result = encode(stg, options);
  if (!result.encoded) throw new Error(result.reason);
  expect(findCscConflicts(result.graph)).toEqual([]);
  expect(checkStg(result.stg)).toMatchObject({ verdict: 'proved', cscConflicts: 0 });
  expect(verifyComponents(stg, [result.stg], { hide: result.inserted })).toMatchObject({ verdict: 'proved' });
  expect(signalsOf(result.stg, 'internal')).toEqual([...signalsOf(stg, 'internal'), ...result.inserted]);
  return result;
}

const literals = ({ graph }) =>
  [...nextStateTables(graph).values()].reduce((sum, table) => sum + formulaSize(smallestFormula(table)), 0);
const upTo = (count) => [...Array(count).keys()];

function sequencer(ways) {
  const calls = upTo(ways - 1).map((i) => `r${i}+ a${i}+ r${i}- a${i}-`);
  const edges = `go+ ${calls.join(' ')} r+ a+ done+ go- r- a- done-`;
  return cycle(edges, ['go', 'a', ...upTo(ways - 1).map((i) => `a${i}`)]);
}

function paralleliser(ways) {
  const all = (text) => upTo(ways).map((i) => text.replaceAll('N', i));
  return stgOf(
    [
      `.inputs go ${all('aN').join(' ')}`,
      `.outputs done ${all('rN').join(' ')}`,
      '.graph',
      ...all('go+ rN+\nrN+ aN+\naN+ rN-\nrN- aN-\naN- done+'),
      'done+ go-\ngo- done-\ndone- go+\n.marking {<done-,go+>}\n.end',
    ].join('\n'),
  );
}

describe('known answers', () => {
  test('VME read takes one signal, and no more literals than the textbook solution', () => {
    const result = proved(vmeRead());
    expect(result.inserted).toEqual(['csc0']);
    expect(literals(result)).toBeLessThanOrEqual(literals(buildStateGraph(vmeReadWithCsc())));
  });

  test.each([
    [2, 8],
    [3, 14],
    [4, 19],
  ])('a %i-way sequencer takes %i literals', (ways, best) => {
    expect(literals(proved(sequencer(ways)))).toBeLessThanOrEqual(best);
  });

  test.each([2, 3])('a %i-way paralleliser takes 8 literals a way', (ways) => {
    expect(literals(proved(paralleliser(ways)))).toBeLessThanOrEqual(8 * ways);
  });

  test('counting to four takes at least two signals', () => {
    const counter = cycle(`${'a+ x+ a- x- '.repeat(3)}a+ y+ a- y-`, ['a']);
    expect(proved(counter).inserted.length).toBeGreaterThanOrEqual(2);
  });
});

describe('the result', () => {
  test('keeps the transitions of the net, and drops the places that the new ones replace', () => {
    const stg = sequencer(2);
    const result = proved(stg).stg;
    expect(result.transitions.map((t) => t.id)).toEqual([
      ...stg.transitions.map((t) => t.id),
      expect.stringMatching(/^csc0[+-]$/),
      expect.stringMatching(/^csc0[+-]$/),
    ]);
    expect(result.places).toHaveLength(stg.places.length + 2);
  });

  test('is the STG itself where CSC holds', () => {
    for (const stg of [vmeReadWithCsc(), empty()]) {
      expect(encode(stg)).toMatchObject({ encoded: true, stg, inserted: [] });
    }
  });

  test('is the same every time', () => {
    expect(encode(randomStg(5))).toEqual(encode(randomStg(5)));
  });

  test('has names that are new to the STG and to a shared source', () => {
    const stg = cycle('go+ csc0+ a+ csc0- a- done+ go- done-', ['go', 'a']);
    const names = new FreshNames();
    expect(proved(stg).inserted).toEqual(['csc1']);
    expect(proved(stg, { names }).inserted).toEqual(['csc1']);
    expect(proved(stg, { names }).inserted).toEqual(['csc2']);
  });

  test('covers toggles', () => {
    expect(proved(cycle('a~ x~ a~ x~ a~ y~', ['a'])).inserted).not.toEqual([]);
  });

  test('covers more signals than fit in a word', () => {
    expect(proved(sequencer(17), { effort: 0 }).graph.words).toBe(2);
  });
});

describe('failure', () => {
  test('an irreducible conflict is named', () => {
    expect(encode(irreducible())).toEqual({ encoded: false, reason: expect.stringContaining('irreducible') });
  });

  test('the state budget holds before and after insertion', () => {
    for (const maxStates of [5, 14]) {
      const reason = expect.stringContaining(`${maxStates} states`);
      expect(encode(vmeRead(), { maxStates })).toEqual({ encoded: false, reason });
    }
  });

  test('an inconsistent STG is refused', () => {
    expect(encode(cycle('a+ x+ a+ x-', ['a'])).encoded).toBe(false);
  });

  test('a race between an output and an input that decides the future is not encoded', () => {
    const choice = stgOf(`.inputs t f\n.outputs r x y\n.graph
      r+ p\np t+ f+\nt+ r-\nr- t-\nt- x+\nx+ x-\nx- q\nf+ r-/1\nr-/1 f-\nf- y+\ny+ y-\ny- q\nq r+\n.marking {q}\n.end`);
    proved(choice);
    expect(encode(silence(choice, ['f'])).encoded).toBe(false);
  });

  test.each([-1, NaN, Infinity])('effort %p is refused', (effort) => {
    expect(() => encode(vmeRead(), { effort })).toThrow(/effort/);
  });
});

test.each(upTo(20))('random controller %i is encoded correctly', (seed) => {
  proved(randomStg(seed, { dummies: seed % 3 === 0 }), { effort: 0.05 });
});
