import { writeG } from '@stgkit/formats';
import { irreducible, randomStg, vmeRead } from '@stgkit/testing';
import { symlinkSync } from 'node:fs';
import { sandbox } from './run';

const { stgkit, path, write, read, list, snapshot } = sandbox();
beforeEach(() => write('vme.g', writeG(vmeRead())));

test('a failed run leaves an earlier result untouched', () => {
  stgkit('synth vme.g -o out');
  const before = snapshot('out');
  write('bad.g', writeG(irreducible()));
  expect(stgkit('synth bad.g -o out').status).toBe(1);
  expect(snapshot('out')).toEqual(before);
});

test('a good run leaves no stale components, and no stale circuit', () => {
  stgkit('synth vme.g -o out --partition finest');
  expect(list('out/components').length).toBeGreaterThan(1);
  stgkit('decompose vme.g -o out --partition single');
  expect(list('out')).toEqual(['components', 'components/lds.g', 'report.json']);
});

test("the user's own files survive", () => {
  for (const name of ['notes.txt', 'circuit.v', 'components/mine.g']) write(`out/${name}`, name);
  expect(stgkit('synth vme.g -o out')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('circuit.v.bak'),
  });
  expect(['notes.txt', 'circuit.v.bak', 'components/mine.g'].map((name) => read(`out/${name}`))).toEqual([
    'notes.txt',
    'circuit.v',
    'components/mine.g',
  ]);
});

test('so do the files of a result that the user has edited or copied', () => {
  stgkit('synth vme.g -o out --testbench');
  write('out/components/variant.g', read('out/components/lds.g'));
  for (const name of ['circuit.v', 'testbench.v']) write(`out/${name}`, `${read(`out/${name}`)}// mine`);
  expect(stgkit('synth vme.g -o out').status).toBe(0);
  expect(list('out')).toEqual(
    expect.arrayContaining(['components/variant.g', 'circuit.v.bak', 'testbench.v']),
  );
  expect(list('out')).not.toContain('models.v');
});

test('an input that is written over is kept', () => {
  const before = read('vme.g');
  expect(stgkit('encode vme.g -o ./vme.g').status).toBe(0);
  expect([read('vme.g.bak'), read('vme.g')]).toEqual([before, expect.stringContaining('.internal')]);
});

test('nothing is written through a link inside the folder, but the folder may be one', () => {
  write('elsewhere/lds.g', 'mine');
  write('out/notes.txt', '');
  symlinkSync(path('elsewhere'), path('out/components'));
  expect(stgkit('synth vme.g -o out')).toMatchObject({ status: 2, stderr: expect.stringContaining('link') });
  expect(snapshot('elsewhere')).toEqual([['lds.g', 'mine']]);
  for (let run = 0; run < 2; run++)
    expect(stgkit('synth vme.g -o out/components')).toMatchObject({ status: 0, stderr: '' });
});

test("a failed run's page leaves that of an earlier result alone", () => {
  stgkit('synth vme.g -o out --html');
  const before = read('out/report.html');
  expect(stgkit('synth - -o out --html', writeG(irreducible())).status).toBe(1);
  expect([read('out/report.html'), read('out/latest.html')]).toEqual([
    before,
    expect.stringContaining('irreducible'),
  ]);
  stgkit('synth vme.g -o out');
  expect(list('out').filter((name) => name.includes('.html'))).toEqual([]);
});

test('a result never replaces its own input', () => {
  stgkit('synth vme.g -o out');
  const before = snapshot('out');
  expect(stgkit('synth out/components/lds.g -o out')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('would replace'),
  });
  expect(snapshot('out')).toEqual(before);
});

test('the same input gives the same bytes, timings aside, on any number of threads', () => {
  write('program.g', writeG(randomStg(5, { handshakes: 60 })));
  const [first, second] = [1, 2].map((jobs) => {
    expect(stgkit(`synth program.g -o out${jobs} --effort 0 --jobs ${jobs}`).status).toBe(0);
    const report = { ...JSON.parse(read(`out${jobs}/report.json`)), seconds: undefined };
    write(`out${jobs}/report.json`, JSON.stringify(report));
    return snapshot(`out${jobs}`);
  });
  expect(second).toEqual(first);
});
