import { parseG, writeG } from '@stgkit/formats';
import { generate } from '@stgkit/handshake';
import { replay } from '@stgkit/net';
import { cycle, irreducible, vmeRead } from '@stgkit/testing';
import { sandbox } from './run';

const { stgkit, write, read, list } = sandbox();
beforeEach(() => write('vme.g', writeG(vmeRead())));

test('synth writes a circuit and components that verify proves', () => {
  const { status, stdout } = stgkit('synth vme.g -o out');
  expect(stdout).toMatch(/inserted signals +1 \(1 state\)[^]*verdict +proved/);
  expect(status).toBe(0);
  const report = JSON.parse(read('out/report.json'));
  expect(report).toMatchObject({
    formatVersion: 1,
    verification: { verdict: 'proved' },
    insertedSignals: [{ role: 'state' }],
  });
  const written = [...read('out/circuit.v').matchAll(/assign \w+ = (.*);/g)].flatMap(([, gate]) =>
    gate.match(/\w+/g),
  );
  expect(report.literals).toBe(written.length);
  expect(stgkit('verify vme.g out/circuit.v').status).toBe(0);
  expect(stgkit(`verify vme.g ${report.components.map((c) => `out/${c.file}`).join(' ')}`).status).toBe(0);
});

test('verify refutes a broken gate with a trace', () => {
  stgkit('synth vme.g -o out');
  write('broken.v', read('out/circuit.v').replace(/assign dtack = .*;/, 'assign dtack = dsr;'));
  expect(stgkit('verify vme.g broken.v')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/trace: dsr\+/),
  });
});

test('a faulty specification is refused by cause, with a trace that replays, and nothing is written', () => {
  write('bad.g', writeG(irreducible()));
  expect(stgkit('synth bad.g -o out')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('irreducible CSC conflict'),
  });
  expect(list('.')).toEqual(['bad.g', 'vme.g']);
  const { fault } = JSON.parse(stgkit('check bad.g --json').stdout);
  expect(fault.trace.length).toBeGreaterThan(0);
  expect(() => replay(irreducible(), fault.trace)).not.toThrow();
});

test('decompose reports irreducible conflicts, and removes them on request', () => {
  write('seq.g', writeG(generate('seq', [2])));
  expect(stgkit('decompose seq.g -o out --partition finest').stdout).toContain('irreducible conflicts');
  const resolved = stgkit('decompose seq.g -o out --partition finest --resolve communication');
  expect(resolved.stdout).toMatch(/\d communication/);
  expect(resolved.stdout).not.toContain('irreducible conflicts');
  expect(resolved.status).toBe(0);
});

test('decompose --no-verify claims nothing', () => {
  expect(stgkit('decompose vme.g -o out --no-verify')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('not checked'),
  });
  expect(JSON.parse(read('out/report.json')).verification.verdict).toBe('undecided');
});

test('a partition comes from a file', () => {
  write('blocks.txt', 'lds d\ndtack\n');
  const { components } = JSON.parse(
    stgkit('decompose vme.g -o out --partition file:blocks.txt --json').stdout,
  );
  expect(components.map((component) => component.outputs)).toEqual([['lds', 'd'], ['dtack']]);
  write('blocks.txt', 'lds dsr\n');
  expect(stgkit('synth vme.g -o out --partition file:blocks.txt')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('dsr'),
  });
});

test('generate feeds info through a pipe', () => {
  const { stdout } = stgkit('generate par 3');
  expect(parseG(stdout).stg.signals).toHaveLength(8);
  expect(JSON.parse(stgkit('info - --states --json', stdout).stdout)).toMatchObject({
    class: 'marked graph',
    markings: 128,
  });
});

test('a spent budget is undecided, and names its flag', () => {
  write('ring.g', writeG(cycle('a+ b+ c+ a- b- c-')));
  expect(stgkit('check ring.g --engine explicit --max-states 3')).toMatchObject({
    status: 3,
    stdout: expect.stringContaining('--max-states'),
  });
  expect(stgkit('synth vme.g -o out --timeout 0.001')).toMatchObject({
    status: 3,
    stderr: expect.stringContaining('--timeout'),
  });
  expect(list('.')).not.toContain('out');
});

test.each([
  ['synth missing.g -o out', 'missing.g: cannot be read: no such file'],
  ['synth vme.g', 'required option'],
  ['synth vme.g -o vme.g', 'cannot be written'],
  ['synth vme.g -o out --strategy best', 'Allowed choices'],
  ['check broken.g', 'broken.g:3:'],
  ['generate spt', 'takes one number'],
  ['frobnicate', 'unknown command'],
])('stgkit %s is wrong usage', (line, says) => {
  write('broken.g', '.inputs a\n.graph\np q\n.marking {p}\n');
  expect(stgkit(line)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(says) });
  expect(JSON.parse(stgkit(`${line} --json`).stdout).error.message).toContain(says);
});

test('every command has help with an example', () => {
  const commands = [...stgkit('--help').stdout.matchAll(/^ {2}([a-z]+) \[options\]/gm)].map(
    ([, name]) => name,
  );
  expect(commands).toContain('synth');
  for (const name of commands)
    expect(stgkit(`${name} --help`).stdout).toMatch(new RegExp(`Example:\\n +stgkit ${name} `));
});

test.each(['auto', 'explicit', 'unfolding', 'bdd'])(
  'the %s engine finds VME read implementable',
  (engine) => {
    expect(stgkit(`check vme.g --engine ${engine}`)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/verdict +implementable/),
    });
  },
);

test('check names a few causes of CSC conflicts, however many states they touch', () => {
  write('par.g', writeG(generate('par', [30])));
  const { status, stdout } = stgkit('check par.g');
  expect(stdout).toMatch(/c\d+_req\+ c\d+_ack\+ c\d+_req- c\d+_ack-/);
  expect(stdout.split('\n').length).toBeLessThan(20);
  expect(status).toBe(0);
  expect(JSON.parse(stgkit('info par.g --states --json').stdout).markings).toBe(String(5n ** 30n + 3n));
});

test('verify --conformance accepts outputs in sequence that may be concurrent', () => {
  write('fork.g', '.inputs a\n.outputs x y\n.graph\na~ x~ y~\nx~ a~\ny~ a~\n.marking {<x~,a~> <y~,a~>}');
  write('chain.g', writeG(cycle('a+ x+ y+ a- x- y-', ['a'])));
  expect(stgkit('verify fork.g chain.g').status).toBe(1);
  expect(stgkit('verify fork.g chain.g --conformance').status).toBe(0);
});
