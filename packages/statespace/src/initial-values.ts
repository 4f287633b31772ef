// The initial value of every signal of a consistent STG, without its state graph.
//
// In a consistent STG any firing of a rising or falling edge shows the value. One run, which prefers the
// transitions that have fired least, reaches most signals in near linear time. For each signal that it misses,
// the nearest edge in a game where tokens are never used up decides. That game allows more than the net does,
// so its answer is certain only if the signal can switch at all and its first edges in the game agree.
import { fire, type IndexedNet, indexNet, isEnabled, type Stg } from '@stgkit/net';

const FIRINGS_PER_TRANSITION = 16;

/** From the signal's edges, else as declared, else low. With `witnessed`, only the values that the run showed. */
export function initialValues(stg: Stg, { witnessed = false } = {}): Map<string, boolean> {
  const net = indexNet(stg);
  const shown = valuesInFairRun(net);
  if (witnessed) return new Map([...shown].map(([signal, value]) => [stg.signals[signal].name, value]));
  return new Map(
    stg.signals.map(({ name, initial }, signal) => [
      name,
      shown.get(signal) ?? valueAtNearestEdge(net, signal) ?? initial ?? false,
    ]),
  );
}

/** A warning for each declared initial value that differs from the true one. */
export function initialValueWarnings(stg: Stg, values: ReadonlyMap<string, boolean>): string[] {
  return stg.signals
    .filter(({ name, initial }) => initial !== undefined && initial !== values.get(name))
    .map(
      ({ name, initial }) =>
        `${name} is declared to start at ${Number(initial)}, but its edges make it start at ${Number(!initial)}`,
    );
}

/** The value that a transition needs its signal to have. A toggle or a dummy needs none. */
function valueBefore(net: IndexedNet, transition: number): boolean | undefined {
  const edge = net.stg.transitions[transition].label?.edge ?? '~';
  return edge === '~' ? undefined : edge === '-';
}

function hasDirectedEdge(net: IndexedNet, signal: number): boolean {
  return net.transitionsOf[signal].some((t) => valueBefore(net, t) !== undefined);
}

function valuesInFairRun(net: IndexedNet): Map<number, boolean> {
  const values = new Map<number, boolean>();
  const wanted = net.stg.signals.filter((_, signal) => hasDirectedEdge(net, signal)).length;
  const toggled = net.stg.signals.map(() => false);
  for (const transition of fairRun(net, FIRINGS_PER_TRANSITION * net.pre.length)) {
    if (values.size === wanted) break;
    const signal = net.signalOf[transition];
    if (signal < 0 || values.has(signal)) continue;
    const before = valueBefore(net, transition);
    if (before === undefined) toggled[signal] = !toggled[signal];
    else values.set(signal, before !== toggled[signal]);
  }
  return values;
}

/** A firing sequence that always takes an enabled transition that has fired least. */
function* fairRun(net: IndexedNet, length: number): Generator<number> {
  const marking = net.initialMarking.slice();
  const firings = new Int32Array(net.pre.length);
  const isWaiting = new Uint8Array(net.pre.length);
  const waitingByFirings: number[][] = [];
  let least = 0;
  const offer = (t: number): void => {
    if (isWaiting[t] || !isEnabled(net, marking, t)) return;
    isWaiting[t] = 1;
    (waitingByFirings[firings[t]] ??= []).push(t);
    least = Math.min(least, firings[t]);
  };
  net.pre.forEach((_, t) => offer(t));
  for (let fired = 0; fired < length && least < waitingByFirings.length;) {
    const t = waitingByFirings[least]?.pop();
    if (t === undefined) {
      least++;
      continue;
    }
    isWaiting[t] = 0;
    if (!isEnabled(net, marking, t)) continue;
    fire(net, marking, t);
    firings[t]++;
    fired++;
    yield t;
    offer(t);
    for (const place of net.post[t]) net.consumers[place].forEach(offer);
  }
}

/** Marks places breadth first. Each token remembers whether the signal has toggled on its way. */
function valueAtNearestEdge(net: IndexedNet, signal: number): boolean | undefined {
  if (!hasDirectedEdge(net, signal)) return undefined;
  const missing = net.pre.map((places) => places.length);
  const ready = [...missing.keys()].filter((t) => missing[t] === 0).map((t) => ({ t, toggled: false }));
  const isMarked = new Uint8Array(net.initialMarking.length);
  const mark = (place: number, toggled: boolean): void => {
    if (isMarked[place]) return;
    isMarked[place] = 1;
    for (const t of net.consumers[place]) if (--missing[t] === 0) ready.push({ t, toggled });
  };
  net.initialMarking.forEach((tokens, place) => tokens > 0 && mark(place, false));
  for (const { t, toggled } of ready) {
    const isOwn = net.signalOf[t] === signal;
    const before = isOwn ? valueBefore(net, t) : undefined;
    if (before !== undefined) return before !== toggled;
    for (const place of net.post[t]) mark(place, toggled !== isOwn);
  }
  return undefined;
}
