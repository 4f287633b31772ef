import {
  clustersOf,
  clusterStg,
  generateNetlist,
  type HandshakeComponent,
  protocolOf,
} from '@stgkit/handshake';
import { coreOf, splitCluster } from '@stgkit/handshake/internal';
import { fire, indexNet, isEnabled, signalsOf, type Stg } from '@stgkit/net';
import { buildStateGraph, checkStg, determinise } from '@stgkit/statespace';

/** Ports as `a b,c`, where a comma makes an array. */
function component(
  kind: string,
  ports: string,
  parameters: (string | number)[] = [],
  name = 'X',
): HandshakeComponent {
  const list = ports.split(' ').map((port) => (port.includes(',') ? port.split(',').filter(Boolean) : port));
  return { name, kind, parameters, ports: list };
}

const stgOf = (...args: Parameters<typeof component>) => protocolOf(component(...args))!.stg;

/** `A+` is a request's edge on the channel a, and `a+` its acknowledgement's. Longer names are the component's own. */
function allows(stg: Stg, trace: string): boolean {
  const net = indexNet(stg);
  const marking = net.initialMarking.slice();
  for (const word of trace.split(' ')) {
    const [name, edge] = [word.slice(0, -1), word.slice(-1)];
    const signal = name.length > 1 ? `X_${name}` : `${name.toLowerCase()}_${name < 'a' ? 'req' : 'ack'}`;
    const t = stg.transitions.findIndex(
      ({ label }, i) => label?.signal === signal && label.edge === edge && isEnabled(net, marking, i),
    );
    if (t < 0) return false;
    fire(net, marking, t);
  }
  return true;
}

const cases: [
  kind: string,
  ports: string,
  parameters: (string | number)[],
  legal: string[],
  illegal: string[],
][] = [
  ['Sequence', 'a b,c', [2], ['A+ B+ b+ B- b- C+ c+ a+ A- C- c- a- A+'], ['A+ B+ b+ C+', 'A+ C+']],
  [
    'SequenceOptimised',
    'a b,c,d',
    [3, 'TS'],
    ['A+ B+ b+ C+ c+ C- c- D+ d+ a+ A- B- b- D- d- a- A+'],
    ['A+ B+ C+', 'A+ B+ b+ C+ c+ D+', 'A+ B+ b+ C+ c+ C- c- D+ d+ a+ A- D-'],
  ],
  ['Concur', 'a b,c', [2], ['A+ C+ c+ C- c- B+ b+ B- b- a+ A- a- A+'], ['A+ B+ C+ b+ c+ a+']],
  ['Fork', 'a b,c', [2], ['A+ C+ B+ b+ c+ a+ A- B- C- c- b- a- A+'], ['A+ B+ b+ B-', 'A+ B+ b+ a+']],
  ['WireFork', 'a b,c', [2], ['A+ C+ B+ b+ c+'], ['A+ B+ C+ b+ c+ a+', 'A+ B+ b+ B-']],
  ['Loop', 'a b', [], ['A+ B+ b+ B- b- B+ b+'], ['B+', 'A+ B+ b+ B- b- a+']],
  [
    'While',
    'a g b',
    [],
    ['A+ G+ true+ G- true- B+ b+ B- b- G+ false+ a+ A- G- false- a- A+'],
    ['A+ G+ true+ B+', 'A+ G+ true+ false+'],
  ],
  ['Call', 'a,b c', [2], ['B+ C+ c+ b+ B- C- c- b- A+ C+ c+ a+'], ['A+ B+', 'A+ C+ c+ b+']],
  ['Synch', 'a,b c', [2], ['B+ A+ C+ c+ a+ A- b+ B- C- c- a- A+ b-'], ['A+ C+', 'A+ B+ C+ c+ a+ A- C-']],
  ['Passivator', 'a,b', [2], ['B+ A+ met+ a+ A- b+ B- met- a- A+ b-'], ['A+ met+']],
  [
    'DecisionWait',
    'a b,c d,e',
    [2],
    ['C+ A+ E+ e+ c+ C- a+ A- E- e- a- A+ c- B+ D+'],
    ['B+ D+', 'A+ B+ E+', 'B+ C+'],
  ],
  ['Continue', 'a', [], ['A+ a+ A- a- A+'], ['a+']],
  ['Halt', 'a', [], ['A+'], ['A+ a+']],
  ['Fetch', 'a b c', [8, 'false'], ['A+ B+ b+ C+ c+ a+ A- B- b- C- c- a- A+'], ['A+ B+ C+']],
  ['Fetch', 'a b c', [8, 'true'], ['A+ B+ b+ C+ c+ C- c- a+ A- B- b- a- A+'], ['A+ B+ b+ C+ c+ a+']],
  [
    'Case',
    'a b,c',
    [1, 2, '0;1'],
    ['A+ select+ is1+ C+ c+ a+ A- select- is1- C- c- a- A+'],
    ['A+ select+ is1+ B+', 'A+ select+ else+'],
  ],
  ['Case', 'a b,', [1, 1, '1'], ['A+ select+ else+ a+ A- select- else- a- A+'], ['A+ select+ else+ B+']],
  ['FalseVariable', 'a b r,', [8, 1, ''], ['A+ B+ b+ B- b- a+ A- a- A+'], ['A+ B+ b+ a+']],
  ['NullAdapt', 'b a', [8], ['A+ B+ b+ B- b- a+ A- a- A+'], ['B+']],
  [
    'ActiveEagerFalseVariable',
    'a w s r,',
    [8, 1, ''],
    ['A+ S+ s+ S- s- W+ w+ a+ A- W- w- a- A+'],
    ['A+ S+ s+ S- s- a+', 'A+ W+ w+ S+ s+ a+'],
  ],
  [
    'PassiveEagerFalseVariable',
    'a w s r,',
    [8, 1, ''],
    ['A+ S+ s+ W+ S- s- met+ w+ a+ A- W- met- a- w-'],
    ['W+ S+', 'A+ S+ s+ S- s- met+'],
  ],
  ['PassiveSyncEagerFalseVariable', 'a w s', [], ['W+ A+ S+ s+ S- s- met+ a+ w+'], ['W+ A+ met+']],
];

describe.each(cases)('%s on %s with %j', (kind, ports, parameters, legal, illegal) => {
  const protocol = protocolOf(component(kind, ports, parameters))!;

  test('keeps its order of edges', () => {
    for (const trace of legal) expect([trace, allows(protocol.stg, trace)]).toEqual([trace, true]);
    for (const trace of illegal) {
      const start = trace.replace(/ ?\S+$/, '');
      expect([trace, !start || allows(protocol.stg, start), allows(protocol.stg, trace)]).toEqual([
        trace,
        true,
        false,
      ]);
    }
  });

  test('is implementable', () => {
    expect(checkStg(protocol.stg, { allowRest: protocol.permanent })).toMatchObject({ verdict: 'proved' });
  });
});

test.each([
  ['0;1,2;3', 2, false],
  ['0..2;3', 2, false],
  ['0m2;1m2', 2, false],
  ['0m2;0..2', 2, true],
  ['zero;one', 1, true],
])('a Case on %s of %i bits has an else: %s', (values, width, hasElse) => {
  expect(signalsOf(stgOf('Case', 'a b,c', [width, 2, values]), 'input').includes('X_else')).toBe(hasElse);
});

test('data components, parts and unknown kinds have no protocol', () => {
  expect(protocolOf(component('Variable', 'a b,'))).toBeUndefined();
  expect(protocolOf(component('constructor', 'a'))).toBeUndefined();
  expect(protocolOf({ ...component('Loop', 'a b'), isPart: true })).toBeUndefined();
});

test('ports and parameters that do not fit are refused', () => {
  expect(() => stgOf('Fetch', 'a b')).toThrow('the ports of X do not fit a Fetch');
  expect(() => stgOf('Fetch', 'a b b')).toThrow('X uses the channel b twice');
  expect(() => stgOf('Sequence', 'a b,c', [2, 'SS'])).toThrow('X needs an S or a T');
  expect(() => stgOf('DecisionWait', 'a b,c d,')).toThrow('as many outputs as inputs');
});

describe('clusters', () => {
  const protocolsOf = (family: string, size: number) =>
    generateNetlist(family, [size]).components.flatMap((part) => protocolOf(part) ?? []);

  test.each([
    ['multiseq', 3, 4 * 8 + 4],
    ['seq', 5, 4 * 5 + 4],
    ['multipar', 2, 5 ** 4 + 3],
    ['par', 3, 5 ** 3 + 3],
  ])('the composed %s %i has the published %i states', (family, size, states) => {
    const [cluster, ...others] = clustersOf(protocolsOf(family, size));
    expect(others).toEqual([]);
    expect(determinise(buildStateGraph(clusterStg('tree', cluster)).graph!).graph!.size).toBe(states);
  });

  test('a bound gives connected clusters that hold each component once', () => {
    const protocols = protocolsOf('spt', 5);
    const clusters = clustersOf(protocols, 4);
    expect(new Set(clusters.flat())).toEqual(new Set(protocols));
    expect(clusters.flat()).toHaveLength(protocols.length);
    for (const cluster of clusters) {
      expect(cluster.length).toBeLessThanOrEqual(4);
      expect(clustersOf(cluster)).toHaveLength(1);
    }
  });

  const calling = [
    component('Sequence', 'a b,c', [2], 'S'),
    component('Fetch', 'b i o', [], 'F'),
    component('Call', 'c,d e', [], 'C'),
  ].map((part) => protocolOf(part)!);
  const names = (cluster: typeof calling) => cluster.map(({ component }) => component.name).join('');

  test('a Call is the first to be split off', () => {
    expect(splitCluster(calling).map((cluster) => names([...cluster]))).toEqual(['SF', 'C']);
  });

  test('the core lacks plain components at the rim alone', () => {
    expect(names([...coreOf(calling, ({ component }) => component.name !== 'C')])).toBe('C');
    expect(names([...coreOf(calling, ({ component }) => component.name === 'S')])).toBe('SFC');
  });
});
