// Adds a state signal to a deterministic state graph, or takes one out.
//
// A state signal is given by arcs. After one of its `triggers` it is excited, and until it has switched the
// `delayed` arcs wait. So every state has a copy where the signal is stable, and some have one where it is
// excited. This is the event insertion of Cortadella et al., "A region-based theory for state assignment in
// speed-independent circuits", except that one branch of a merge may excite the signal while another does not.
import type { Signal } from '@stgkit/net';
import { type StateGraph, valueAt } from '@stgkit/statespace';
import { wordsFor } from './bits';
import { arcOf } from './events';

/** A place in the behaviour where a state signal switches. */
export interface Switching {
  readonly triggers: readonly number[];
  readonly delayed: readonly number[];
  /** The states where the signal can be excited: all that the triggers lead to without a delayed arc. */
  readonly region: readonly number[];
}

const TRIGGER = 1;
const DELAYED = 2;
const UNNAMED: Signal = { name: '', kind: 'internal' };

/**
 * The graph with one more signal, which starts low and has no name yet. The regions must be disjoint.
 * There is no result where the signal would switch an odd number of times on some cycle.
 */
export function insertSignal(graph: StateGraph, switchings: readonly Switching[]): StateGraph | undefined {
  const { firstArc, arcTarget, arcSignal, arcTransition } = graph;
  const roles = new Uint8Array(arcTarget.length);
  let states = graph.size;
  let arcs = arcTarget.length;
  for (const { triggers, delayed, region } of switchings) {
    for (const arc of triggers) roles[arc] |= TRIGGER;
    for (const arc of delayed) roles[arc] |= DELAYED;
    for (const state of region) arcs += firstArc[state + 1] - firstArc[state] + 1;
    states += region.length;
  }

  // Copy 2s of state s is the stable one and 2s + 1 the excited one.
  const signal = graph.signals.length;
  const draft = new Draft(2 * graph.size, states, arcs);
  const values = new Uint8Array(states);
  let consistent = true;
  const connect = (copy: number, value: number, by: number, transition: number): void => {
    const known = draft.size;
    const target = draft.addArc(copy, by, transition);
    if (target === known) values[target] = value;
    else if (values[target] !== value) consistent = false;
  };
  draft.reach(0);
  for (let state = 0; state < draft.size && consistent; state++) {
    const old = draft.keys[state] >> 1;
    const excited = draft.keys[state] & 1;
    for (let arc = firstArc[old]; arc < firstArc[old + 1]; arc++) {
      if (excited && roles[arc] & DELAYED) continue;
      const copy = 2 * arcTarget[arc] + (excited | (roles[arc] & TRIGGER));
      connect(copy, values[state], arcSignal[arc], arcTransition[arc]);
    }
    if (excited) connect(2 * old, values[state] ^ 1, signal, -1);
    draft.endState(state);
  }
  if (!consistent) return undefined;

  const result = draft.finish([...graph.signals, UNNAMED]);
  for (let state = 0; state < result.size; state++) {
    const from = (draft.keys[state] >> 1) * graph.words;
    const to = state * result.words;
    for (let word = 0; word < graph.words; word++) result.codes[to + word] = graph.codes[from + word];
    result.codes[to + (signal >> 5)] |= values[state] << (signal & 31);
  }
  return result;
}

/** The graph without an inserted signal: its states are those where that signal is stable. */
export function removeSignal(graph: StateGraph, signal: number): StateGraph {
  const { firstArc, arcTarget, arcSignal, arcTransition } = graph;
  const settle = (start: number): number => {
    let state = start;
    for (let arc; (arc = arcOf(graph, state, signal)) >= 0;) state = arcTarget[arc];
    return state;
  };
  const draft = new Draft(graph.size, graph.size, arcTarget.length);
  draft.reach(settle(0));
  for (let state = 0; state < draft.size; state++) {
    for (let arc = firstArc[draft.keys[state]]; arc < firstArc[draft.keys[state] + 1]; arc++) {
      const by = arcSignal[arc] > signal ? arcSignal[arc] - 1 : arcSignal[arc];
      draft.addArc(settle(arcTarget[arc]), by, arcTransition[arc]);
    }
    draft.endState(state);
  }
  const result = draft.finish(graph.signals.filter((_, other) => other !== signal));
  for (let state = 0; state < result.size; state++) {
    for (let kept = 0; kept < result.signals.length; kept++) {
      const value = valueAt(graph, draft.keys[state], kept < signal ? kept : kept + 1);
      result.codes[state * result.words + (kept >> 5)] |= value << (kept & 31);
    }
  }
  return result;
}

/** A graph that grows breadth first. Each state stands for a key, which is a small number. */
class Draft {
  size = 0;
  readonly keys: Int32Array;
  private arcs = 0;
  /** Per key, its state plus one. */
  private readonly states: Int32Array;
  private readonly firstArc: Int32Array;
  private readonly arcTarget: Int32Array;
  private readonly arcSignal: Int32Array;
  private readonly arcTransition: Int32Array;

  constructor(keys: number, maxStates: number, maxArcs: number) {
    // One buffer holds all the arrays, since on a small graph allocating one costs more than filling it.
    const buffer = new ArrayBuffer(4 * (keys + 2 * maxStates + 1 + 3 * maxArcs));
    let used = 0;
    const take = (length: number): Int32Array => {
      used += length;
      return new Int32Array(buffer, 4 * (used - length), length);
    };
    this.states = take(keys);
    this.keys = take(maxStates);
    this.firstArc = take(maxStates + 1);
    this.arcTarget = take(maxArcs);
    this.arcSignal = take(maxArcs);
    this.arcTransition = take(maxArcs);
  }

  reach(key: number): number {
    if (this.states[key] === 0) {
      this.keys[this.size] = key;
      this.states[key] = ++this.size;
    }
    return this.states[key] - 1;
  }

  /** Adds an arc from the first state that has not ended, and returns its target. */
  addArc(key: number, signal: number, transition: number): number {
    this.arcSignal[this.arcs] = signal;
    this.arcTransition[this.arcs] = transition;
    return (this.arcTarget[this.arcs++] = this.reach(key));
  }

  endState(state: number): void {
    this.firstArc[state + 1] = this.arcs;
  }

  /** The graph, with all codes still zero. */
  finish(signals: readonly Signal[]): StateGraph {
    const words = Math.max(1, wordsFor(signals.length));
    return {
      signals,
      size: this.size,
      words,
      codes: new Uint32Array(this.size * words),
      firstArc: this.firstArc.subarray(0, this.size + 1),
      arcTarget: this.arcTarget.subarray(0, this.arcs),
      arcSignal: this.arcSignal.subarray(0, this.arcs),
      arcTransition: this.arcTransition.subarray(0, this.arcs),
    };
  }
}
