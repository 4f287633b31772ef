import { writeG, writePnml } from '@stgkit/formats';
import { cycle, vmeRead } from '@stgkit/testing';
import { nodesOf, workOf } from '../../formats/test/work-file';
import { sandbox } from './run';

const { read, write, list, stgkit } = sandbox();
const vme = writeG(vmeRead());

test('every format gives a circuit that meets the same specification', () => {
  write('vme.g', vme);
  write('vme.work', workOf(nodesOf(vmeRead())));
  expect(stgkit('convert vme.work -o vme.pnml').status).toBe(0);
  write('states.g', stgkit('convert vme.pnml --to sg').stdout);
  expect(read('states.g')).toContain('.state graph # 14 states');
  for (const file of ['vme.work', 'vme.pnml', 'states.g']) {
    expect(stgkit(`synth ${file} -o out`).status).toBe(0);
    expect(stgkit('verify vme.g out/circuit.v').status).toBe(0);
  }
  expect(stgkit('verify vme.g vme.work').status).toBe(0);
});

test('other commands follow the extension too, or say that they cannot', () => {
  expect(stgkit('reduce - -o x.svg', vme)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/convert/),
  });
  stgkit('reduce - -o x.pnml', vme);
  expect([list('.'), read('x.pnml')]).toEqual([['x.pnml'], expect.stringContaining('<pnml')]);
});

test('convert refuses an unknown extension, and the states of a net that has no end', () => {
  expect(stgkit('convert - -o x.work', vme)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--to/),
  });
  const growing = '.dummy t\n.graph\np t\nt p q\n.marking {p}';
  expect(stgkit('convert - -o x.sg', growing)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/unbounded/),
  });
  expect(list('.')).toEqual([]);
});

test('a file gives the same circuit however it was saved', () => {
  const circuitOf = (bytes: string | Buffer) => {
    write('vme.g', bytes);
    expect(stgkit('synth vme.g -o out').status).toBe(0);
    return read('out/circuit.v');
  };
  const forms = [
    Buffer.from(`\ufeff${vme}`, 'utf16le'),
    Buffer.from(`# Müller\r${vme.replaceAll('\n', '\r')}`, 'latin1'),
    `\ufeff${vme
      .replace('.end', '')
      .replace(/^\.\w+/gm, (word) => word.toUpperCase())
      .replaceAll(' ', '\t')}`,
  ];
  expect(new Set([vme, ...forms].map(circuitOf)).size).toBe(1);
});

describe('names stay text', () => {
  test.each([
    ['module', 'input'],
    ['__proto__', 'constructor'],
    ['x', 'X'],
    ['a.b', 'a_b'],
    ['x@1', "x'"],
    ['n'.repeat(300), `${'n'.repeat(300)}2`],
  ])('signals (%#)', (x, y) => {
    write('spec.pnml', writePnml(cycle(`r+ ${x}+ ${y}+ r- ${x}- ${y}-`, ['r'])));
    const flags = '--partition finest --html --testbench --lib default --reset low';
    expect(stgkit(`synth spec.pnml -o out ${flags}`).status).toBe(0);
    const files = list('out/components');
    expect(new Set(files.map((name) => name.toLowerCase())).size).toBe(2);
    expect(stgkit('verify spec.pnml out/circuit.v --lib default').status).toBe(0);
    expect(stgkit(`verify spec.pnml ${files.map((name) => `out/components/${name}`).join(' ')}`).status).toBe(
      0,
    );
  });

  test.each(['../x', '</script>', '=1+1'])('%s is refused as a signal, and is text as a dummy', (name) => {
    const stg = cycle(`${name}+ ${name}-`);
    for (const text of [writePnml(stg), `.outputs ${name}`])
      expect(stgkit('synth - -o out', text)).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(/name/),
      });
    const net = writePnml({
      name,
      signals: [],
      places: [],
      transitions: [{ id: `${name}"\\N&lt;`, pre: [], post: [] }],
    });
    const label = /<text[^>]*>(.*)<\/text>/.exec(stgkit('convert - --to svg', net).stdout)[1];
    expect(label).toBe(`${name.replace('<', '&lt;').replace('>', '&gt;')}&quot;\\N&amp;lt;`);
    expect(list('.')).toEqual([]);
  });
});

test("--html takes no specification for its file, and spares a page of the user's", () => {
  write('vme.g', vme);
  expect(stgkit('compare --html vme.g --strategy tree').status).toBe(0);
  expect([read('vme.g'), list('.')]).toEqual([vme, ['report.html', 'vme.g']]);
  write('report.html', 'mine');
  expect(stgkit('check vme.g --html').status).toBe(0);
  expect(stgkit('check vme.g --html=vme.g').status).toBe(2);
  expect(stgkit('check vme.g --html other.html').status).toBe(0);
  expect([read('report.html.bak'), read('other.html')]).toEqual([
    'mine',
    expect.stringContaining('implementable'),
  ]);
});
