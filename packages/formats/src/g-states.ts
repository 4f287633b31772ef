// The lines of a state graph, `source event target`, as a net with a place for each state.
import type { Transition } from '@stgkit/net';
import { type Declarations, nodeOf, requireName } from './g-declarations';
import type { Graph } from './g-graph';
import { Cursor, errorAt, type Statement, type Word } from './g-statements';

/** A line may go on with further events and states. An arc that is given twice counts once. */
export function stateGraphOf(lines: readonly Statement[], declarations: Declarations): Graph {
  const places = new Set<string>();
  const transitions = new Map<string, Transition>();
  const instances = new Map<string, number>();
  const stateAt = (word: Word): string => {
    requireName(word);
    places.add(word.text);
    return word.text;
  };
  for (const line of lines) {
    let source = stateAt(line.head);
    for (const cursor = new Cursor(line); !cursor.done;) {
      const word = cursor.word('an event');
      const { name, label, isPlace } = nodeOf(word, declarations);
      if (isPlace) throw errorAt(word, `expected an event, but ${name} is no declared signal or dummy`);
      const target = stateAt(cursor.word(`the state after ${word.text}`));
      const event = name.replace(/\/\d+$/, '');
      const key = `${source} ${event} ${target}`;
      if (!transitions.has(key)) {
        const instance = instances.get(event) ?? 0;
        instances.set(event, instance + 1);
        transitions.set(key, {
          id: instance > 0 ? `${event}/${instance}` : event,
          ...(label && { label }),
          pre: [{ place: source, weight: 1 }],
          post: [{ place: target, weight: 1 }],
        });
      }
      source = target;
    }
  }
  return { places, transitions: [...transitions.values()] };
}
