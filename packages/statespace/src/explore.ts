// Builds the state graph of an STG breadth first, and on the way decides boundedness and consistency.
//
// Any net will do: weighted, unsafe, with dummies and toggles. A state is a marking and a code. Codes are kept
// relative to the initial one, which the first rising or falling edge of each signal then fixes.
// States are numbered in the order of their distance from the initial one.
import { type IndexedNet, indexNet, type Refuted, silence, type Stg } from '@stgkit/net';
import { IntList } from './int-list';
import { PackedNet } from './packed-net';
import { RowTable } from './row-table';
import { type Growth, SearchTree } from './search-tree';
import type { Budget, Explored, GraphResult } from './state-graph';

type Fault = Refuted<'inconsistent' | 'unbounded'>;

const METHOD = 'state graph';
/** Default budgets: the most states, and the most words that they may take together. */
const FOR_GRAPHS = { states: 200_000, words: 2 ** 21 };
const FOR_COUNTING = { states: 1_000_000, words: 2 ** 24 };
/** Holds whatever the caller asks for. */
const MOST_WORDS = 2 ** 28;

export function buildStateGraph(stg: Stg, budget: Budget = {}): GraphResult<Fault['cause']> {
  const result = explore(stg, budget);
  if ('verdict' in result) return { verdict: result };
  const { graph, limit } = result;
  return limit === undefined ? { graph } : { verdict: { verdict: 'undecided', method: METHOD, limit } };
}

/** The number of reachable markings, whatever the labels. Undefined if unbounded or beyond the budget. */
export function countMarkings(stg: Stg, budget: Budget = {}): number | undefined {
  const names = stg.signals.map((signal) => signal.name);
  const result = explore(silence(stg, names), budget, FOR_COUNTING);
  return 'verdict' in result || result.limit ? undefined : result.graph.size;
}

/** Takes the net to be safe, and starts again with wider fields whenever a place overflows. */
export function explore(stg: Stg, { maxStates }: Budget, defaults = FOR_GRAPHS): Explored | Fault {
  if (maxStates !== undefined && !(maxStates >= 0)) throw new RangeError(`maxStates cannot be ${maxStates}`);
  const net = indexNet(stg);
  for (let bits = 1; ; bits *= 2) {
    const packed = new PackedNet(net, bits);
    const wanted = maxStates ?? Math.min(defaults.states, defaults.words / packed.width);
    const search = new Search(packed, Math.floor(Math.min(wanted, MOST_WORDS / packed.width)));
    const stop = search.run();
    if (typeof stop === 'object') return stop;
    if (stop === 'done') return search.result();
    if (stop === 'budget') return search.result(`more than ${search.maxStates} states`);
    if (bits === 32) return search.result(`more than ${packed.capacity} tokens on a place`);
  }
}

type Stop = 'done' | 'budget' | 'overflow' | Fault;

class Search {
  private readonly net: IndexedNet;
  private readonly states: RowTable;
  private readonly tree: SearchTree;
  /** Has an entry for each state whose arcs are all known, and one more. */
  private readonly firstArc = new IntList();
  private readonly arcTarget = new IntList();
  private readonly arcTransition = new IntList();
  private readonly current: Uint32Array;
  private readonly next: Uint32Array;
  /** Per transition: the value that its signal must have before it, or -1 for any. */
  private readonly required: number[];
  /** Per transition: the last state in which it was tried. */
  private readonly triedAt: Int32Array;
  /** Per signal: its initial value, and the firing that showed it. */
  private readonly evidence: ({ value: number; state: number; transition: number } | undefined)[];

  constructor(
    private readonly packed: PackedNet,
    readonly maxStates: number,
  ) {
    const { transitions, signals } = packed.net.stg;
    this.net = packed.net;
    this.states = new RowTable(packed.width);
    this.tree = new SearchTree(packed);
    this.current = new Uint32Array(packed.width);
    this.next = new Uint32Array(packed.width);
    this.required = transitions.map(({ label }) => (label ? '+-'.indexOf(label.edge) : -1));
    this.triedAt = new Int32Array(transitions.length).fill(-1);
    this.evidence = signals.map(() => undefined);
    this.firstArc.push(0);
  }

  run(): Stop {
    const initial = this.packed.initialState();
    this.states.intern(initial ?? this.current);
    if (!initial) return 'overflow';
    if (this.maxStates < 1) return 'budget';
    for (let state = 0; state < this.states.size; state++) {
      this.states.read(state, this.current);
      for (const transition of this.enabledAt(state)) {
        const stop = this.checkEdge(state, transition) ?? this.follow(state, transition);
        if (stop) return stop;
      }
      this.firstArc.push(this.arcTarget.length);
    }
    return 'done';
  }

  /** Tries only what the state's parent enabled, and what the step from there gave tokens to. */
  private enabledAt(state: number): number[] {
    const { net, tree, firstArc } = this;
    const enabled: number[] = [];
    if (state === 0) {
      for (let t = 0; t < net.pre.length; t++) this.tryTransition(state, t, enabled);
      return enabled;
    }
    const parent = tree.parent.get(state);
    for (let arc = firstArc.get(parent); arc < firstArc.get(parent + 1); arc++) {
      this.tryTransition(state, this.arcTransition.get(arc), enabled);
    }
    for (const place of net.post[tree.transition.get(state)]) {
      for (const t of net.consumers[place]) this.tryTransition(state, t, enabled);
    }
    return enabled;
  }

  /** Inserts the transition into the sorted list if it is enabled. */
  private tryTransition(state: number, transition: number, enabled: number[]): void {
    if (this.triedAt[transition] === state) return;
    this.triedAt[transition] = state;
    if (!this.packed.isEnabled(this.current, transition)) return;
    let position = enabled.length;
    for (; position > 0 && enabled[position - 1] > transition; position--) {
      enabled[position] = enabled[position - 1];
    }
    enabled[position] = transition;
  }

  private checkEdge(state: number, transition: number): Fault | undefined {
    if (this.required[transition] < 0) return undefined;
    const signal = this.net.signalOf[transition];
    const value = this.required[transition] ^ ((this.current[signal >> 5] >>> (signal & 31)) & 1);
    const earlier = (this.evidence[signal] ??= { value, state, transition });
    if (earlier.value === value) return undefined;
    const trace = this.traceThrough(state, transition);
    const other = this.traceThrough(earlier.state, earlier.transition);
    const { name } = this.net.stg.signals[signal];
    const clash = `${trace.at(-1)} fires while ${name} is already ${1 - this.required[transition]}`;
    const message = other.every((id, step) => id === trace[step])
      ? clash
      : `${clash}, as ${name} must start at ${earlier.value} for the trace ${other.join(' ')}`;
    return { verdict: 'refuted', method: METHOD, cause: 'inconsistent', message, trace };
  }

  private follow(state: number, transition: number): Stop | undefined {
    const { states, next } = this;
    states.read(state, next);
    if (!this.packed.fire(next, transition)) return 'overflow';
    const known = states.size;
    const target = states.intern(next);
    this.arcTarget.push(target);
    this.arcTransition.push(transition);
    if (target < known) return undefined;
    const growth = this.tree.add(state, transition);
    if (growth) return this.unbounded(target, growth);
    return states.size > this.maxStates ? 'budget' : undefined;
  }

  private unbounded(state: number, { length, place }: Growth): Fault {
    const trace = this.tree.traceTo(state);
    const loop = trace.slice(-length).join(' ');
    const message = `${loop} can repeat for ever, and each round adds tokens to ${this.net.stg.places[place].name}`;
    return { verdict: 'refuted', method: METHOD, cause: 'unbounded', message, trace };
  }

  private traceThrough(state: number, transition: number): string[] {
    return [...this.tree.traceTo(state), this.net.stg.transitions[transition].id];
  }

  /** The graph of the states whose arcs are all known, and of their targets. */
  result(limit?: string): Explored {
    const { stg, signalOf } = this.net;
    const expanded = this.firstArc.length - 1;
    const arcs = this.firstArc.get(expanded);
    let size = this.states.size;
    while (this.tree.parent.get(size - 1) >= expanded) size--;
    const firstArc = new Int32Array(size + 1).fill(arcs);
    firstArc.set(this.firstArc.toArray());
    const arcTransition = this.arcTransition.toArray(arcs);
    const arcSignal = new Int32Array(arcs);
    for (let arc = 0; arc < arcs; arc++) arcSignal[arc] = signalOf[arcTransition[arc]];
    const graph = {
      signals: stg.signals,
      size,
      words: this.packed.codeWords,
      codes: this.codes(size),
      firstArc,
      arcTarget: this.arcTarget.toArray(arcs),
      arcSignal,
      arcTransition,
      transitionIds: stg.transitions.map((t) => t.id),
    };
    return { graph, frontier: new Uint8Array(size).fill(1, expanded), limit };
  }

  private codes(size: number): Uint32Array {
    const { codeWords, width } = this.packed;
    const initial = new Uint32Array(codeWords);
    this.net.stg.signals.forEach((signal, i) => {
      initial[i >> 5] |= (this.evidence[i]?.value ?? Number(signal.initial ?? false)) << (i & 31);
    });
    const codes = new Uint32Array(size * codeWords);
    for (let state = 0; state < size; state++) {
      for (let word = 0; word < codeWords; word++) {
        codes[state * codeWords + word] = this.states.rows[state * width + word] ^ initial[word];
      }
    }
    return codes;
  }
}
