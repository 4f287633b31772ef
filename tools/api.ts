// Holds what users may rely on to the lists in `api/`: each package's declarations, and the program's flags.
// It needs `npm run build` and the bundle. With `--update` it writes the lists anew.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import ts from 'typescript';

const entryOf = (name: string): string => `packages/${name}/dist/index.d.ts`;
const libraries = readdirSync('packages').filter((name) => name !== 'cli');
const program = ts.createProgram(libraries.map(entryOf), { module: ts.ModuleKind.Node16, types: [] });
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });

function resolved(symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

function statementsOf(symbol: ts.Symbol): ts.Node[] {
  return (resolved(symbol).declarations ?? [])
    .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .filter((node) => node.parent && ts.isSourceFile(node.parent));
}

/** The exported names, then their declarations and those of the package's types that they mention. */
function declarationsOf(name: string): string {
  const entry = checker.getSymbolAtLocation(program.getSourceFile(entryOf(name))!)!;
  const exported = checker.getExportsOfModule(entry);
  const statements = new Set(exported.flatMap(statementsOf));
  const isOwn = (node: ts.Node): boolean =>
    relative('.', node.getSourceFile().fileName).startsWith(`packages/${name}/`);
  const visit = (node: ts.Node): void => {
    const symbol = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
    for (const statement of symbol ? statementsOf(symbol).filter(isOwn) : []) statements.add(statement);
    ts.forEachChild(node, visit);
  };
  statements.forEach(visit);
  const texts = [...statements].map((node) =>
    printer
      .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
      .replace(/^(export )?(declare )?|^ +private (?!constructor).*\n/gm, ''),
  );
  return [...exported.map((symbol) => `export ${symbol.name}`).sort(), '', ...texts.sort(), ''].join('\n');
}

/** Each command's usage and flags, with their choices and defaults. */
function commandLine(): string {
  const help = (...args: string[]): string =>
    execFileSync(process.execPath, ['dist/stgkit.js', ...args, '--help'], { encoding: 'utf8' });
  const entriesOf = (text: string, heading: string): string[] =>
    text
      .split(`${heading}:\n`)[1]
      .split('\n\n')[0]
      .split(/\n(?= {2}\S)/)
      .map((entry) => entry.trim());
  const commands = entriesOf(help(), 'Commands').map((entry) => entry.split(' ')[0]);
  const lines = commands
    .filter((command) => command !== 'help')
    .flatMap((command) => {
      const text = help(command);
      const flags = entriesOf(text, 'Options').map((entry) => {
        const values = /\((choices|default): .*\)$/.exec(entry.replace(/\s+/g, ' '))?.[0] ?? '';
        return `  ${entry.split(/ {2}|\n/)[0]} ${values}`.trimEnd();
      });
      return [text.split('\n')[0], ...flags.sort()];
    });
  return `${lines.join('\n')}\n`;
}

const lists = new Map([
  ...libraries.map((name): [string, string] => [name, declarationsOf(name)]),
  ['cli', commandLine()],
]);
mkdirSync('api', { recursive: true });
for (const [name, text] of lists) {
  const file = `api/${name}.txt`;
  const listed = existsSync(file) ? readFileSync(file, 'utf8') : '';
  if (listed === text) continue;
  if (process.argv.includes('--update')) {
    writeFileSync(file, text);
    continue;
  }
  const [before, after] = [listed, text].map((list) => list.split('\n'));
  const only = (lines: string[], others: string[], sign: string): string[] =>
    lines.filter((line) => !others.includes(line)).map((line) => `${sign} ${line}`);
  console.error([`${file} differs:`, ...only(before, after, '-'), ...only(after, before, '+')].join('\n'));
  process.exitCode = 1;
}
if (process.exitCode)
  console.error('\nIf no program that worked before would break, run: npm run api -- --update');
