import { decodeText, parseG, readStg } from '@stgkit/formats';
import { InputError } from '@stgkit/net';

const HEADER = '.inputs a\n.outputs x\n';
const BUFFER = `.model buffer\n${HEADER}.graph\na+ x+\nx+ a-\na- x-\nx- a+\n.marking { <x-,a+> }\n.end\n`;
const netOf = (graph: string, header = '') => parseG(`${HEADER}${header}\n.graph\n${graph}`).stg;
const idsOf = (graph: string, header = '') => netOf(graph, header).transitions.map((t) => t.id);

describe('the graph', () => {
  test('an arc between transitions is a place named after them', () => {
    const { stg, warnings } = parseG(BUFFER);
    expect(warnings).toEqual([]);
    expect(stg.name).toBe('buffer');
    expect(stg.places.filter((p) => p.tokens > 0)).toEqual([{ name: '<x-,a+>', tokens: 1 }]);
    expect(stg.transitions[0]).toEqual({
      id: 'a+',
      label: { signal: 'a', edge: '+' },
      pre: [{ place: '<x-,a+>', weight: 1 }],
      post: [{ place: '<a+,x+>', weight: 1 }],
    });
  });

  test('each transition has one id, however it is spelled', () => {
    expect(idsOf('a+/0 a+/01\na+ a+/1\nx x~/2\nx~/0 x/2')).toEqual(['a+', 'a+/1', 'x~', 'x~/2']);
  });

  test('dummies take signs and instances, and have no label', () => {
    const { transitions } = netOf('e e+ e-/1 e/2', '.silent e');
    expect(transitions.map((t) => t.id)).toEqual(['e', 'e+', 'e-/1', 'e/2']);
    expect(transitions.filter((t) => t.label)).toEqual([]);
  });

  test('any other name is a place', () => {
    const { places } = netOf('pg0.in+ pg0 p@1 __proto__\nalone', '.internals pg0.in');
    expect(places.map((p) => p.name)).toEqual(['pg0', 'p@1', '__proto__', 'alone']);
  });

  test('weights, read arcs, tokens and capacities', () => {
    const stg = netOf('a+ p(2) x+\np a+ (3)\n.capacity p=4\n.marking{p=3<a+/0 , x+\n>\n}');
    expect(stg.places).toEqual([
      { name: 'p', tokens: 3, capacity: 4 },
      { name: '<a+,x+>', tokens: 1 },
    ]);
    expect(stg.transitions[0].pre).toEqual([{ place: 'p', weight: 3 }]);
    expect(stg.transitions[0].post[0]).toEqual({ place: 'p', weight: 2 });
  });

  test('a backslash continues a line, but not a comment', () => {
    expect(netOf('a+ \\\n x+ # note \\\na- x-').places.map((p) => p.name)).toEqual(['<a+,x+>', '<a-,x->']);
  });

  test('an empty file is an empty net, named after the file', () => {
    const stg = { name: 'nothing', signals: [], places: [], transitions: [] };
    expect(readStg(new Uint8Array(), { file: 'in/nothing.g' })).toEqual({ stg, warnings: [] });
  });

  test('a line may have very many targets', () => {
    const targets = Array.from({ length: 30_000 }, (_, i) => `p${i}`);
    expect(netOf(`a+ ${targets.join(' ')}`).transitions[0].post).toHaveLength(30_000);
  });
});

describe('initial values', () => {
  const valuesOf = (text: string) => parseG(text).stg.signals.map((s) => s.initial);

  test('a list may be partial', () => {
    expect(valuesOf(`${HEADER}.initial state !x`)).toEqual([undefined, false]);
  });

  test.each(['', '#@'])('a vector after "%s" gives inputs, outputs, then internal signals', (prefix) => {
    const { signals } = parseG(`.internal z\n.outputs x\n.inputs a\n${prefix}.init_state [100]`).stg;
    expect(signals.filter((s) => s.initial).map((s) => s.name)).toEqual(['a']);
  });

  test.each([
    ['#@.init_state [1]', /^3:3: .*1 bits for 2 signals/],
    ['.init_state [1X]', /not of the form/],
    ['.initial state z', /z is not a signal/],
    ['.slowenv', /\.slowenv is ignored/],
    ['.time a+<|x+', /\.time is ignored/],
  ])('%s earns a warning and no more', (line, warning) => {
    expect(parseG(HEADER + line).warnings).toEqual([expect.stringMatching(warning)]);
    expect(valuesOf(HEADER + line)).toEqual([undefined, undefined]);
  });
});

test.each([
  ['.graph\np dummy_7', /^f\.g:4:3: .*p and dummy_7.*\.dummy/],
  ['.graph\na+ b+', /^f\.g:4:4: .*b is not declared/],
  ['.graph\na+ X-', /did you mean x\?/],
  ['.graph\na+ x\u2013', /typographic dash/],
  ['.graph\na+ p(0)', /weight 0/],
  ['.graph\na+ p(two)', /4:6: expected an arc weight/],
  ['.graph\na+ p(2) p', /different weights/],
  ['.graph\na+ x+\n.marking { q }', /5:12: there is no place q/],
  ['.graph\na+ x+\n.marking { <x+,a+> }', /no place <x\+,a\+>/],
  ['.graph\na+ x+\n.marking { a+ }', /a\+ is a transition/],
  ['.graph\na+ p\n.marking { p p=2 }', /listed twice/],
  ['.graph\na+ p\n.marking { p=-1 }', /whole number/],
  ['.graph\na+ p\n.marking { p\n.end', /5:10: this \{ is never closed/],
  ['a+ x+', /3:1: .*\.graph/],
  ['.dummy a', /both as input and as dummy/],
  ['.inputs b, c', /separated by spaces/],
  ['.output y', /did you mean \.outputs/],
  ['.initial state a !a', /both initial values/],
])('%j is refused with its cause', (text, message) => {
  const parse = () => parseG(HEADER + text, { file: 'f.g' });
  expect(parse).toThrow(InputError);
  expect(parse).toThrow(message);
});

describe('bytes', () => {
  test.each([
    ['a byte-order mark', Buffer.from(`\ufeff${BUFFER}`)],
    ['UTF-16', Buffer.from(`\ufeff${BUFFER}`, 'utf16le')],
    ['UTF-16 without a mark', Buffer.from(BUFFER, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${BUFFER}`, 'utf16le').swap16()],
    ['Latin-1 in a comment', Buffer.from(`# caf\xe9\n${BUFFER}`, 'latin1')],
    ['CR', Buffer.from(BUFFER.replaceAll('\n', '\r'))],
    ['CRLF', Buffer.from(BUFFER.replaceAll('\n', '\r\n'))],
    ['tabs', Buffer.from(BUFFER.replaceAll(' ', '\t'))],
    ['upper-case directives', Buffer.from(BUFFER.replace(/^\.\w+/gm, (word) => word.toUpperCase()))],
    ['no .end', Buffer.from(BUFFER.replace('\n.end\n', ''))],
    ['text after .end', Buffer.from(`${BUFFER}any { thing`)],
  ])('%s changes nothing', (_, bytes) => {
    expect(readStg(bytes)).toEqual(parseG(BUFFER));
  });

  test('a code page is not guessed for a name', () => {
    expect(() => readStg(Buffer.from('.inputs caf\xe9', 'latin1'))).toThrow(/1:9: .*UTF-8/);
  });

  test('files that are not text are named as such', () => {
    expect(() => decodeText(Buffer.from('PK\x03\x04'))).toThrow(/zip archive/);
    expect(() => decodeText(Buffer.from('\x7fELF\0\0'))).toThrow(/not text/);
  });
});
