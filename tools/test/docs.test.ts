// Runs each page's commands in order, in one folder, and holds them to the output that the page shows.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { program, root, sandbox } from '../../packages/cli/test/run';

const { path } = sandbox();

const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
  ...readdirSync(join(root, 'packages')).map((name) => `packages/${name}/README.md`),
];
const textOf = (page: string) => readFileSync(join(root, page), 'utf8');
const blocksOf = (page: string) => [
  ...textOf(page).matchAll(/```sh\n([^`]*)```(?:\s+```text\n([^`]*)```)?/g),
];

/** The tests run in a finished installation, so npm only has to know its scripts. */
const SHELL = `set -e -o pipefail
stgkit() { "${process.execPath}" "${program}" "$@"; }
npx() { "$@"; }
npm() { [ "$1" != run ] || grep -q "\\"$2\\":" "${root}/package.json"; }
`;

test.each(pages.filter((page) => blocksOf(page).length > 0))('the commands of %s work', (page) => {
  cpSync(join(root, 'examples'), path('examples'), { recursive: true });
  for (const [, commands, shown] of blocksOf(page)) {
    const { status, stdout, stderr } = spawnSync('bash', ['-c', SHELL + commands], {
      cwd: path(),
      encoding: 'utf8',
    });
    expect({ commands, status, stdout, stderr }).toEqual({
      commands,
      status: 0,
      stdout: shown ?? stdout,
      stderr: '',
    });
  }
});

test.each(pages)('the links of %s lead somewhere', (page) => {
  const broken = [...textOf(page).matchAll(/\]\(([^)#:\s]*)(?:#([^)]*))?\)/g)].filter(([, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page;
    if (!existsSync(join(root, target))) return true;
    const headings = anchor ? textOf(target).toLowerCase().replaceAll(' ', '-').split('\n') : [];
    return anchor && !headings.some((line) => line.endsWith(`#-${anchor}`));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
