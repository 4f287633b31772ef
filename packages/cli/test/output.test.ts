import { writeG } from '@stgkit/formats';
import { irreducible, randomStg, vmeRead } from '@stgkit/testing';
import { sandbox } from './run';

const { stgkit, write, read, list, snapshot } = sandbox();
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
