import { countLiterals } from '@stgkit/circuit';
import { signalsOf, StgBuilder } from '@stgkit/net';
import { runDecomposition, runSynthesis } from '@stgkit/orchestrator';
import { mutex, stgOf } from '@stgkit/testing';
import { verifyComponents } from '@stgkit/verification';

const proved = { verification: { verdict: 'proved' }, bisimulation: { verdict: 'proved' } };

/** Each chain is a path of arcs. */
function netOf(declarations, marking, ...chains) {
  const arcs = chains.flatMap((chain) =>
    chain.split(' ').flatMap((node, i, all) => (i ? `${all[i - 1]} ${node}` : [])),
  );
  return stgOf(`${declarations}\n.graph\n${[...new Set(arcs)].join('\n')}\n.marking { ${marking} }`);
}

/** Cell c lets the channels 2c and 2c + 1 share the channel c. */
function tree(cells) {
  const range = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);
  const named = (stem, numbers) => numbers.map((k) => stem + k).join(' ');
  const [channels, inner, leaves] = [
    range(2, 2 * cells + 1),
    range(2, cells),
    range(cells + 1, 2 * cells + 1),
  ];
  const chains = channels.flatMap((k) => {
    const [c, side] = [k >> 1, `/${(k & 1) + 1}`];
    return (k > cells ? [''] : ['/1', '/2']).flatMap((own) => [
      `idle${k} r${k}+${own} asked${k} g${k}+ r${c}+${side} a${c}+${side} served${k} a${k}+${own} busy${k}`,
      `busy${k} r${k}-${own} done${k} g${k}- r${c}-${side} a${c}-${side} left${k} a${k}-${own} idle${k}`,
      `g${k}- me${c} g${k}+`,
      `a${k}-${own} bus${c} r${c}+${side}`,
    ]);
  });
  const declarations = `.inputs a1 ${named('r', leaves)}\n.outputs r1 ${named('a', leaves)}
.internal ${named('g', channels)} ${named('r', inner)} ${named('a', inner)}`;
  const marking = [named('idle', channels), named('me', range(1, cells)), named('bus', range(1, cells))];
  return netOf(declarations, marking.join(' '), ...chains);
}

test('a lone mutex is a MUTEX and nothing else', async () => {
  expect(await runSynthesis(mutex(2))).toMatchObject({
    ...proved,
    components: [{ method: 'mutex', literals: 0 }],
    netlist: { gates: [], mutexes: [{ requests: ['r1', 'r2'], grants: ['g1', 'g2'] }] },
  });
  expect((await runSynthesis(mutex(3))).verification).toMatchObject({ cause: 'not output-persistent' });
});

test.each([1, 2, 3])('a tree of %i cells takes a MUTEX and 12 literals a cell', async (cells) => {
  const result = await runSynthesis(tree(cells));
  expect(result).toMatchObject(proved);
  expect(result.netlist.mutexes).toHaveLength(cells);
  expect(countLiterals(result.netlist.gates)).toBeLessThanOrEqual(12 * cells);
});

test.each([true, false])('the components verify, mutexes among them (verify: %s)', async (verify) => {
  const { components } = await runDecomposition(tree(2), { partition: 'finest', verify });
  const grants = components.filter((c) => c.method === 'mutex').map(({ stg }) => signalsOf(stg, 'output'));
  expect(grants.sort()).toEqual([
    ['g2', 'g3'],
    ['g4', 'g5'],
  ]);
  expect(
    verifyComponents(
      tree(2),
      components.map(({ stg }) => stg),
    ).verdict,
  ).toBe('proved');
});

test('a given partition may list the grants', async () => {
  const result = await runSynthesis(tree(1), { partition: [['g2', 'a2', 'a3'], ['g3']] });
  expect(result).toMatchObject(proved);
  const blocks = result.components.map(({ stg }) => signalsOf(stg, 'output').sort().join(' '));
  expect(blocks.sort()).toEqual(['a2 a3', 'g2 g3', 'r1']);
});

test('requests may be internal, and a grant may start high', async () => {
  const spec = netOf(
    '.inputs a b\n.outputs x y\n.internal u.r u.s',
    '<x+,a+> <y-,b->',
    'x+ a+ u.r- x- a- u.r+ x+',
    'y+ b+ u.s- y- b- u.s+ y+',
    'x- me x+',
    'y- me y+',
  );
  const result = await runSynthesis(spec);
  expect(result).toMatchObject(proved);
  expect(result.netlist.initiallyHigh.toSorted()).toEqual(['b', 'u.r', 'x']);
});

test('dummies may stand on the way, and may take the token for a grant', async () => {
  const sides = [1, 2].flatMap((i) => [
    `r${i}+ d/${i} g${i}+ r${i}- e/${i} g${i}- r${i}+`,
    `g${i}- f/${i} me d/${i}`,
  ]);
  const spec = netOf('.inputs r1 r2\n.outputs g1 g2\n.dummy d e f', 'me <g1-,r1+> <g2-,r2+>', ...sides);
  expect(await runSynthesis(spec)).toMatchObject({ ...proved, netlist: { gates: [] } });
});

test('state signals leave the grants alone', async () => {
  const sides = [
    'r1+ g1+ x+ a+ x- a- y+ r1- g1- y- r1+',
    'g1+ p g1-',
    'r2+ g2+ r2- g2- r2+',
    'g1- me g1+',
    'g2- me g2+',
  ];
  const result = await runSynthesis(
    netOf('.inputs r1 r2 a\n.outputs g1 g2 x y', 'me <y-,r1+> <g2-,r2+>', ...sides),
  );
  expect(result).toMatchObject({ ...proved, inserted: [{ role: 'state' }] });
  expect(result.netlist.mutexes).toEqual([{ requests: ['r1', 'r2'], grants: ['g1', 'g2'] }]);
});

describe('beside too much concurrency to check', () => {
  function crowded(change) {
    const net = StgBuilder.from(mutex(2));
    for (let i = 0; i < 12; i++) {
      const edge = net.addEdge(net.addSignal(`in${i}`, 'input'), '~');
      const next = net.addEdge(net.addSignal(`out${i}`, 'output'), '~');
      net.connect(edge, next);
      net.connect(next, edge, 1);
    }
    change(net);
    return runSynthesis(net.build(), { engine: 'explicit', maxStates: 100, partition: 'finest' });
  }

  test('a mutex is still found', async () => {
    const result = await crowded(() => {});
    expect(result).toMatchObject({ ...proved, check: { verdict: 'undecided', mutexes: [] } });
    expect(result.netlist.mutexes).toHaveLength(1);
  });

  test('grants that take turns get ordinary gates', async () => {
    const result = await crowded((net) => [net.connect('g1-', 'r2+'), net.connect('g2-', 'r1+', 1)]);
    expect(result).toMatchObject(proved);
    expect(result.netlist.mutexes).toBeUndefined();
  });
});
