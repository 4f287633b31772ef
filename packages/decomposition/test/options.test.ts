import { decompose, type DecomposeOptions, partition, strategies } from '@stgkit/decomposition';
import { signalsOf, type Stg, StgBuilder } from '@stgkit/net';
import { loadLinearSolver } from '@stgkit/solvers';
import { randomStg, seededRandom, stgOf } from '@stgkit/testing';
import { verifyComponents } from '@stgkit/verification';

const net = (graph: string, marking: string) =>
  stgOf(`.inputs a b c d; .outputs x y; .graph; ${graph}; .marking { ${marking} }`.replaceAll('; ', '\n'));
const controllers = Array.from({ length: 30 }, (_, seed) =>
  randomStg(seed, { dummies: seed % 2 === 0, handshakes: 3 + (seed % 3) }),
);

/** Branches that start with an input of their own, and go on with shared signals. */
function branching(seed: number): Stg {
  const random = seededRandom(seed);
  const builder = new StgBuilder(`branching${seed}`);
  const shared = [builder.addSignal('c', 'input'), builder.addSignal('d', 'input')];
  shared.push(builder.addSignal('x', 'output'), builder.addSignal('y', 'output'));
  const idle = builder.addPlace('idle', 1);
  for (const guard of ['g', 'h', 'i']) {
    let last = builder.addEdge(builder.addSignal(guard, 'input'), '~');
    builder.consume(last, idle);
    for (let length = 0; length < 3; length++) {
      const next = builder.addEdge(shared[Math.floor(random() * shared.length)], '~');
      builder.connect(last, next);
      last = next;
    }
    builder.produce(last, idle);
  }
  return builder.build();
}

function expectCorrect(stg: Stg, options: DecomposeOptions) {
  const result = decompose(stg, partition(stg, 'finest'), options);
  const parts = result.components.map((component) => component.stg);
  expect({ name: stg.name, ...verifyComponents(stg, parts) }).toMatchObject({
    name: stg.name,
    verdict: 'proved',
  });
  return result;
}

test.each<DecomposeOptions>([
  { keepSafe: true },
  { order: 'signal' },
  { order: 'input' },
  { autoConflicts: 'conservative' },
  { autoConflicts: 'risky' },
])('random controllers decompose with %j', (options) => {
  for (const stg of controllers) expectCorrect(stg, options);
});

test('random controllers decompose with linear programming', async () => {
  const lp = await loadLinearSolver();
  for (const stg of controllers.slice(0, 25)) expectCorrect(stg, { lp });
});

test('random answers do no harm, and no question comes twice', () => {
  const random = seededRandom(1);
  let wrong = 0;
  for (let seed = 0; seed < 60; seed++) {
    const stg = branching(seed);
    const asked: string[] = [];
    const autoConflicts = (question: object) => asked.push(JSON.stringify(question)) > 0 && random() < 0.8;
    wrong += expectCorrect(stg, { autoConflicts }).statistics.wrongGuesses;
    expect(asked).toEqual([...new Set(asked)]);
  }
  expect(wrong).toBeGreaterThan(0);
});

describe.each([strategies.basic, strategies.lazy, strategies.tree])('$name', (strategy) => {
  test('a wrong guess brings a signal back', () => {
    const stg = net('p a+ b+; a+ c+; b+ c+/1; c+ x+; c+/1 y+', 'p');
    const { components, statistics } = expectCorrect(stg, { strategy, autoConflicts: 'risky' });
    expect(components[0].backtracked).toHaveLength(1);
    expect(statistics.wrongGuesses).toBe(2);
  });

  test('a right guess saves a signal', () => {
    const stg = net('p a+ c+; q c+; a+ c+/1; r c+/1; c+ x+; c+/1 x+/1', 'p r');
    const inputs = (options: DecomposeOptions) =>
      signalsOf(expectCorrect(stg, { strategy, ...options }).components[0].stg, 'input');
    expect(inputs({})).toEqual(['a', 'c']);
    expect(inputs({ autoConflicts: 'risky' })).toEqual(['c']);
  });
});

test.each(['conservative', 'specifier', 'risky'] as const)(
  '%s notices control places that are marked together',
  (autoConflicts) => {
    const stg = net('p a+ a+/1; q a+ d+; r a+/1 d+; a+ c+; c+ x+; a+/1 b+; b+ c+/1; c+/1 y+', 'p q r');
    const { components, statistics } = decompose(stg, [{ outputs: ['x'], inputs: ['a', 'd'] }], {
      autoConflicts,
    });
    expect(components[0].backtracked).toContain('b');
    expect(statistics.wrongGuesses).toBe(1);
  },
);

test('a hidden fork behind a choice leaves no signal in the components of other branches', () => {
  const stg = stgOf(`.inputs a b c d e f
.outputs x y z
.graph
p a~ e~
a~ b~ c~
b~ x~
c~ y~
x~ d~
y~ d~
d~ p
e~ z~
z~ f~
f~ p
.marking { p }`);
  const [x] = expectCorrect(stg, {}).components.slice(-1);
  expect(signalsOf(x.stg, 'input')).toEqual(['e']);
});
