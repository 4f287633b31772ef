// Chooses the names under which a net is written. Signals, dummies and places share one name space in a
// `.g` file, and other tools accept few characters. A legal name is kept, by signals first and places last.
import { FreshNames, type Stg, type Transition } from '@stgkit/net';

export interface Spelling {
  readonly signals: ReadonlyMap<string, string>;
  /** The names to declare in `.dummy`. */
  readonly dummies: readonly string[];
  readonly places: ReadonlyMap<string, string>;
  readonly transitions: ReadonlyMap<string, string>;
}

const LEGAL = /^[A-Za-z_][\w.]*$/;
const INSTANCE = /\/[1-9]\d{0,8}$/;

export function spellingOf(stg: Stg, explicitPlaces: readonly string[]): Spelling {
  const stems = stg.transitions.filter((t) => !t.label).map((t) => stemOf(t.id));
  const [signals, dummies, places] = distinctNames([stg.signals.map((s) => s.name), stems, explicitPlaces]);
  const transitions = instancesOf(stg.transitions, ({ id, label }) =>
    label ? spell(signals, label.signal) + label.edge : spell(dummies, stemOf(id)),
  );
  return { signals, dummies: [...dummies.values()], places, transitions };
}

export function spell(names: ReadonlyMap<string, string>, name: string): string {
  const spelled = names.get(name);
  if (spelled === undefined) throw new RangeError(`the net refers to ${name}, which it does not have`);
  return spelled;
}

export function legalName(name: string): string {
  const worded = name.replace(/\+$/, '_plus').replace(/-$/, '_minus').replace(/~$/, '_toggle');
  return worded.replace(/[^\w.]/g, '_').replace(/^(?![A-Za-z_])/, '_');
}

function stemOf(id: string): string {
  return id.replace(INSTANCE, '');
}

function distinctNames(groups: readonly (readonly string[])[]): Map<string, string>[] {
  const keeper = new Map<string, readonly string[]>();
  for (const group of groups) {
    for (const name of group) if (LEGAL.test(name) && !keeper.has(name)) keeper.set(name, group);
  }
  const fresh = new FreshNames(keeper.keys());
  const rename = (name: string): string =>
    name.startsWith('<') ? fresh.numbered('p') : fresh.like(legalName(name));
  return groups.map(
    (group) =>
      new Map([...new Set(group)].map((name) => [name, keeper.get(name) === group ? name : rename(name)])),
  );
}

/** A transition keeps its id where that fits its event, and otherwise takes a free instance number. */
function instancesOf(
  transitions: readonly Transition[],
  eventOf: (t: Transition) => string,
): Map<string, string> {
  const names = new Map(transitions.filter((t) => stemOf(t.id) === eventOf(t)).map((t) => [t.id, t.id]));
  const taken = new Set(names.values());
  const counters = new Map<string, number>();
  for (const transition of transitions.filter((t) => !names.has(t.id))) {
    const event = eventOf(transition);
    let name = event + (INSTANCE.exec(transition.id)?.[0] ?? '');
    while (taken.has(name)) {
      const instance = (counters.get(event) ?? 0) + 1;
      counters.set(event, instance);
      name = `${event}/${instance}`;
    }
    taken.add(name);
    names.set(transition.id, name);
  }
  return names;
}
