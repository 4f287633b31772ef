// Installs stgkit outside the checkout in each way that users do, and runs it. It needs the npm registry.
import { execFileSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const root = process.cwd();
const scratch = mkdtempSync(join(tmpdir(), 'stgkit-install-'));
const libraries = readdirSync('packages').filter((name) => name !== 'cli');
const NPM_FLAGS = ['--no-audit', '--no-fund', '--prefer-offline'];

/** Without what `npm run` adds, which would lend the checkout's tools to the installations. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name),
    ),
  ),
  PATH: process.env.PATH?.split(':')
    .filter((folder) => !folder.includes('node_modules'))
    .join(':'),
};

function run(cwd: string, command: string, ...args: string[]): string {
  return execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 26 });
}

function ensure(holds: boolean, what: string): void {
  if (!holds) throw new Error(`expected that ${what}`);
}

function project(name: string): string {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  return folder;
}

function pack(folder: string, ...flags: string[]): string[] {
  run(root, 'npm', 'pack', '--pack-destination', folder, ...flags);
  return readdirSync(folder).flatMap((name) => (name.endsWith('.tgz') ? join(folder, name) : []));
}

/** A repository of the working tree as it is, committed or not. */
function gitUrl(): string {
  const folder = join(scratch, 'repository');
  const files = run(root, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files) if (file && existsSync(file)) cpSync(file, join(folder, file));
  run(folder, 'git', 'init');
  run(folder, 'git', 'add', '.');
  run(
    folder,
    'git',
    '-c',
    'user.name=stgkit',
    '-c',
    'user.email=stgkit@example.com',
    'commit',
    '-m',
    'Snapshot',
  );
  return `git+${pathToFileURL(folder)}`;
}

/** The large net starts the workers. The others load Graphviz and the linear solver. */
function tryProgram(folder: string, stgkit: string): void {
  writeFileSync(join(folder, 'large.g'), run(folder, stgkit, 'generate', 'spt', '8'));
  writeFileSync(join(folder, 'small.g'), readFileSync('examples/dma.g'));
  for (const flags of ['large.g --jobs 2', 'small.g --html --lp --partition finest']) {
    const report = run(folder, stgkit, 'synth', ...flags.split(' '), '-o', 'out', '--json');
    ensure(JSON.parse(report).verification.verdict === 'proved', `synth ${flags} is proved`);
  }
  ensure(readFileSync(join(folder, 'out/report.html'), 'utf8').includes('<svg'), 'the report has a picture');
}

function tryInstall(name: string, source: (folder: string) => string, isGlobal: boolean): void {
  const folder = project(name);
  run(
    folder,
    'npm',
    'install',
    ...NPM_FLAGS,
    ...(isGlobal ? ['--global', '--prefix', folder] : []),
    source(folder),
  );
  tryProgram(folder, join(folder, isGlobal ? 'bin' : 'node_modules/.bin', 'stgkit'));
  console.log(`${name}: the program runs`);
}

const WORKERS = `
const { generate } = require('@stgkit/handshake');
require('@stgkit/orchestrator').runSynthesis(generate('spt', [8]), { jobs: 2 })
  .then(({ verification }) => console.log(verification.verdict));`;

function tryLibraries(): void {
  const folder = project('libraries');
  run(
    folder,
    'npm',
    'install',
    ...NPM_FLAGS,
    ...pack(folder, ...libraries.map((name) => `--workspace=packages/${name}`)),
  );
  const node = (file: string, code: string): string => {
    writeFileSync(join(folder, file), code);
    return run(folder, process.execPath, file).trimEnd();
  };
  const imports = libraries.map((name) => {
    const readme = readFileSync(`packages/${name}/README.md`, 'utf8');
    const [, code, printed] = /```js\n([^]*?)```\s+```text\n([^]*?)```/.exec(readme)!;
    ensure(
      node('example.cjs', `(async () => {\n${code}\n})();`) === printed.trimEnd(),
      `the example of ${name} runs`,
    );
    const names = node('names.cjs', `console.log(Object.keys(require('@stgkit/${name}')).join())`).split(',');
    return `export { ${names.map((key) => `${key} as ${name}_${key}`).join(', ')} } from '@stgkit/${name}';\n`;
  });
  node('all.mjs', imports.join(''));
  for (const file of ['all.cts', 'all.mts']) writeFileSync(join(folder, file), imports.join(''));
  run(
    folder,
    join(root, 'node_modules/.bin/tsc'),
    '--strict',
    '--noEmit',
    '--module',
    'node16',
    'all.cts',
    'all.mts',
  );
  ensure(node('workers.cjs', WORKERS) === 'proved', 'the orchestrator runs on workers');
  console.log('libraries: they work from require, import and TypeScript');
}

try {
  const url = gitUrl();
  tryInstall('tarball', (folder) => pack(folder)[0], true);
  tryInstall('git', () => url, false);
  tryInstall('global-git', () => url, true);
  tryLibraries();
} catch (error) {
  const { message, stdout = '' } = error as Error & { stdout?: string };
  console.error(message, stdout);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
