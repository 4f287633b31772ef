// Bundles the command line, which then starts faster than a tree of modules.
import { buildSync } from 'esbuild';
import { chmodSync, readFileSync } from 'node:fs';

const { version, bin } = JSON.parse(readFileSync('package.json', 'utf8')) as {
  version: string;
  bin: { stgkit: string };
};

buildSync({
  entryPoints: {
    stgkit: 'packages/cli/src/main.ts',
    'job-thread': 'packages/cli/src/job-thread.ts',
    worker: 'packages/orchestrator/src/worker.ts',
  },
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node20',
  // Both are loaded on demand, and need files of their own beside them.
  external: ['highs', 'piscina'],
  conditions: ['source'],
  define: { VERSION: JSON.stringify(version) },
});
chmodSync(bin.stgkit, 0o755);
