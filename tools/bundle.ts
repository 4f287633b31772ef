// Bundles the command line, which then starts faster than a tree of modules, and keeps its bytecode.
import { buildSync } from 'esbuild';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { setFlagsFromString } from 'node:v8';

const { version, bin } = JSON.parse(readFileSync('package.json', 'utf8')) as {
  version: string;
  bin: { stgkit: string };
};

rmSync('dist/main.js.cache', { force: true });
buildSync({
  entryPoints: {
    stgkit: 'packages/cli/src/launch.ts',
    main: 'packages/cli/src/main.ts',
    compiled: 'packages/cli/src/compiled.ts',
    'job-thread': 'packages/cli/src/job-thread.ts',
    worker: 'packages/orchestrator/src/worker.ts',
  },
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node20',
  // These are loaded on demand, and are large or need files of their own beside them.
  external: ['@viz-js/viz', 'highs', 'piscina'],
  conditions: ['source'],
  define: { VERSION: JSON.stringify(version) },
});
chmodSync(bin.stgkit, 0o755);

// eslint-disable-next-line @typescript-eslint/no-require-imports -- it exists only now
const { compile, cacheOf } = require(resolve('dist/compiled.js'));
// Compile every function, not only those that run at once.
setFlagsFromString('--no-lazy');
const script = compile('dist/main.js');
setFlagsFromString('--lazy');
writeFileSync(cacheOf('dist/main.js'), script.createCachedData());
