// Reads the `.g` format of SIS, petrify, Workcraft and ATACS, and its state graphs, in time linear in the length of the text.
import type { Place } from '@stgkit/net';
import { withoutAliases } from './g-aliases';
import { declarationsOf, signalsIn } from './g-declarations';
import { graphOf } from './g-graph';
import { countsIn } from './g-marking';
import { type Sections, sectionsOf, timingWarnings } from './g-sections';
import { errorAt, statementsOf } from './g-statements';
import { stateGraphOf } from './g-states';
import { type ReadOptions, type ReadResult, stemOf } from './read-result';

/** Throws an `InputError` that gives the line, the column and the likely cause. */
export function parseG(text: string, { file }: ReadOptions = {}): ReadResult {
  const sections = sectionsOf(withoutAliases(statementsOf(text, file), text));
  const warnings = timingWarnings(sections);
  const declarations = declarationsOf(sections);
  const signals = signalsIn(sections, declarations, warnings);
  const [states] = sections('states');
  const graph = (states ? stateGraphOf : graphOf)(sections('arcs'), declarations);
  const tokens = countsIn(sections('marking'), graph.places, declarations);
  if (states && graph.places.size > 0 && [...tokens.values()].join() !== '1')
    throw errorAt(
      (sections('marking')[0] ?? states).head,
      'a state graph needs one initial state, as in .marking {s0}',
    );
  const capacities = countsIn(sections('capacity'), graph.places, declarations);
  const places = [...graph.places].map((name): Place => ({
    name,
    tokens: tokens.get(name) ?? 0,
    ...(capacities.has(name) && { capacity: capacities.get(name) }),
  }));
  return {
    stg: { name: modelName(sections, file), signals, places, transitions: graph.transitions },
    warnings,
  };
}

function modelName(sections: Sections, file?: string): string {
  return (
    sections('model')[0]
      ?.rest.map((word) => word.text)
      .join('_') || stemOf(file)
  );
}
