// The parallel composition of any number of consistent STGs. The nets keep their places, and fire the edges of
// a common signal together: there is a transition for each way to pick a matching one from every net.
// All nets are joined at once, so for nets of bounded size the time is linear in the result.
// Follows section 2.3 of Wist, Schaefer, Vogler and Wollowski, "STG Decomposition: Internal Communication for
// SI Implementability".
import { StgBuilder } from './builder';
import { InputError } from './input-error';
import { type Edge, type Stg, type Transition, withKind } from './stg';
import { transitionsAt, type Wire, wiresOf } from './wires';

export interface ComposeOptions {
  /** Outputs of the composition that become internal signals. */
  readonly hide?: readonly string[];
  readonly name?: string;
}

/** A transition of one of the nets. */
interface Part {
  readonly owner: number;
  readonly transition: Transition;
}

/** Transitions that fire as one. */
interface Meeting {
  readonly edge: Edge;
  readonly parts: readonly Part[];
}

/** Repeated edges multiply from net to net. */
const MOST_MEETINGS = 100_000;

/** The places of the result are those of the nets, in the same order. */
export function compose(stgs: readonly Stg[], options: ComposeOptions = {}): Stg {
  const { hide = [], name = 'composition' } = options;
  const wires = wiresOf(stgs);
  requireHideable(wires, hide);
  const builder = new StgBuilder(name);
  const placeNames = stgs.map((stg) => addPlaces(builder, stg));
  const addArcs = (id: string, { owner, transition }: Part): void => {
    const names = placeNames[owner];
    for (const { place, weight } of transition.pre) builder.consume(id, names.get(place)!, weight);
    for (const { place, weight } of transition.post) builder.produce(id, names.get(place)!, weight);
  };
  for (const wire of wires) {
    const signal = builder.addSignal(wire.signal.name, wire.signal.kind, wire.signal.initial);
    for (const { edge, parts } of meetingsOn(wire)) {
      const id = builder.addEdge(signal, edge);
      for (const part of parts) addArcs(id, part);
    }
  }
  stgs.forEach((stg, owner) => {
    for (const transition of stg.transitions.filter(({ label }) => !label)) {
      addArcs(builder.addDummy(transition.id.replace(/\/\d+$/, '')), { owner, transition });
    }
  });
  return withKind(builder.build(), hide, 'internal');
}

function addPlaces(builder: StgBuilder, { places }: Stg): Map<string, string> {
  return new Map(
    places.map(({ name, tokens, capacity }) => [name, builder.addFreshPlace(name, tokens, capacity)]),
  );
}

/** A toggle matches every edge, and takes the direction of its partners. */
function meetingsOn({ signal, terminals }: Wire): Meeting[] {
  let meetings: Meeting[] = [{ edge: '~', parts: [] }];
  for (const terminal of terminals) {
    const transitions = transitionsAt(terminal);
    const extended: Meeting[] = [];
    for (const { edge, parts } of meetings) {
      for (const transition of transitions) {
        const own = transition.label!.edge;
        if (edge !== '~' && own !== '~' && edge !== own) continue;
        const part = { owner: terminal.owner, transition };
        extended.push({ edge: own === '~' ? edge : own, parts: [...parts, part] });
      }
      if (extended.length > Math.max(MOST_MEETINGS, transitions.length)) {
        throw new InputError(`the edges of ${signal.name} combine to more than ${MOST_MEETINGS} transitions`);
      }
    }
    meetings = extended;
  }
  return meetings;
}

function requireHideable(wires: readonly Wire[], names: readonly string[]): void {
  const kinds = new Map(wires.map(({ signal }) => [signal.name, signal.kind]));
  for (const name of names) {
    if (!kinds.has(name)) throw new InputError(`cannot hide ${name}: there is no such signal`);
    if (kinds.get(name) === 'input') throw new InputError(`cannot hide ${name}: no net produces it`);
  }
}
