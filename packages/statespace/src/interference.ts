// Decides whether a parallel composition has computation interference: a reachable marking in which one net
// can produce an edge that a net which reads the signal cannot take, not even after dummies. The composition
// blocks such an edge, and a circuit would not (Ebergen, "Arbiters: an exercise in specifying and decomposing
// asynchronously communicating components").
//
// Needs consistent nets. The search is breadth first, and its trace is one of `compose(stgs)`.
// A net that chooses unseen, by a dummy or between equal edges, is held to its choice, as in the composition.
import { compose, type Edge, fire, type IndexedNet, indexNet, isEnabled, type Label } from '@stgkit/net';
import { signalsOf, silence, type Stg, type Verdict } from '@stgkit/net';
import { PackedNet } from './packed-net';
import { RowTable } from './row-table';
import { SearchTree } from './search-tree';
import type { Budget } from './state-graph';

const CAUSE = 'computation interference';
const METHOD = 'state graph';
const DEFAULTS = { states: 200_000, words: 2 ** 21 };
const MOST_WORDS = 2 ** 28;

type Answer = Verdict<typeof CAUSE>;

interface Member {
  readonly title: string;
  readonly net: IndexedNet;
  /** Its part of the marking that is being checked. */
  readonly marking: Int32Array;
  /** The edges that it can take after dummies, for each marking in which that was asked. */
  readonly accepted: Map<string, ReadonlySet<string>>;
}

/** An output transition of one member, and the members that read its signal. */
interface Emission {
  readonly driver: Member;
  readonly transition: number;
  readonly label: Label;
  readonly listeners: readonly Member[];
}

/** Throws the `InputError` of `compose` for nets that do not fit together. */
export function findInterference(stgs: readonly Stg[], { maxStates }: Budget = {}): Answer {
  if (maxStates !== undefined && !(maxStates >= 0)) throw new RangeError(`maxStates cannot be ${maxStates}`);
  const product = compose(stgs);
  const net = indexNet(silence(product, signalsOf(product, 'input', 'output', 'internal')));
  for (let bits = 1; bits <= 32; bits *= 2) {
    const packed = new PackedNet(net, bits);
    const wanted = maxStates ?? Math.min(DEFAULTS.states, DEFAULTS.words / packed.width);
    const budget = Math.floor(Math.min(wanted, MOST_WORDS / packed.width));
    const answer = search(packed, new Inspector(stgs, budget), budget);
    if (answer) return answer;
  }
  return undecided('too many tokens on a place');
}

/** Undefined where a place overflows its field. */
function search(packed: PackedNet, inspector: Inspector, maxStates: number): Answer | undefined {
  if (inspector.emissions.length === 0) return { verdict: 'proved', method: "no net reads another's output" };
  const current = packed.initialState();
  if (!current) return undefined;
  const next = current.slice();
  const states = new RowTable(packed.width);
  const tree = new SearchTree(packed);
  states.intern(current);
  for (let state = 0; state < states.size; state++) {
    if (states.size > maxStates) return undecided(`more than ${maxStates} states`);
    states.read(state, current);
    const message = inspector.inspect((place) => packed.tokens(current, place));
    if (inspector.isSpent) return undecided(`more than ${maxStates} states behind dummies`);
    if (message)
      return { verdict: 'refuted', method: METHOD, cause: CAUSE, message, trace: tree.traceTo(state) };
    for (let transition = 0; transition < packed.net.pre.length; transition++) {
      if (!packed.isEnabled(current, transition)) continue;
      next.set(current);
      if (!packed.fire(next, transition)) return undefined;
      const known = states.size;
      if (states.intern(next) === known) tree.add(state, transition);
    }
  }
  return { verdict: 'proved', method: `${METHOD}, ${states.size} states` };
}

function undecided(limit: string): Answer {
  return { verdict: 'undecided', method: METHOD, limit };
}

/** Looks at one marking of the composition at a time. */
class Inspector {
  readonly emissions: readonly Emission[];
  private readonly marking: Int32Array;

  constructor(
    stgs: readonly Stg[],
    private dummySteps: number,
  ) {
    this.marking = new Int32Array(stgs.reduce((sum, stg) => sum + stg.places.length, 0));
    let end = 0;
    const members = stgs.map((stg, index): Member => {
      end += stg.places.length;
      const marking = this.marking.subarray(end - stg.places.length, end);
      return { title: `net ${index + 1} (${stg.name})`, net: indexNet(stg), marking, accepted: new Map() };
    });
    this.emissions = emissionsOf(members);
  }

  get isSpent(): boolean {
    return this.dummySteps < 0;
  }

  /** Describes an edge that is blocked in the marking, if there is one. */
  inspect(tokensOn: (place: number) => number): string | undefined {
    for (let place = 0; place < this.marking.length; place++) this.marking[place] = tokensOn(place);
    for (const { driver, transition, label, listeners } of this.emissions) {
      if (!isEnabled(driver.net, driver.marking, transition)) continue;
      const refusing = directionsOf(label.edge).map((edge) =>
        listeners.find((listener) => !this.accepts(listener, label.signal + edge)),
      );
      if (refusing.includes(undefined)) continue;
      const titles = [...new Set(refusing)].map((listener) => listener!.title).join(' or ');
      return `${driver.title} can produce ${label.signal}${label.edge}, but ${titles} is not ready for it`;
    }
    return undefined;
  }

  private accepts(member: Member, edge: string): boolean {
    const key = member.marking.join();
    if (!member.accepted.has(key)) member.accepted.set(key, this.edgesAfterDummies(member));
    return member.accepted.get(key)!.has(edge);
  }

  private edgesAfterDummies({ net, marking: start }: Member): Set<string> {
    const edges = new Set<string>();
    const reached = new Map([[start.join(), start]]);
    for (const marking of reached.values()) {
      if (this.isSpent) break;
      net.stg.transitions.forEach(({ label }, transition) => {
        if (!isEnabled(net, marking, transition)) return;
        if (label) return directionsOf(label.edge).forEach((edge) => edges.add(label.signal + edge));
        const next = marking.slice();
        fire(net, next, transition);
        if (!reached.has(next.join())) this.dummySteps--;
        reached.set(next.join(), next);
      });
    }
    return edges;
  }
}

function emissionsOf(members: readonly Member[]): Emission[] {
  const readers = new Map<string, Member[]>();
  for (const member of members) {
    for (const name of signalsOf(member.net.stg, 'input')) {
      if (!readers.has(name)) readers.set(name, []);
      readers.get(name)!.push(member);
    }
  }
  return members.flatMap((driver) => {
    const outputs = new Set(signalsOf(driver.net.stg, 'output'));
    return driver.net.stg.transitions.flatMap(({ label }, transition) => {
      const listeners = label && outputs.has(label.signal) && readers.get(label.signal);
      return listeners ? [{ driver, transition, label, listeners }] : [];
    });
  });
}

function directionsOf(edge: Edge): Edge[] {
  return edge === '~' ? ['+', '-'] : [edge];
}
