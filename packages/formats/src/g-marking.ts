// The lists that give places a number: `.marking { p q=2 <a+,b-> }` and `.capacity p=2`.
import { type Declarations, nodeOf } from './g-declarations';
import { implicitPlace } from './g-graph';
import { Cursor, errorAt, type Statement, type Word } from './g-statements';

export function countsIn(
  lists: readonly Statement[],
  places: ReadonlySet<string>,
  declarations: Declarations,
): Map<string, number> {
  const counts = new Map<string, number>();
  for (const list of lists) {
    const cursor = new Cursor(list);
    const braced = cursor.accept('{');
    while (braced ? !cursor.accept('}') : !cursor.done) {
      const place = placeAt(cursor, places, declarations);
      const count = cursor.accept('=') ? cursor.count('a number of tokens') : 1;
      if ((counts.get(place.text) ?? count) !== count) {
        throw errorAt(place, `${place.text} is listed twice in ${list.head.text}, with different numbers`);
      }
      counts.set(place.text, count);
    }
    if (!cursor.done) throw cursor.unexpected('a new line after }');
  }
  return counts;
}

function placeAt(cursor: Cursor, places: ReadonlySet<string>, declarations: Declarations): Word {
  if (!cursor.accept('<')) {
    const word = cursor.word('a place');
    if (places.has(word.text)) return word;
    if (nodeOf(word, declarations).isPlace)
      throw errorAt(word, `there is no place ${word.text} in the graph`);
    throw errorAt(
      word,
      `${word.text} is a transition; the place between two transitions is written <from,to>`,
    );
  }
  const first = cursor.word('a transition');
  cursor.expect(',');
  const second = cursor.word('a transition');
  cursor.expect('>');
  const [from, to] = [first, second].map((word) => nodeOf(word, declarations).name);
  const text = implicitPlace(from, to);
  if (places.has(text)) return { text, position: first.position };
  throw errorAt(first, `there is no place ${text}, as the graph has no such arc between two transitions`);
}
