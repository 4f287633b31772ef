// A static order of places and signals that keeps those of each transition close together. It starts from
// depth-first walks, and improves each with FORCE (Aloul, Markov and Sakallah, "FORCE: a fast and
// easy-to-implement variable-ordering heuristic"). Any order is correct; a good one keeps the diagrams small.
import type { IndexedNet } from '@stgkit/net';

type Lists = readonly (readonly number[])[];

const ROUNDS = 60;
/** A transition with more arcs spans most of any order, and would only pull independent parts into each other. */
const MOST_ARCS = 12;

/** A field is a place's index, or a signal's index plus the number of places. */
export function orderFields(whole: IndexedNet): number[] {
  const isNarrow = (t: number): boolean => whole.pre[t].length + whole.post[t].length <= MOST_ARCS;
  const narrow = (arcs: Lists): Lists => arcs.map((places, t) => (isNarrow(t) ? places : []));
  const net = { ...whole, pre: narrow(whole.pre), post: narrow(whole.post) };
  const places = net.stg.places.length;
  const fieldsOf = net.pre.map((pre, t) => {
    const signal = net.signalOf[t] < 0 ? [] : [places + net.signalOf[t]];
    return [...new Set([...pre, ...signal, ...net.post[t]])];
  });
  const fields = places + net.stg.signals.length;
  const groups = fieldsOf.filter((group) => group.length > 0);
  let best = { order: [] as number[], span: Infinity };
  for (let order of [walk(net, net.post, net.consumers), walk(net, net.pre, net.producers).reverse()]) {
    for (let round = 0; round < ROUNDS; round++) {
      const position = new Int32Array(fields);
      order.forEach((field, i) => (position[field] = i));
      const span = totalSpan(groups, position);
      if (span < best.span) best = { order, span };
      order = pulledTogether(groups, position);
    }
  }
  return best.order;
}

/** Depth first from the marked places. A signal comes with the first of its transitions. */
function walk(net: IndexedNet, placesAfter: Lists, transitionsAfter: Lists): number[] {
  const places = [...net.stg.places.keys()];
  const order = new Set<number>();
  const passed = new Set<number>();
  const pending = [...places, ...places.filter((place) => net.initialMarking[place] > 0).reverse()];
  for (let place = pending.pop(); place !== undefined; place = pending.pop()) {
    order.add(place);
    const t = transitionsAfter[place].find((next) => !passed.has(next));
    if (t === undefined) continue;
    passed.add(t);
    if (net.signalOf[t] >= 0) order.add(places.length + net.signalOf[t]);
    pending.push(place);
    for (const next of placesAfter[t]) if (!order.has(next)) pending.push(next);
  }
  net.stg.signals.forEach((_, signal) => order.add(places.length + signal));
  return [...order];
}

function totalSpan(groups: Lists, position: Int32Array): number {
  let span = 0;
  for (const group of groups) {
    span += group.reduce((last, field) => Math.max(last, position[field]), 0);
    span -= group.reduce((first, field) => Math.min(first, position[field]), Infinity);
  }
  return span;
}

/** Moves each field to the mean of the centres of its groups. */
function pulledTogether(groups: Lists, position: Int32Array): number[] {
  const pull = new Float64Array(position.length);
  const degree = new Int32Array(position.length);
  for (const group of groups) {
    const centre = group.reduce((sum, field) => sum + position[field], 0) / group.length;
    for (const field of group) {
      pull[field] += centre;
      degree[field]++;
    }
  }
  const goal = pull.map((sum, field) => (degree[field] > 0 ? sum / degree[field] : position[field]));
  return [...position.keys()].sort((a, b) => goal[a] - goal[b] || position[a] - position[b]);
}
