import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, sandbox } from './run';

const { stgkit, write, read, list } = sandbox();
const adder = readFileSync(join(root, 'examples/adder.breeze'), 'utf8');
const part = (name: string, channels: number, components: string) =>
  `(breeze-part "${name}" (ports (sync-port "go" passive)) (channels ${'(sync)'.repeat(channels)}) (components ${components}))`;

test('both circuits of a cluster verify from their files', () => {
  const { status, stdout } = stgkit('resynth - -o out', adder);
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^Loop_0_control +6 +\d+ +\d+ +proved$/m)]);
  const report = JSON.parse(read('out/report.json'));
  expect(report.literals).toBeLessThan(report.literalsBefore);
  expect(report.boundaries.map(({ kind }: { kind: string }) => kind)).toEqual([
    'Variable',
    'Variable',
    'BinaryFunc',
  ]);
  for (const file of ['circuit', 'before'])
    expect(
      stgkit(`verify out/clusters/Loop_0_control/spec.g out/clusters/Loop_0_control/${file}.v`).status,
    ).toBe(0);
});

test("a second run replaces the clusters, and keeps the user's files", () => {
  stgkit('resynth - -o out --max-components 1', adder);
  write('out/clusters/Concur_2_control/notes.txt', 'mine');
  stgkit('resynth - -o out', adder);
  expect(list('out/clusters').filter((name) => !name.startsWith('Loop_0'))).toEqual([
    'Concur_2_control',
    'Concur_2_control/notes.txt',
  ]);
});

test('imports are followed, and what is missing is a boundary', () => {
  write(
    'src/top.breeze',
    `(import "sub")(import "gone")(import "balsa.types.basic")${part('top', 3, '(component "$BrzConcur" (2) (1 (2 3)))(component "sub" () (2))(component "lost" () (3))')}`,
  );
  write('src/sub.breeze', part('sub', 1, '(component "$BrzContinue" () (1))'));
  const { status, stdout, stderr } = stgkit('resynth src/top.breeze -o out --json');
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    clusters: [{ components: [{}, { kind: 'Continue' }] }],
    boundaries: [{ kind: 'lost' }],
  });
  expect(stderr.match(/'\w+'/g)).toEqual(["'gone'", "'lost'"]);
});

test('a design without control says so', () => {
  const result = stgkit('resynth - -o out', part('p', 1, '(component "$BrzNovel" () (1))'));
  expect(result).toMatchObject({ status: 0, stdout: expect.stringContaining('no control cluster') });
});

test('a deadlock exits 1 and writes nothing', () => {
  const stuck = part(
    'p',
    3,
    '(component "$BrzSequence" (2) (1 (2 3)))(component "$BrzPassivator" (2) ((2 3)))',
  );
  expect(stgkit('resynth - -o out', stuck)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^deadlock: .*\ntrace: go_req\+/),
  });
  expect(list('.')).toEqual([]);
});

test('a generated netlist is resynthesised', () => {
  stgkit('generate spt 2 -o tree.breeze');
  expect(stgkit('resynth tree.breeze -o out -q').status).toBe(0);
});
