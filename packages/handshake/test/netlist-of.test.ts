import { generateNetlist, netlistOf, type Program } from '@stgkit/handshake';

const [a, b] = ['a', 'b'].map((channel): Program => ({ kind: 'handshake', channel }));
const both: Program = { kind: 'parallel', parts: [a, b] };
const call: Program = { kind: 'call', procedure: both };
const repeat: Program = { kind: 'loop', guard: 'g', body: a };

function linesOf(program: Program): string[] {
  const { components } = netlistOf('x', program);
  return components.map(
    ({ kind, parameters, ports }) => kind + JSON.stringify([parameters, ports]).replace(/"/g, ''),
  );
}

test.each<[Program, string[]]>([
  [a, ['Fork[[1],[go,[a]]]']],
  [{ kind: 'loop', body: call }, ['Concur[[2],[c4,[a,b]]]', 'Loop[[],[go,c4]]']],
  [repeat, ['While[[],[go,g,a]]']],
  [
    { kind: 'branch', guard: 'g', ifTrue: a, ifFalse: b },
    ['Fetch[[1,false],[go,g,c5]]', 'Case[[1,2,0;1],[c5,[b,a]]]'],
  ],
  [
    { kind: 'sequence', parts: [call, call] },
    ['Concur[[2],[c4,[a,b]]]', 'SequenceOptimised[[2,S],[go,[c5,c6]]]', 'Call[[2],[[c5,c6],c4]]'],
  ],
  [
    { kind: 'loop', guard: 'g', body: repeat },
    ['While[[],[c5,c6,a]]', 'While[[],[go,c4,c5]]', 'CallDemux[[1,2],[[c4,c6],g]]'],
  ],
])("program %# gives Balsa's components", (program, lines) => expect(linesOf(program)).toEqual(lines));

test.each<[Program, string]>([
  [{ kind: 'parallel', parts: [call, call] }, "'a' is used in two places that run concurrently"],
  [{ kind: 'sequence', parts: [] }, 'at least one part'],
  [{ kind: 'handshake', channel: 'go' }, 'starts the program'],
  [{ kind: 'loop', guard: 'a', body: a }, 'both a guard and a handshake'],
  [Array.from({ length: 20_000 }).reduce<Program>((body) => ({ kind: 'loop', body }), a), 'nests over 500'],
])('bad program %# is refused', (program, message) => expect(() => netlistOf('x', program)).toThrow(message));

test('a random netlist uses every construct, and each of its channels has two ends', () => {
  const { ports, channels, components } = generateNetlist('ctrl', [200, 1]);
  const ends = [...ports.map((port) => port.channel), ...components.flatMap((c) => c.ports.flat())];
  expect(ends.sort()).toEqual(channels.flatMap(({ name }) => [name, name]).sort());
  const kinds = ['Call', 'Case', 'Concur', 'Fetch', 'SequenceOptimised', 'While'];
  expect(new Set(components.map((c) => c.kind))).toEqual(new Set(kinds));
});

test('no random program uses a channel concurrently', () => {
  for (let seed = 1; seed <= 100; seed++) expect(() => generateNetlist('ctrl', [100, seed])).not.toThrow();
});

test('a pipeline has no netlist', () => {
  expect(() => generateNetlist('art', [2, 2])).toThrow('art is a pipeline');
});
