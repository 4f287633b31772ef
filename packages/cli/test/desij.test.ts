import { writeG } from '@stgkit/formats';
import { withKind } from '@stgkit/net';
import { cycle, irreducible, stgOf, vmeRead, vmeReadWithCsc } from '@stgkit/testing';
import { sandbox } from './run';

const { read, write, list, stgkit } = sandbox();
const desij = (line: string) => stgkit(`desij ${line}`);
const components = (folder = '.') => list(folder).filter((name) => name.includes('__final_'));

beforeEach(() => write('vme.g', writeG(vmeRead())));

test('components go beside the input, under its name as it was typed, and check accepts them', () => {
  write('sub/vme.g', read('vme.g'));
  expect(desij('sub/vme')).toMatchObject({ status: 0, stderr: '' });
  expect(components('sub')).toEqual(['vme__final_d.g', 'vme__final_dtack.g', 'vme__final_lds.g']);
  expect(read('desij.logfile')).toContain('sub/vme');
  const files = components().join(' ');
  expect(desij(`operation=check vme ${files}`)).toMatchObject({
    status: 0,
    stdout: 'Correct decomposition\n',
  });
  write('sub/vme__final_d.g', writeG(cycle('d+ d-')));
  expect(desij(`operation=check vme ${files}`)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^Incorrect/),
  });
});

test('short flags combine and toggle, and one that is not honoured says so', () => {
  const { status, stderr } = desij('-kyLP --gui syn-tool=petrify hide=d vme.g');
  expect(status).toBe(0);
  expect(stderr.match(/\S+(?= is not honoured)/g)).toEqual(['-P', '--gui', 'syn-tool', 'hide']);
  expect(read('vme.g.equations')).toMatch(/Proved[^]*\[dtack\] =/);
  expect(list('.')).not.toContain('desij.logfile');
});

test.each([
  ['partition=roughest', ['ldsddtack']],
  ['partition=d.*/auto version=lazy-multi', ['ddtack', 'lds']],
  ['partition=file:blocks version=irr-csc-aware', ['dtack', 'ldsd']],
  ['-i partition=lds:d', ['ldsd']],
  ['-iR partition=d', ['rg_d']],
  ['-a mcs=1 -Yt', ['d', 'dtack', 'lds']],
])('%s', (line, names) => {
  write('blocks', 'lds d\ndtack\n');
  expect(desij(`${line} vme`).status).toBe(0);
  expect(components()).toEqual(names.map((name) => `vme__final_${name}.g`));
});

test('a new partition replaces the components of the old one', () => {
  desij('vme');
  desij('partition=roughest vme');
  expect(components()).toHaveLength(1);
});

test('no component is lost to a name that is cut short', () => {
  const [x, y] = ['x', 'y'].map((end) => 'n'.repeat(60) + end);
  write('long.g', writeG(cycle(`a+ ${x}+ ${y}+ a- ${x}- ${y}-`, ['a'])));
  expect(desij('long').status).toBe(0);
  expect(components()).toHaveLength(2);
});

test('a model is created with its inner handshakes as dummies, which killdummies removes and reddel keeps', () => {
  expect(desij('operation=create model=seqpartree:2 outfile=tree.g').status).toBe(0);
  expect(desij('operation=info1 tree').stdout).toMatch(/Dummy: 5 \/ 5 \/ 0 \/ 8\n#Components: 5\n#Markings/);
  expect(desij('operation=killdummies outfile=plain.g tree').stdout).toContain('Dummies before: 8 after:0');
  expect(desij('operation=reddel tree').stdout).toContain('Dummies before: 8 after:8');
  for (const file of ['plain.g', 'tree.red.g']) expect(stgkit(`verify tree.g ${file}`).status).toBe(0);
  expect(desij('operation=create model=art:2,3').stdout).toContain('x_2_3 sincr_2');
  expect(desij('-D operation=create model=multimix:2').stdout).toContain('.internal mix_0_');
});

test('reduceint removes the internal signals that state coding does not need, and keeps a copy', () => {
  write('spare.g', writeG(withKind(cycle('a+ k+ x+ a- k- x-', ['a']), ['k'], 'internal')));
  write('needed.g', writeG(vmeReadWithCsc()));
  const before = read('spare.g');
  expect(desij('operation=reduceint spare needed.g').stdout).toMatch(/spare: 1 .*\nneeded.g: 0 /);
  expect([read('spare.g.bak'), stgOf(read('spare.g')).signals.length]).toEqual([before, 2]);
});

test('rg, convert and breeze write their outfile', () => {
  expect(desij('operation=rg outfile=rg.g vme').stdout).toContain('14 states');
  expect(stgOf(read('rg.g')).places).toHaveLength(14);
  desij('operation=convert format=dot outfile=picture vme');
  expect(read('picture')).toMatch(/^digraph/);
  stgkit('generate seq 2 -o seq.breeze');
  desij('operation=breeze outfile=control seq.breeze');
  expect(stgkit('check control.g').status).toBe(0);
});

test.each([
  ['partition=d vme', 2, /leaves out lds/],
  ['partition=( vme', 2, /no regular expression/],
  ['partition=finset vme', 2, /matches no output/],
  ['operation=show vme', 2, /choose from decompose/],
  ['operation=rg vme', 2, /needs outfile=/],
  ['operation=create model=seqpartree:99', 2, /over \d+ cells/],
  ['-k', 2, /no input file/],
  ['bad', 1, /irreducible CSC conflict/],
])('%s is refused', (line, status, message) => {
  write('bad.g', writeG(irreducible()));
  expect(desij(line)).toMatchObject({ status, stderr: expect.stringMatching(message) });
  expect(components()).toEqual([]);
});
