// Builds the program when npm installs or packs the project. It is plain JavaScript, as no tool may be there yet.
//
// For `npm install --global git+URL`, npm clones the project and means to install its tools in the clone. It passes
// `--global` on by mistake, so it installs no tools, and links the clone where the package belongs. Both are mended here.
// It also drops the dependencies on the way, which is why package.json bundles them.
import { execSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { cwd, env, platform } from 'node:process';

const npm = (args) =>
  execSync(`npm ${args}`, { stdio: ['ignore', 2, 2], env: { ...env, npm_config_global: 'false' } });

if (env._PACOTE_NO_PREPARE_ && env.npm_config_global) {
  const target = join(env.npm_config_global_prefix, platform === 'win32' ? '' : 'lib', 'node_modules/stgkit');
  if (
    lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink() &&
    realpathSync(target) === realpathSync(cwd())
  ) {
    unlinkSync(target);
    mkdirSync(target);
  }
}
if (!existsSync('node_modules/esbuild')) npm('ci --prefix . --include=dev --ignore-scripts --no-audit');
npm('run --silent --prefix . bundle');
