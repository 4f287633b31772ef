// Finds the structured parts of a net. Sequences, forks, choices and loops are folded into single nodes
// until none is left; what remains is the skeleton. Every rule is reversible, and `expand` undoes them.
import { type Stg } from '@stgkit/net';
import { compound, event, type Fragment } from './fragment';

export interface Junction {
  readonly tokens: number;
  readonly producers: readonly number[];
  readonly consumers: readonly number[];
}

/** An unweighted net whose transitions are fragments. The places refer to them by index. */
export interface Skeleton {
  readonly fragments: readonly Fragment[];
  readonly places: readonly Junction[];
}

interface Place {
  readonly number: number;
  readonly tokens: number;
  readonly producers: Set<Node>;
  readonly consumers: Set<Node>;
}

interface Node {
  readonly number: number;
  fragment: Fragment;
  readonly pre: Set<Place>;
  readonly post: Set<Place>;
}

/** Needs a net without arc weights. */
export function skeletonOf(stg: Stg): Skeleton {
  const net = new Folding(stg);
  for (let size = Infinity; net.nodes.size < size;) {
    size = net.nodes.size;
    for (const node of net.nodes) while (net.foldSequence(node) || net.foldLoop(node));
    net.foldAlike('choice', (node) => `${numbers(node.pre)}>${numbers(node.post)}`);
    net.foldAlike('parallel', surroundings);
  }
  const index = new Map([...net.nodes].map((node, i) => [node, i]));
  const indices = (nodes: Set<Node>): number[] => [...nodes].flatMap((node) => index.get(node) ?? []);
  return {
    fragments: [...net.nodes].map((node) => node.fragment),
    places: [...net.places].map(({ tokens, producers, consumers }) => ({
      tokens,
      producers: indices(producers),
      consumers: indices(consumers),
    })),
  };
}

class Folding {
  readonly nodes = new Set<Node>();
  readonly places = new Set<Place>();

  constructor(stg: Stg) {
    const kinds = new Map(stg.signals.map((signal) => [signal.name, signal.kind]));
    const named = new Map<string, Place>();
    for (const { name, tokens } of stg.places) {
      const place: Place = { number: named.size, tokens, producers: new Set(), consumers: new Set() };
      named.set(name, place);
      this.places.add(place);
    }
    for (const t of stg.transitions) {
      const [pre, post] = [t.pre, t.post].map(
        (arcs) => new Set(arcs.flatMap((arc) => named.get(arc.place) ?? [])),
      );
      const node = {
        number: this.nodes.size,
        fragment: event(t, t.label && kinds.get(t.label.signal)),
        pre,
        post,
      };
      for (const place of pre) place.consumers.add(node);
      for (const place of post) place.producers.add(node);
      this.nodes.add(node);
    }
  }

  /** Joins a node with the one that alone follows it. */
  foldSequence(first: Node): boolean {
    const [next] = followersOf(first);
    if (!next || next === first || !joinsExactly(first.post, [first], [next])) return false;
    if (next.pre.size !== first.post.size) return false;
    this.append(first, first.fragment, next);
    return true;
  }

  /** Joins a node with the two that compete after it, where one leads back and the other on. */
  foldLoop(head: Node): boolean {
    const rivals = followersOf(head);
    if (rivals.length !== 2 || rivals.some((node) => node === head || !same(node.pre, head.post)))
      return false;
    for (const [body, exit] of [rivals, rivals.toReversed()]) {
      let looped: Fragment;
      if (same(body.post, head.post) && joinsExactly(head.post, [head, body], rivals)) {
        const before = head.fragment.kind === 'sequence' ? head.fragment.parts : [head.fragment];
        const loop = compound('while', [...before.slice(-1), body.fragment]);
        looped = compound('sequence', [...before.slice(0, -1), loop]);
      } else if (same(body.post, head.pre) && joinsExactly(head.post, [head], rivals)) {
        if (![...head.pre].every((place) => place.tokens === 0 && place.consumers.size === 1)) continue;
        looped = compound('repeat', [head.fragment, body.fragment]);
      } else continue;
      this.remove(body);
      this.append(head, looped, exit);
      return true;
    }
    return false;
  }

  /** Joins the nodes that have the same key. Parallel ones each have their own places, and one set stays. */
  foldAlike(kind: 'choice' | 'parallel', keyOf: (node: Node) => string): void {
    const groups = new Map<string, Node[]>();
    for (const node of this.nodes) {
      if (node.pre.size === 0 || node.post.size === 0) continue;
      if (kind === 'parallel' && [...node.pre].some((place) => node.post.has(place))) continue;
      const key = keyOf(node);
      if (!groups.get(key)?.push(node)) groups.set(key, [node]);
    }
    for (const group of groups.values()) {
      if (group.length === 1) continue;
      group[0].fragment = compound(
        kind,
        group.map((node) => node.fragment),
      );
      for (const node of group.slice(1)) {
        if (kind === 'parallel') for (const place of [...node.pre, ...node.post]) this.removePlace(place);
        this.remove(node);
      }
    }
  }

  private append(first: Node, fragment: Fragment, next: Node): void {
    first.fragment = compound('sequence', [fragment, next.fragment]);
    for (const place of first.post) this.removePlace(place);
    for (const place of next.post) {
      first.post.add(place);
      place.producers.add(first);
    }
    this.remove(next);
  }

  private remove(node: Node): void {
    for (const place of node.pre) place.consumers.delete(node);
    for (const place of node.post) place.producers.delete(node);
    this.nodes.delete(node);
  }

  private removePlace(place: Place): void {
    for (const node of place.producers) node.post.delete(place);
    for (const node of place.consumers) node.pre.delete(place);
    this.places.delete(place);
  }
}

function followersOf(node: Node): Node[] {
  const [place] = node.post;
  return place ? [...place.consumers] : [];
}

/** Whether the places are all empty and have just these producers and consumers. */
function joinsExactly(places: Set<Place>, producers: Node[], consumers: Node[]): boolean {
  const [from, to] = [new Set(producers), new Set(consumers)];
  return [...places].every((p) => p.tokens === 0 && same(p.producers, from) && same(p.consumers, to));
}

/** A key that two nodes share where each could take the other's place. */
function surroundings(node: Node): string {
  const describe = (place: Place): string =>
    `${numbers(place.producers, node)}>${numbers(place.consumers, node)}=${place.tokens}`;
  return [node.pre, node.post]
    .map((places) => [...new Set([...places].map(describe))].sort().join(' '))
    .join('|');
}

function numbers(items: Set<Node> | Set<Place>, except?: Node): string {
  return [...items]
    .flatMap((item) => (item === except ? [] : item.number))
    .sort((a, b) => a - b)
    .join();
}

function same<T>(a: Set<T>, b: Set<T>): boolean {
  return a.size === b.size && [...a].every((item) => b.has(item));
}
