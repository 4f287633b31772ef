import { limits, parseG, readStg, writeG, writePnml, writeStateGraph } from '@stgkit/formats';
import { InputError, silence, type Stg } from '@stgkit/net';
import { cycle, damagedCopies, mutex, randomNet, stgOf, vmeRead } from '@stgkit/testing';
import { arc, modelOf, node, nodesOf, workOf, zipOf } from './work-file';

const read = (content: string | Uint8Array) => readStg(Buffer.from(content), { file: 'f' });
const sorted = (items: readonly object[]) => items.map((item) => JSON.stringify(item)).sort();
const essence = ({ signals, places, transitions }: Stg) => ({
  signals: sorted(signals),
  places: sorted(places),
  transitions: sorted(transitions.map(({ id, label, pre, post }) => [id, label, sorted(pre), sorted(post)])),
});
const pnml = (objects: string) => `<pnml><net id="n"><page id="g">\n${objects}</page></net></pnml>`;
const STATES =
  '.inputs a\n.outputs x\n.dummy e\n.state graph\n0 a+ 1\n1 x+ 2 a- 3\n3 x- 4\n4 e 0\n4 e 0\n.marking {0}';

describe('Workcraft', () => {
  test('a model is the same net in any order, and on nested pages', () => {
    const nodes = nodesOf(vmeRead());
    const page = (content: string[]) =>
      `<node class="org.workcraft.dom.math.PageNode" ref="page">${content.join('')}</node>`;
    const { stg } = read(workOf(nodes));
    expect(essence(stg)).toEqual(essence(vmeRead()));
    expect(read(workOf([page([page(nodes.toReversed()), node('CommentNode', 'note')])])).stg).toEqual(stg);
  });

  test('a signal that can only fall starts high, also if it never does', () => {
    const edge = (ref: string, direction: string) =>
      node('SignalTransition', ref, { direction, signalType: 'OUTPUT' });
    const nodes = [edge('one-', 'MINUS'), edge('zero+', 'PLUS'), edge('t', 'TOGGLE'), node('STGPlace', 'p')];
    const { signals } = read(workOf([...nodes, arc('p', 'one-'), arc('p', 'zero+')])).stg;
    expect(signals.map(({ name, initial }) => [name, initial])).toEqual([
      ['one', true],
      ['t', undefined],
      ['zero', false],
    ]);
  });

  test('a mutex tag earns a warning where it cannot be honoured', () => {
    const warnings = (tags: object) => read(workOf(nodesOf(mutex(2), tags))).warnings;
    expect(warnings({ free: { mutex: true, mutexProtocol: 'LATE' } })).toEqual([]);
    expect(warnings({ free: { mutex: true, mutexProtocol: 'EARLY' } })).toEqual([
      expect.stringMatching(/early/),
    ]);
    expect(warnings({ '<g1+,r1->': { mutex: true } })).toEqual([
      expect.stringMatching(/does not lead to two grants/),
    ]);
  });

  test('a flipped bit in the archive is noticed', () => {
    const bytes = workOf(nodesOf(vmeRead()));
    bytes[bytes.indexOf('net.xml', bytes.indexOf('PK\x03\x04', 4)) + 200] ^= 4;
    expect(() => read(bytes)).toThrow(/damaged/);
  });
});

describe('PNML', () => {
  test('what is written reads back as the same net', () => {
    const odd = stgOf(
      '.inputs a\n.internal k\n.initial state k\n.graph\np a(2)\na p\n.capacity p=3\n.marking {p=2}',
    );
    const nets = [
      vmeRead(),
      silence(vmeRead(), ['d']),
      odd,
      ...Array.from({ length: 50 }, (_, seed) => randomNet(seed)),
    ];
    for (const stg of nets) {
      const back = read(writePnml(stg));
      expect([essence(back.stg), back.stg.name, back.warnings]).toEqual([essence(stg), stg.name, []]);
    }
  });

  test("another tool's net keeps its nodes, whatever they are called", () => {
    const named = (tag: string, id: string, name: string) =>
      `<${tag} id="${id}"><name><text>${name}</text></name></${tag}>`;
    const { stg, warnings } = read(
      pnml(`${named('place', 'p', 'same')}${named('place', 'q', 'same')}${named('transition', 't', 'same')}
        ${named('transition', 'u', 'x+')}${named('transition', 'v', 'x+')}${named('transition', 'w', '=1+')}
        <place id="r"><initialMarking><value>Default,3</value></initialMarking></place>
        <page id="h"><referencePlace id="r2" ref="r1"/><referencePlace id="r1" ref="r"/></page>
        <arc source="r2" target="t"/><arc source="r" target="t"><inscription><text>2</text></inscription></arc>`),
    );
    expect(stg.transitions.map(({ label }) => label?.signal)).toEqual([undefined, 'x', 'x', undefined]);
    expect([stg.transitions[0].pre, stg.places[2].tokens]).toEqual([[{ place: 'r', weight: 3 }], 3]);
    expect(warnings).toEqual([expect.stringMatching(/taken as outputs: x/)]);
    const written = parseG(writeG(stg)).stg;
    expect([written.places.length, written.transitions.length]).toEqual([3, 4]);
  });

  test.each([
    ['ISO-8859-1', 'latin1', ''],
    ['UTF-8', 'utf16le', '\ufeff'],
    ['ISO-8859-1', 'utf8', '\ufeff'],
  ] as const)('declared as %s and saved as %s', (declared, encoding, mark) => {
    const text = `${mark}\n<?xml version="1.0" encoding="${declared}"?>${pnml('<place id="é"/>')}`;
    expect(read(Buffer.from(text, encoding)).stg.places[0].name).toBe('é');
  });
});

describe('state graphs', () => {
  test('become state machines, and are written back', () => {
    const { stg } = read(STATES);
    expect(stg.transitions.map(({ id }) => id)).toEqual(['a+', 'x+', 'a-', 'x-', 'e']);
    expect(stg.places.map(({ tokens }) => tokens)).toEqual([1, 0, 0, 0, 0]);
    const text = writeStateGraph(stg);
    expect(writeStateGraph(read(text).stg)).toBe(text);
    expect(read(text).stg.transitions).toHaveLength(5);
  });

  test('a net with concurrency is none', () => expect(() => writeStateGraph(vmeRead())).toThrow(RangeError));
});

test.each([
  [STATES.replace('{0}', '{0 1}'), /f:10:1: .*one initial state/],
  [STATES.replace('4 e 0', '4 f 0'), /f:8:3: .*f is no declared/],
  [STATES.replace('x- 4', 'x-'), /the state after x-/],
  [`${STATES}\n.graph`, /either a net/],
  ['<svg/>', /not PNML/],
  ['<pnml><net/><net/></pnml>', /second net/],
  [pnml('<place id="p">'), /f:2:\d+: malformed XML/],
  [pnml('<place id="p"/><place id="p"/>'), /two nodes 'p'/],
  [pnml('<place id="p"/><arc source="p" target="p"/>'), /two places/],
  [pnml('<place id="p"/><arc source="p" target="t"/>'), /'t', which is no/],
  [pnml('<arc source="p" target="t"><type value="inhibitor"/></arc>'), /inhibitor/],
  [pnml('<place id="p"><hlinitialMarking/></place>'), /coloured/],
  [pnml('<place id="p"><initialMarking><text>-1</text></initialMarking></place>'), /whole number/],
  [pnml('<referencePlace id="a" ref="b"/><referencePlace id="b" ref="a"/>'), /circle/],
  [`<!DOCTYPE pnml [<!ENTITY e "text">]>${pnml('<place id="&e;"/>')}`, /entities are not expanded/],
  [zipOf({ readme: 'text' }), /no Workcraft model/],
  [workOf([]).subarray(0, 90), /cut short/],
  [workOf([], 'org.workcraft.plugins.circuit.CircuitDescriptor'), /'Circuit', and not an STG/],
  [workOf([node('Gate', 'g')]), /f\(net.xml\):3:\d+: .*no meaning/],
  [workOf(nodesOf(cycle('../x+ ../x-'))), /cannot name a signal/],
])('a refusal names its cause (%#)', (content, message) => {
  expect(() => read(content)).toThrow(message);
  expect(() => read(content)).toThrow(InputError);
});

describe('limits', () => {
  test('of nesting, words and bytes', () => {
    expect(() => read('<a>'.repeat(limits.nesting + 1))).toThrow(/nested deeper/);
    expect(() => read('\n'.repeat(limits.words + 1))).toThrow(/limit of 5000000 words/);
    expect(() => readStg(new Uint8Array(limits.bytes + 1))).toThrow(/limit of 256 MB/);
  });

  test.each([
    [limits.bytes + 1, /unpacked 'net.xml' is larger/],
    [1000, /damaged/],
  ])('an archive is not unpacked beyond what it declares (%d bytes)', (size, message) => {
    const bytes = workOf(Buffer.alloc(2 ** 22, ' '));
    bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02') + 24);
    expect(() => read(bytes)).toThrow(message);
  });
});

test.each([
  ['.g', writeG(vmeRead()), false],
  ['a state graph', STATES, false],
  ['PNML', writePnml(randomNet(3)), false],
  ['a Workcraft model', modelOf(nodesOf(mutex(2), { free: { mutex: true } })), true],
  ['a Workcraft archive', workOf(nodesOf(vmeRead())).toString('latin1'), false],
])('a damaged copy of %s gives a net that can be written, or an error with a place', (_, text, zipped) => {
  let refused = 0;
  for (const copy of damagedCopies(text, 400)) {
    const bytes = Buffer.from(copy, 'latin1');
    let stg: Stg;
    try {
      stg = read(zipped ? workOf(bytes) : bytes).stg;
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      expect(error.position.file).toMatch(/^f/);
      refused++;
      continue;
    }
    expect(read(writeG(stg)).stg.transitions).toHaveLength(stg.transitions.length);
  }
  expect(refused).toBeGreaterThan(100);
});
