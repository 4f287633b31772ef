// Writes the part of the `.g` format that petrify and Workcraft both read.
import { type Arc, type Place, type SignalKind, signalsOf, type Stg, type Transition } from '@stgkit/net';
import { aliasComment } from './g-aliases';
import { implicitPlace } from './g-graph';
import { legalName, spell, type Spelling, spellingOf } from './g-spelling';
import { ONLY_FOR_PETRIFY } from './g-statements';

/** For each place, the transitions that fill it and those that empty it. */
type Neighbours = ReadonlyMap<string, { readonly producers: End[]; readonly consumers: End[] }>;

interface End {
  readonly id: string;
  readonly weight: number;
}

/** For each place that is written as a bare arc, the two transitions that it joins. */
type ImplicitPlaces = ReadonlyMap<string, { readonly from: string; readonly to: string }>;

/** The text reads back as the same net, but for the order of its parts and names that cannot be written. */
export function writeG(stg: Stg): string {
  const neighbours = neighboursOf(stg);
  const implicit = implicitPlacesOf(neighbours);
  const explicit = [...neighbours.keys()].filter((name) => !implicit.has(name));
  const spelling = spellingOf(stg, explicit);
  return [
    ...header(stg, spelling),
    '.graph',
    ...transitionLines(stg, implicit, spelling),
    ...placeLines(neighbours, implicit, spelling),
    ...footer(stg.places, neighbours, implicit, spelling),
    '.end\n',
  ].join('\n');
}

/** Writes a net as `.state graph`. Each of its transitions must move its one token from a place to a place. */
export function writeStateGraph(stg: Stg): string {
  const marked = stg.places.filter(({ tokens }) => tokens > 0);
  const isStep = ({ pre, post }: Transition): boolean =>
    [pre, post].every((arcs) => arcs.length === 1 && arcs[0].weight === 1);
  if (marked.length !== 1 || marked[0].tokens !== 1 || !stg.transitions.every(isStep))
    throw new RangeError('only a state machine with one token can be written as a state graph');
  const spelling = spellingOf(
    stg,
    stg.places.map(({ name }) => name),
  );
  const state = (name: string): string => spell(spelling.places, name);
  const arcs = stg.transitions.map(({ id, pre, post }) => {
    const event = spell(spelling.transitions, id).replace(/\/\d+$/, '');
    return `${state(pre[0].place)} ${event} ${state(post[0].place)}`;
  });
  return [
    ...header(stg, spelling),
    `.state graph # ${stg.places.length} states`,
    ...(arcs.length > 0 ? arcs : [state(marked[0].name)]),
    `.marking {${state(marked[0].name)}}`,
    '.end\n',
  ].join('\n');
}

function neighboursOf(stg: Stg): Neighbours {
  const neighbours: Neighbours = new Map(
    stg.places.map(({ name }) => [name, { producers: [], consumers: [] }]),
  );
  for (const { id, pre, post } of stg.transitions) {
    for (const { place, weight } of pre) neighbours.get(place)?.consumers.push({ id, weight });
    for (const { place, weight } of post) neighbours.get(place)?.producers.push({ id, weight });
  }
  return neighbours;
}

/** Two transitions have room for one implicit place. It goes to the place that is named after them, if any. */
function implicitPlacesOf(neighbours: Neighbours): ImplicitPlaces {
  const chosen = new Map<string, [string, { from: string; to: string }]>();
  for (const [name, { producers, consumers }] of neighbours) {
    if (!name.startsWith('<') || !isPlain(producers) || !isPlain(consumers)) continue;
    const [from, to] = [producers[0].id, consumers[0].id];
    const pair = implicitPlace(from, to);
    if (from !== to && (name === pair || !chosen.has(pair))) chosen.set(pair, [name, { from, to }]);
  }
  return new Map(chosen.values());
}

function isPlain(ends: readonly End[]): boolean {
  return ends.length === 1 && ends[0].weight === 1;
}

function header(stg: Stg, { signals, dummies }: Spelling): string[] {
  const namesOf = (kind: SignalKind): string[] => signalsOf(stg, kind).map((name) => spell(signals, name));
  const renamed = [...signals].filter(([name, spelled]) => name !== spelled);
  return [
    ...renamed.map(([name, spelled]) => aliasComment(name, spelled)),
    `.model ${legalName(stg.name)}`,
    ...directive('.inputs', namesOf('input')),
    ...directive('.outputs', namesOf('output')),
    ...directive('.internal', namesOf('internal')),
    ...directive('.dummy', dummies),
    ...initialValueLines(stg, signals),
  ];
}

/** Where edges alone decide a value, the declared one goes into a comment: petrify stops if the two disagree. */
function initialValueLines(stg: Stg, names: Spelling['signals']): string[] {
  const labels = stg.transitions.flatMap((t) => t.label ?? []);
  const decided = new Set(labels.map((label) => label.signal));
  for (const { signal, edge } of labels) if (edge === '~') decided.delete(signal);
  const values = (hidden: boolean): string[] =>
    stg.signals
      .filter(({ name, initial }) => initial !== undefined && decided.has(name) === hidden)
      .map(({ name, initial }) => (initial ? '' : '!') + spell(names, name));
  return [
    ...directive('.initial state', values(false)),
    ...directive('#stgkit .initial state', values(true)),
  ];
}

function transitionLines(stg: Stg, implicit: ImplicitPlaces, { places, transitions }: Spelling): string[] {
  const target = ({ place, weight }: Arc): string => {
    const ends = implicit.get(place);
    return ends ? spell(transitions, ends.to) : weighted(spell(places, place), weight);
  };
  return stg.transitions
    .filter(({ pre, post }) => post.length > 0 || pre.length === 0)
    .map(({ id, post }) => [spell(transitions, id), ...post.map(target)].join(' '));
}

function placeLines(
  neighbours: Neighbours,
  implicit: ImplicitPlaces,
  { places, transitions }: Spelling,
): string[] {
  const target = ({ id, weight }: End): string => weighted(spell(transitions, id), weight);
  return [...neighbours]
    .filter(
      ([name, { producers, consumers }]) =>
        !implicit.has(name) && (consumers.length > 0 || producers.length === 0),
    )
    .map(([name, { consumers }]) => [spell(places, name), ...consumers.map(target)].join(' '));
}

function footer(
  places: readonly Place[],
  neighbours: Neighbours,
  implicit: ImplicitPlaces,
  spelling: Spelling,
): string[] {
  const nameOf = ({ name }: Place): string => {
    const ends = implicit.get(name);
    if (!ends) return spell(spelling.places, name);
    return implicitPlace(spell(spelling.transitions, ends.from), spell(spelling.transitions, ends.to));
  };
  const capacities = places.filter((p) => p.capacity !== undefined).map((p) => `${nameOf(p)}=${p.capacity}`);
  const marked = places
    .filter((p) => p.tokens > 0)
    .map((p) => nameOf(p) + (p.tokens > 1 ? `=${p.tokens}` : ''));
  // petrify takes a missing capacity for 1, and refuses a marking or a weight that exceeds it.
  const crowded = places.flatMap((place) => {
    const { producers, consumers } = neighbours.get(place.name)!;
    const most = [...producers, ...consumers].reduce(
      (max, { weight }) => Math.max(max, weight),
      place.tokens,
    );
    return place.capacity === undefined && most > 1 ? `${nameOf(place)}=${most}` : [];
  });
  return [
    ...directive('.capacity', capacities),
    ...directive('.capacity', crowded).map((line) => `${line} ${ONLY_FOR_PETRIFY}`),
    ['.marking {', ...marked, '}'].join(' '),
  ];
}

function directive(name: string, words: readonly string[]): string[] {
  return words.length > 0 ? [`${name} ${words.join(' ')}`] : [];
}

function weighted(name: string, weight: number): string {
  return weight === 1 ? name : `${name}(${weight})`;
}
