import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'node:util';

const packages = join(__dirname, '../../packages');

// The command line's README is a shell example, which its own tests run.
const libraries = readdirSync(packages).filter((name) => name !== 'cli');

test.each(libraries)('the example in the README of %s prints what it says', async (name) => {
  const readme = readFileSync(join(packages, name, 'README.md'), 'utf8');
  const examples = [...readme.matchAll(/```js\n((?:(?!```)[^])*)```\s+```text\n([^]*?)```/g)];
  expect(examples.length).toBeGreaterThan(0);
  for (const [, code, expected] of examples) {
    const printed = [];
    const log = (...values) => printed.push(format(...values));
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    const load = (id) => require(id);
    await new Function('require', 'console', `return (async () => {\n${code}\n})();`)(load, { log });
    expect(printed.join('\n').trimEnd()).toBe(expected.trimEnd());
  }
});
