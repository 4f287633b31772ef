import { parseG, writeG } from '@stgkit/formats';
import { generate } from '@stgkit/handshake';
import { signalsOf } from '@stgkit/net';
import { cycle, vmeRead } from '@stgkit/testing';
import { sandbox } from './run';

const { stgkit, write, read, list } = sandbox();

/** Only `a` and `b` tell which `c+` comes. */
const choice = `.inputs a b c
.outputs x y
.graph
p a~ b~
a~ c~
b~ c~/1
c~ x~
c~/1 y~
x~ p
y~ p
.marking { p }`;

test('reduce projects, also with the linear solver', () => {
  write('vme.g', writeG(vmeRead()));
  expect(stgkit('reduce vme.g --hide d,lds --lp -o small.g').status).toBe(0);
  expect(parseG(read('small.g')).stg.transitions).toHaveLength(6);
});

test('reduce says why a dummy stayed', () => {
  write('choice.g', choice);
  expect(stgkit('reduce choice.g --hide a,b -o small.g').stderr).toMatch(/stays as a dummy: .*auto-conflict/);
});

test('reduce takes back a wrong guess', () => {
  write('choice.g', choice);
  const { stdout, stderr } = stgkit('reduce choice.g --hide a,b --auto-conflicts risky');
  expect(stderr).toContain('would be enabled together');
  expect(stdout).toContain('.dummy');
});

test('a wrong answer to the prompt is caught', () => {
  write('choice.g', choice);
  const { status, stderr } = stgkit(
    'decompose choice.g -o out --partition finest --auto-conflicts interactive',
    'y\n'.repeat(9),
  );
  expect(stderr).toContain('never enabled together? [y/N] y');
  expect(status).toBe(0);
});

test('compose joins on shared signals, refuses two drivers, and warns of interference', () => {
  write('left.g', writeG(cycle('a+ m+ n+ x+ a- m- n- x-', ['a', 'n'])));
  write('right.g', writeG(cycle('m+ n+ m- n-', ['m'])));
  write('hasty.g', writeG(cycle('m+ n+ n- m-', ['m'])));
  expect(signalsOf(parseG(stgkit('compose left.g right.g --hide m,n').stdout).stg, 'output')).toEqual(['x']);
  expect(stgkit('compose right.g right.g').status).toBe(2);
  expect(stgkit('compose left.g hasty.g -o both.g --quiet').stderr).toMatch(
    /computation interference.*trace: a\+/,
  );
});

test('decompose --xbm writes machines, and a later run takes them away', () => {
  write('buffer.g', writeG(cycle('a+ x+ a- x-', ['a'])));
  stgkit('decompose buffer.g -o out --xbm');
  expect(read('out/components/x.unc')).toContain('0 1 a+ | x+');
  stgkit('decompose buffer.g -o out');
  expect(list('out/components')).toEqual(['x.g']);
});

test('info shows the cover', () => {
  write('vme.g', writeG(vmeRead()));
  expect(stgkit('info vme.g').stdout).toMatch(
    /SCSM cover +\d strongly connected state machines\n +plain +.*dsr\+/,
  );
});

test.each([
  ['small', vmeRead(), 'auto'],
  ['small', vmeRead(), 'projection'],
  ['small', vmeRead(), 'ilp'],
  ['small', vmeRead(), 'sat'],
  ['large', generate('par', [9]), 'auto'],
])('encode gives a %s specification CSC and keeps its behaviour (%#)', (_, spec, method) => {
  write('spec.g', writeG(spec));
  expect(stgkit(`encode spec.g -o coded.g --csc ${method}`)).toMatchObject({ status: 0, stderr: '' });
  expect(stgkit('check coded.g').stdout).toMatch(/CSC conflicts +none/);
  expect(stgkit('verify spec.g coded.g').status).toBe(0);
});
