import { writeG } from '@stgkit/formats';
import { irreducible, vmeRead } from '@stgkit/testing';
import { sandbox } from './run';

const { stgkit, write, read } = sandbox();
beforeEach(() => write('vme.g', writeG(vmeRead())));

test('every combination is a row, with the figures that synth reports', () => {
  const { status, stdout } = stgkit('compare vme.g --strategy tree,smd --partition finest,single --json');
  const { rows } = JSON.parse(stdout);
  expect(rows.map(({ variant }) => `${variant.strategy} ${variant.partition}`)).toEqual([
    'tree finest',
    'tree single',
    'smd finest',
    'smd single',
  ]);
  const report = JSON.parse(stgkit('synth vme.g -o out --partition finest --json').stdout);
  expect(rows[0]).toMatchObject({
    verdict: 'proved',
    literals: report.literals,
    components: report.components.length,
    insertedSignals: report.insertedSignals.length,
  });
  expect(status).toBe(0);
});

test('a run that fails or times out is a row, and the sweep goes on', () => {
  write('bad.g', writeG(irreducible()));
  const failing = stgkit('compare missing.g bad.g vme.g --strategy tree');
  expect(failing.stdout).toMatch(
    /missing.g .* error .*\nbad.g .* refuted +irreducible CSC conflict\nvme.g .* proved\n$/,
  );
  expect(failing.status).toBe(2);
  const slow = stgkit('compare vme.g --strategy tree,basic --timeout 0.001');
  expect(slow.stdout.match(/undecided.*--timeout/g)).toHaveLength(2);
  expect(slow.status).toBe(3);
});

test('a file name stays text in CSV and in Markdown', () => {
  write('=1+1,"a|b".g', read('vme.g'));
  stgkit('compare =1+1,"a|b".g --strategy tree -o table.csv');
  expect(read('table.csv').split('\n')[1]).toMatch(/^"'=1\+1,""a\|b"".g",tree,finest,auto,auto,4,/);
  expect(stgkit('compare =1+1,"a|b".g --strategy tree --format markdown').stdout).toContain(
    '| =1+1,"a\\|b".g | tree |',
  );
});
