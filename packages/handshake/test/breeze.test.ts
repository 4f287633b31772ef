import { generateNetlist, type HandshakeNetlist, readBreeze, writeBreeze } from '@stgkit/handshake';
import { InputError } from '@stgkit/net';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const GO = '(sync-port "go" passive)';

function part(name: string, components: string, channels = '(sync)', ports = GO): string {
  return `(breeze-part "${name}" (ports ${ports}) (channels ${channels})\n(components ${components}))\n`;
}

const STOP = part('stop', '(component "$BrzHalt" () (1))');

/** Parts p0 to pN, of which each uses the one before `width` times. */
function tower(height: number, width: number): string {
  const inner = Array.from({ length: width }, (_, i) => i + 2);
  const levels = Array.from({ length: height }, (_, level) => {
    const uses = inner.map((channel) => `(component "p${level}" () (${channel}))`).join('');
    const fork = `(component "$BrzFork" (${width}) (1 (${inner.join(' ')})))`;
    return part(`p${level + 1}`, fork + uses, '(sync)'.repeat(width + 1));
  });
  return part('p0', '') + levels.join('');
}

test('the example is read as it stands, also with Windows line ends', () => {
  const text = readFileSync(join(__dirname, '../../../examples/adder.breeze'), 'utf8');
  const { netlist, warnings } = readBreeze(text);
  expect(warnings).toEqual([]);
  expect(netlist.ports.map((port) => `${port.sense} ${port.channel}`)).toEqual([
    'passive activate',
    'active a',
    'active b',
    'active sum',
  ]);
  expect(netlist.channels[3]).toEqual({ name: 'sum', kind: 'push', width: 9 });
  expect(netlist.components[2]).toEqual({
    name: 'Concur_2',
    kind: 'Concur',
    parameters: [2],
    ports: ['c6', ['c8', 'c9']],
  });
  expect(readBreeze(`\uFEFF${text.replace(/\n/g, '\r\n')}`).netlist).toEqual(netlist);
});

test('parts are flattened through arrayed ports, and `top` chooses one', () => {
  const ports = `${GO} (arrayed-sync-port "out" active 3 2)`;
  const text =
    part(
      'two',
      '(component "$BrzLoop" () (1 4)) (component "$BrzFork" (2) (4 (2 3)))',
      '(sync)'.repeat(4),
      ports,
    ) + part('top', '(component "two" () (1 (3 2)))', '(sync)'.repeat(3), ports);
  expect(readBreeze(text).netlist.components.map(({ name, ports }) => [name, ports])).toEqual([
    ['two_0_Loop_0', ['go', 'two_0_c4']],
    ['two_0_Fork_1', ['two_0_c4', ['out_4', 'out_3']]],
  ]);
  expect(readBreeze(text, { top: 'two' }).netlist.components[1].ports).toEqual(['c4', ['out_3', 'out_4']]);
  expect(() => readBreeze(text, { top: 'x' })).toThrow("there is no part 'x'; choose from two, top");
});

test('imports are followed through diamonds and cycles, and only real gaps earn a warning', () => {
  const uses = ['stop', 'lost', 'lost', 'FileEOF'].map((name, i) => `(component "${name}" () (${i + 1}))`);
  const files = new Map([
    [
      'main',
      `(import "a") (import "b") (import "balsa.types.basic")\n${part('top', uses.join('\n'), '(sync)'.repeat(4))}`,
    ],
    ['a', '(import "c") (import "gone")'],
    ['b', '(import "c") (import "gone")'],
    ['c', `(import "main") ${STOP}`],
  ]);
  const { netlist, warnings } = readBreeze(files.get('main')!, {
    file: 'main',
    load: (file) => (files.has(file) ? { file, text: files.get(file)! } : undefined),
  });
  expect(netlist.components.filter((c) => !c.isPart).map((c) => c.name)).toEqual(['stop_0_Halt_0']);
  expect(netlist.components.filter((c) => c.isPart).map((c) => c.kind)).toEqual(['lost', 'lost', 'FileEOF']);
  expect(warnings).toEqual([
    "a:1:14: the import 'gone' was not found",
    "main:4:1: the part 'lost' was not found, and stays a black box",
  ]);
});

test('names are legal, and differ whatever their case or suffix', () => {
  const wishes = ['a_req', 'a', 'A', 'wire', '1 x', 'c8', '__proto__'];
  const ports = wishes.map((name) => `(sync-port "${name}" active)`).join('');
  const { channels } = readBreeze(part('top', '', '(sync)'.repeat(8), ports)).netlist;
  expect(channels.map((c) => c.name)).toEqual([
    'a_req',
    'a_1',
    'A_2',
    'wire_1',
    '_1_x',
    'c8',
    '__proto__',
    'c8_1',
  ]);
});

test.each([
  ['', 'f: the file defines no breeze-part'],
  ['.model x', 'f:1:1: expected a Breeze declaration'],
  ['\n (import "a"', "f:2:2: this '(' is never closed"],
  ['())', "f:1:3: this ')' closes nothing"],
  ['(import "a)', 'f:1:9: this string does not end'],
  ['('.repeat(100_000), 'f:1:101: lists nest over 100 deep'],
  ['(breeze-part "a" (ports))', "f:1:1: the part 'a' lacks (channels ...)"],
  [STOP + STOP, "f:3:1: the part 'stop' is defined twice"],
  [part('a', '', ''), "f:1:1: the ports of 'a' need 1 channels, but it has 0"],
  [part('a', '', '(wire)'), 'f:1:62: expected sync, push or pull, but found wire'],
  [part('a', '(component "x" ())'), 'f:2:13: this list ends too early: expected a list of channels'],
  [part('a', '(component "x" () (2))'), "f:2:32: there is no channel 2: 'a' has 1"],
  [part('a', '(component "x" () (0))'), 'f:2:32: there is no channel 0'],
  [part('a', '(component "x" () (1 1))'), "f:2:34: channel 1 of 'a' has more than two ends"],
  [STOP + part('a', '(component "stop" () ())'), "f:4:13: 'stop' has 1 ports, but gets 0"],
  [STOP + part('a', '(component "stop" () (()))'), "f:4:13: the port 'go' of 'stop' takes 1 channel(s)"],
  [STOP + part('a', '(component "stop" () (2))', '(sync) (pull 8)'), 'is sync, but channel 2 is pull 8'],
  [
    part('a', '(component "b" () (1))') + part('b', '(component "a" () (1))'),
    "f:2:13: the part 'b' contains itself",
  ],
  [tower(60, 2), "'p60' flattens to over 1000000"],
  [tower(101, 1), 'parts nest over 100 deep'],
])('bad file %# is refused with its cause', (text, message) => {
  const read = (): unknown => readBreeze(text, { file: 'f' });
  expect(read).toThrow(InputError);
  expect(read).toThrow(message);
});

test.each([readBreeze(tower(4, 2)).netlist, generateNetlist('ctrl', [60, 1])])(
  '$name reads back as it was written',
  (netlist) => expect(readBreeze(writeBreeze(netlist)).netlist).toEqual(netlist),
);

test('any text survives being written and read', () => {
  const text = fc.string({ unit: fc.constantFrom(...'"\\nr\n\r;() 1é'), maxLength: 6 });
  const parameter = fc.oneof(text, fc.integer(), fc.array(text), fc.constant('18446744073709551615'));
  const property = fc.property(
    text,
    text,
    fc.boolean(),
    fc.array(parameter),
    (name, kind, isPart, parameters) => {
      const netlist: HandshakeNetlist = {
        name,
        ports: [{ channel: 'x', sense: 'passive' }],
        channels: [{ name: 'x', kind: 'pull', width: 3 }],
        components: [{ name: 'only', kind, ...(isPart && { isPart }), parameters, ports: [['x']] }],
      };
      expect(readBreeze(writeBreeze(netlist)).netlist).toEqual(netlist);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});
