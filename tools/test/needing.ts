import { spawnSync } from 'node:child_process';

/** Skips a group of tests where a program is missing, unless REQUIRE_TOOLS forbids that. */
export function needing(tool: string) {
  if (process.env.REQUIRE_TOOLS || pathOf(tool)) return describe;
  process.stderr.write(`${tool} is not installed, so the tests that need it are skipped.\n`);
  return describe.skip;
}

export function pathOf(tool: string): string {
  return spawnSync('sh', ['-c', `command -v ${tool}`], { encoding: 'utf8' }).stdout?.trim() ?? '';
}
