// Bundles the command line into one file, which starts faster than a tree of modules.
import { buildSync } from 'esbuild';
import { chmodSync } from 'node:fs';

const outfile = 'dist/stgkit.js';

buildSync({
  entryPoints: ['packages/cli/src/main.ts'],
  outfile,
  bundle: true,
  platform: 'node',
  target: 'node20',
  conditions: ['source'],
  banner: { js: '#!/usr/bin/env node' },
});
chmodSync(outfile, 0o755);
