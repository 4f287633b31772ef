// Series expansion of transitions: where the edge of a state signal may go, putting it there, and taking it out.
// An edge in a slot delays no input, and neither disables a transition nor is disabled.
import { type Arc, type Edge, type IndexedNet, type Stg, StgBuilder, type Transition } from '@stgkit/net';

export interface Slot {
  readonly transition: number;
  readonly side: 'before' | 'after';
}

export interface PlacedEdge extends Slot {
  readonly edge: Edge;
}

export function slotsOf({ stg, signalOf, pre, post, consumers }: IndexedNet): Slot[] {
  // A dummy may lead to an input, so it may not wait either.
  const mayWait = (t: number): boolean => signalOf[t] >= 0 && stg.signals[signalOf[t]].kind !== 'input';
  const slots: Slot[] = [];
  for (const transition of signalOf.keys()) {
    const hasNoRival = pre[transition].every((place) => consumers[place].length === 1);
    if (mayWait(transition) && hasNoRival) slots.push({ transition, side: 'before' });
    const successors = post[transition].flatMap((place) => consumers[place]);
    const isCoveredByNext =
      successors.length === 1 && pre[successors[0]].length === 1 && isPlainLink(stg, post[transition][0]);
    if (!isCoveredByNext && successors.every((next) => next !== transition && mayWait(next))) {
      slots.push({ transition, side: 'after' });
    }
  }
  return slots;
}

export function withSignal(stg: Stg, signal: string, edges: readonly PlacedEdge[]): Stg {
  const builder = StgBuilder.from(stg);
  builder.addSignal(signal, 'internal');
  for (const { transition, side, edge } of edges) {
    const { id, pre, post } = stg.transitions[transition];
    const added = builder.addEdge(signal, edge);
    if (side === 'before') {
      for (const { place, weight } of pre) {
        builder.consume(id, place, 0);
        builder.consume(added, place, weight);
      }
      builder.connect(added, id);
    } else {
      for (const { place, weight } of post) {
        builder.produce(id, place, 0);
        builder.produce(added, place, weight);
      }
      builder.connect(id, added);
    }
  }
  return builder.build();
}

/** Fuses each edge of the signal with its neighbour in series. There is no result where one has none. */
export function withoutSignal(stg: Stg, signal: string): Stg | undefined {
  let rest: Stg | undefined = stg;
  for (const { id, label } of stg.transitions) if (label?.signal === signal) rest &&= fuse(rest, id);
  return rest && { ...rest, signals: stg.signals.filter(({ name }) => name !== signal) };
}

function fuse(stg: Stg, id: string): Stg | undefined {
  for (const [near, far] of [
    ['pre', 'post'],
    ['post', 'pre'],
  ] as const) {
    const gone = stg.transitions.find((transition) => transition.id === id) as Transition;
    if (gone[near].length !== 1) continue;
    const [{ place }] = gone[near];
    const partner = stg.transitions.find((other) => other[far].length === 1 && touches(other[far], place));
    if (
      !partner ||
      !isPlainLink(
        stg,
        stg.places.findIndex(({ name }) => name === place),
      )
    )
      continue;
    return {
      ...stg,
      places: stg.places.filter(({ name }) => name !== place),
      transitions: stg.transitions
        .filter((other) => other !== gone)
        .map((other) => (other === partner ? { ...other, [far]: gone[far] } : other)),
    };
  }
  return undefined;
}

/** Whether the place is empty, and has one producer and one consumer. */
function isPlainLink({ places, transitions }: Stg, place: number): boolean {
  const { name, tokens } = places[place];
  const count = (side: 'pre' | 'post'): number => transitions.filter((t) => touches(t[side], name)).length;
  return tokens === 0 && count('pre') === 1 && count('post') === 1;
}

function touches(arcs: readonly Arc[], place: string): boolean {
  return arcs.some((arc) => arc.place === place);
}
