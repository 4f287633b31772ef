// Sorts the statements of a `.g` file by what they describe, so that their order in the file does not matter.
import { errorAt, isDirective, type Statement, warningAt, type Word } from './g-statements';

const DIRECTIVES = [
  ['.model', 'model'],
  ['.name', 'model'],
  ['.inputs', 'input'],
  ['.outputs', 'output'],
  ['.internal', 'internal'],
  ['.internals', 'internal'],
  ['.dummy', 'dummy'],
  ['.silent', 'dummy'],
  ['.initial', 'values'],
  ['.init_state', 'vector'],
  ['.graph', 'graph'],
  ['.state', 'states'],
  ['.marking', 'marking'],
  ['.capacity', 'capacity'],
  ['.mode', 'mode'],
  ['.slowenv', 'timing'],
  ['.slow', 'timing'],
  ['.time', 'timing'],
] as const;

export type Section = (typeof DIRECTIVES)[number][1] | 'arcs';
export type Sections = (section: Section) => readonly Statement[];

const SECTION_OF = new Map<string, Section>(DIRECTIVES);

export function sectionsOf(statements: readonly Statement[]): Sections {
  const sections = new Map<Section, Statement[]>();
  for (const statement of statements) {
    const { head, rest } = statement;
    const section = isDirective(head) ? sectionOf(head) : 'arcs';
    if (section === 'arcs' && !sections.has('graph') && !sections.has('states')) {
      throw errorAt(
        head,
        `expected a directive, but found ${quote(head)}; arcs need a .graph line before them`,
      );
    }
    if (section === 'graph' && rest.length > 0) throw errorAt(rest[0], 'arcs begin on the line after .graph');
    if (section === 'states' && rest.map(({ text }) => text.toLowerCase()).join() !== 'graph')
      throw errorAt(head, 'expected .state graph, on a line of its own');
    if (section === 'states' ? sections.has('graph') : section === 'graph' && sections.has('states'))
      throw errorAt(head, 'a file holds either a net (.graph) or a state graph (.state graph)');
    if (!sections.has(section)) sections.set(section, []);
    sections.get(section)?.push(statement);
  }
  return (section) => sections.get(section) ?? [];
}

export function timingWarnings(sections: Sections): string[] {
  return sections('timing').map(({ head }) =>
    warningAt(head, `${head.text} is ignored: the circuit makes no timing assumptions`),
  );
}

function sectionOf(head: Word): Section {
  const directive = head.text.toLowerCase();
  const section = SECTION_OF.get(directive);
  if (section) return section;
  const similar = [...SECTION_OF.keys()].find((known) => known.startsWith(directive.slice(0, 4)));
  throw errorAt(head, `unknown directive ${quote(head)}${similar ? `; did you mean ${similar}?` : ''}`);
}

/** A word from a file that may be no STG at all: short, and without control characters. */
function quote(word: Word): string {
  return `'${word.text.slice(0, 40).replace(/\p{C}/gu, '?')}'`;
}
