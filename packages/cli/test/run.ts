// Runs the bundled program as a user would, in a folder of the test's own.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export const root = join(__dirname, '../../..');
export const program = join(root, 'dist/stgkit.js');

export function sandbox() {
  let folder: string;
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'stgkit-'))));
  afterEach(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name = '.') => join(folder, name);
  const read = (name: string) => readFileSync(path(name), 'utf8');
  const list = (name: string) => readdirSync(path(name), { recursive: true, encoding: 'utf8' }).sort();
  return {
    path,
    read,
    list,
    write(name: string, text: string | Uint8Array) {
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(path(name), text);
    },
    /** Every file under a folder, with its text. */
    snapshot: (name: string) =>
      list(name).map((file) => [file, statSync(path(join(name, file))).isFile() && read(join(name, file))]),
    stgkit(line: string, input?: string) {
      const args = [program, ...line.split(' ')];
      const { status, stdout, stderr } = spawnSync(process.execPath, args, {
        cwd: folder,
        input,
        encoding: 'utf8',
      });
      return { status, stdout, stderr };
    },
  };
}
