// The shape of an STG is the net without its names. Large controllers repeat a few shapes many times.
import { renameNets } from '@stgkit/circuit';
import { type Arc, FreshNames, indexNet, type Stg, StgBuilder } from '@stgkit/net';
import type { Synthesis } from '@stgkit/synthesis';

/** A component with its state signals, and its gates. */
export interface Solution {
  readonly stg: Stg;
  readonly inserted: readonly string[];
  readonly states: number;
  readonly logic: Synthesis;
}

/** Every node is named after its position, so nets that were built in the same order have equal shapes. */
export function shapeOf(stg: Stg): Stg {
  const { signalOf, pre, post } = indexNet(stg);
  const arcs = (places: readonly number[], named: readonly Arc[]): Arc[] =>
    places.map((place, i) => ({ place: `p${place}`, weight: named[i].weight }));
  return {
    name: 'shape',
    signals: stg.signals.map((signal, i) => ({ ...signal, name: `s${i}` })),
    places: stg.places.map(({ tokens }, i) => ({ name: `p${i}`, tokens })),
    transitions: stg.transitions.map((t, i) => ({
      id: `t${i}`,
      ...(t.label && { label: { signal: `s${signalOf[i]}`, edge: t.label.edge } }),
      pre: arcs(pre[i], t.pre),
      post: arcs(post[i], t.post),
    })),
  };
}

/** The solution of the STG's shape, in the STG's own names, with fresh ones for the state signals. */
export function instantiate(solution: Solution, stg: Stg, names: FreshNames): Solution {
  const inserted = solution.inserted.map(() => names.numbered('csc'));
  const signals = new Map([
    ...stg.signals.map(({ name }, i): [string, string] => [`s${i}`, name]),
    ...solution.inserted.map((name, i): [string, string] => [name, inserted[i]]),
  ]);
  const logic = renamedLogic(solution.logic, signals, names);
  return { stg: withNames(solution.stg, stg, signals), inserted, states: solution.states, logic };
}

/** Renames the signals, and gives a fresh name to each net that a style or a library added. */
export function renamedLogic(
  logic: Synthesis,
  signals: ReadonlyMap<string, string>,
  names: FreshNames,
): Synthesis {
  const nets = new Map(signals);
  for (const { output } of logic.gates.filter((gate) => !signals.has(gate.output))) {
    const [, owner, role] = /^(.*)(_[a-z]+)(?:_\d+)?$/.exec(output) ?? [];
    nets.set(output, signals.has(owner) ? names.like(signals.get(owner) + role) : names.numbered('map'));
  }
  const { gates, initiallyHigh } = renameNets({ name: '', inputs: [], outputs: [], ...logic }, nets);
  return { ...logic, gates: [...gates], initiallyHigh: [...initiallyHigh] };
}

function withNames(solved: Stg, stg: Stg, signals: ReadonlyMap<string, string>): Stg {
  const builder = new StgBuilder(stg.name);
  const signalOf = (name: string): string => signals.get(name) ?? name;
  for (const { name, kind, initial } of solved.signals) builder.addSignal(signalOf(name), kind, initial);

  const known = new Map(stg.transitions.map((t, i) => [`t${i}`, t]));
  const ids = solved.transitions.map(({ id, label }) => {
    const own = known.get(id);
    if (own) return builder.addTransition(own.id, own.label);
    return label ? builder.addEdge(signalOf(label.signal), label.edge) : builder.addDummy('e');
  });

  const { producers, consumers } = indexNet(solved);
  const given = new Map(stg.places.map(({ name }, i) => [`p${i}`, name]));
  const fresh = new FreshNames([...signals.values(), ...given.values()]);
  const places = new Map(
    solved.places.map(({ name, tokens }, p) => {
      const own = given.get(name);
      const isSimple = producers[p].length === 1 && consumers[p].length === 1;
      const implicit = isSimple ? `<${ids[producers[p][0]]},${ids[consumers[p][0]]}>` : undefined;
      const stem = own !== undefined && !own.startsWith('<') ? own : (implicit ?? fresh.numbered('p'));
      return [name, builder.addFreshPlace(stem, tokens)];
    }),
  );
  solved.transitions.forEach(({ pre, post }, t) => {
    for (const { place, weight } of pre) builder.consume(ids[t], places.get(place) ?? place, weight);
    for (const { place, weight } of post) builder.produce(ids[t], places.get(place) ?? place, weight);
  });
  return builder.build();
}
