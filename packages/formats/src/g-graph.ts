// The places, transitions and arcs that the graph lines of a `.g` file describe.
import type { Arc, Label, Transition } from '@stgkit/net';
import { type Declarations, type NetNode, nodeOf } from './g-declarations';
import { Cursor, errorAt, type Statement, type Word } from './g-statements';

export interface Graph {
  readonly places: ReadonlySet<string>;
  readonly transitions: readonly Transition[];
}

interface Draft {
  readonly label?: Label;
  readonly pre: Map<string, number>;
  readonly post: Map<string, number>;
}

export function implicitPlace(from: string, to: string): string {
  return `<${from},${to}>`;
}

export function graphOf(lines: readonly Statement[], declarations: Declarations): Graph {
  const places = new Set<string>();
  const drafts = new Map<string, Draft>();

  function visit(word: Word): NetNode {
    const node = nodeOf(word, declarations);
    if (node.isPlace) places.add(node.name);
    else if (!drafts.has(node.name))
      drafts.set(node.name, { label: node.label, pre: new Map(), post: new Map() });
    return node;
  }

  function join(from: NetNode, to: NetNode, weight: number, word: Word): void {
    if (from.isPlace && to.isPlace) throw errorAt(word, placeToPlace(from.name, to.name));
    if (weight === 0) throw errorAt(word, `the arc from ${from.name} to ${to.name} cannot have weight 0`);
    const place = [from, to].find((node) => node.isPlace)?.name ?? implicitPlace(from.name, to.name);
    places.add(place);
    for (const arcs of [drafts.get(from.name)?.post, drafts.get(to.name)?.pre]) {
      if ((arcs?.get(place) ?? weight) !== weight) {
        throw errorAt(word, `the arc from ${from.name} to ${to.name} is given twice, with different weights`);
      }
      arcs?.set(place, weight);
    }
  }

  for (const line of lines) {
    const source = visit(line.head);
    for (const cursor = new Cursor(line); !cursor.done;) {
      const word = cursor.word('a place or a transition');
      join(source, visit(word), weightAt(cursor), word);
    }
  }
  return { places, transitions: [...drafts].map(([id, draft]) => transitionOf(id, draft)) };
}

function weightAt(cursor: Cursor): number {
  if (!cursor.accept('(')) return 1;
  const weight = cursor.count('an arc weight');
  cursor.expect(')');
  return weight;
}

function placeToPlace(from: string, to: string): string {
  return `an arc joins two places, ${from} and ${to}; if one is a transition, declare it in .dummy or as a signal`;
}

function transitionOf(id: string, { label, pre, post }: Draft): Transition {
  return { id, ...(label && { label }), pre: arcsOf(pre), post: arcsOf(post) };
}

function arcsOf(weights: ReadonlyMap<string, number>): Arc[] {
  return [...weights].map(([place, weight]) => ({ place, weight }));
}
