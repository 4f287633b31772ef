// A fragment is a part of a net with one way in and one way out, written as a structured program.
import type { Label, SignalKind, Transition } from '@stgkit/net';

interface Size {
  /** The transitions inside. */
  readonly events: number;
  /** The markings that one run can pass through, the last one left out. */
  readonly states: number;
  /** Whether the circuit alone decides when the fragment begins. Only then may a new signal precede it. */
  readonly startsLocally: boolean;
}

export interface Event extends Size {
  readonly kind: 'event';
  /** The transition's id; none for an edge of an inserted signal. */
  readonly id?: string;
  readonly label?: Label;
  /** A rising edge of a call to a piece. Its falling edge is placed later, and counts among its events. */
  readonly held?: boolean;
  readonly parts: readonly [];
}

/** `while` is a head and then its body any number of times; `repeat` runs the head again after each body. */
export type Operator = 'sequence' | 'parallel' | 'choice' | 'while' | 'repeat';

export interface Compound extends Size {
  readonly kind: Operator;
  readonly parts: readonly Fragment[];
}

export type Fragment = Event | Compound;

export function event({ id, label }: Partial<Transition>, kind: SignalKind | undefined): Event {
  const startsLocally = kind === 'output' || kind === 'internal';
  return { kind: 'event', id, label, parts: [], events: 1, states: 1, startsLocally };
}

/** Builds a compound in normal form: no operator directly holds its own kind, and all but sequences hold sequences. */
export function compound(kind: Operator, members: readonly Fragment[]): Compound {
  const flat = kind === 'while' || kind === 'repeat' ? members : members.flatMap((m) => membersOf(kind, m));
  const parts = kind === 'sequence' ? flat : flat.map((part) => sequence(part));
  return {
    kind,
    parts,
    events: sum(parts.map((part) => part.events)),
    states:
      kind === 'parallel'
        ? parts.reduce((product, part) => product * (part.states + 1), 1) - 1
        : sum(parts.map((part) => part.states)),
    startsLocally: (kind === 'parallel' || kind === 'choice' ? parts : parts.slice(0, 1)).every(
      (part) => part.startsLocally,
    ),
  };
}

export function sequence(fragment: Fragment): Fragment {
  return fragment.kind === 'sequence' ? fragment : compound('sequence', [fragment]);
}

/** Computes a value for each node from those of its parts, leaves first. */
export function fold<T>(root: Fragment, combine: (node: Fragment, parts: T[]) => T): T {
  const values: T[] = [];
  for (const node of preorderFromRight(root).reverse()) {
    values.push(combine(node, values.splice(values.length - node.parts.length)));
  }
  return values[0];
}

/** A copy in which `change` has had its say on every node, leaves first. It also gets the node's original. */
export function rewrite(root: Fragment, change: (node: Fragment, original: Fragment) => Fragment): Fragment {
  return fold<Fragment>(root, (node, parts) => {
    const same = node.kind === 'event' || parts.every((part, i) => part === node.parts[i]);
    return change(same ? node : compound(node.kind, parts), node);
  });
}

/** The labels inside, from left to right. */
export function labelsOf(root: Fragment): Label[] {
  return preorderFromRight(root)
    .reverse()
    .flatMap((node) => (node.kind === 'event' && node.label) || []);
}

/** For each node: whether only the circuit can move right after it, given the same for the root. */
export function followers(root: Fragment, endsLocally: boolean): Map<Fragment, boolean> {
  const local = new Map([[root, endsLocally]]);
  for (const node of preorderFromRight(root)) {
    const { kind, parts } = node;
    parts.forEach((part, i) => {
      const atEnd = local.get(node) === true;
      if (kind === 'sequence') local.set(part, nextMove(parts, i)?.startsLocally ?? atEnd);
      else if (kind === 'repeat') local.set(part, i === 1 && node.startsLocally);
      else local.set(part, kind !== 'while' && atEnd);
    });
  }
  return local;
}

/** What follows in a sequence, dummies passed over. */
function nextMove(parts: readonly Fragment[], index: number): Fragment | undefined {
  const isDummy = (part?: Fragment): boolean => part?.kind === 'event' && !part.label;
  while (isDummy(parts[index + 1])) index++;
  return parts[index + 1];
}

function preorderFromRight(root: Fragment): Fragment[] {
  const order: Fragment[] = [];
  const stack = [root];
  for (let node = stack.pop(); node; node = stack.pop()) {
    order.push(node);
    for (const part of node.parts) stack.push(part);
  }
  return order;
}

function membersOf(kind: Operator, member: Fragment): readonly Fragment[] {
  const inner = member.kind === 'sequence' && member.parts.length === 1 ? member.parts[0] : member;
  return inner.kind === kind ? inner.parts : member.kind === kind ? member.parts : [member];
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
