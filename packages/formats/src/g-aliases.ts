// A signal whose name other tools would refuse is written under another. A comment says so, and gives the name back.
import { isName } from './g-declarations';
import type { Statement, Word } from './g-statements';

const COMMENT = /^# ([\w.]+) stands for the signal "([^"\s]+)"/gm;

export function aliasComment(name: string, alias: string): string {
  return `# ${alias} stands for the signal ${JSON.stringify(name)}`;
}

export function withoutAliases(statements: readonly Statement[], text: string): readonly Statement[] {
  const names = new Map(
    [...text.matchAll(COMMENT)].filter(([, , name]) => isName(name)).map(([, alias, name]) => [alias, name]),
  );
  if (names.size === 0) return statements;
  // A name that the file uses as well, or that two aliases claim, must stay apart.
  const stemOf = ({ text }: Word): string =>
    /[\w.]+(?=[-+~]?(\/\d+)?$)/y.exec(text.replace(/^!/, ''))?.[0] ?? '';
  const taken = new Set(statements.flatMap(({ head, rest }) => [head, ...rest].map((word) => word.text)));
  for (const [alias, name] of names) {
    if (taken.has(name)) names.delete(alias);
    taken.add(name);
  }
  const restored = (word: Word): Word => {
    const name = names.get(stemOf(word));
    return name === undefined ? word : { ...word, text: word.text.replace(stemOf(word), () => name) };
  };
  return statements.map(({ head, rest }) => ({ head: restored(head), rest: rest.map(restored) }));
}
