// A slow, plain player of circuits and components, to hold the verifier's traces and verdicts against.
import type { Expression, Netlist } from '@stgkit/circuit';
import type { Stg, Transition } from '@stgkit/net';

type Marking = Record<string, number>;

const enables = (marking: Marking, t: Transition) => t.pre.every((arc) => marking[arc.place] >= arc.weight);

function fired(marking: Marking, t: Transition) {
  const next = { ...marking };
  for (const arc of t.pre) next[arc.place] -= arc.weight;
  for (const arc of t.post) next[arc.place] += arc.weight;
  return next;
}

/** A net of which only the given signals are seen. */
class Observed {
  constructor(
    readonly stg: Stg,
    readonly seen: string[],
    readonly markings: Marking[] = [Object.fromEntries(stg.places.map((p) => [p.name, p.tokens]))],
  ) {
    const all = new Map(markings.map((m) => [JSON.stringify(m), m]));
    const silent = stg.transitions.filter((t) => !t.label || !seen.includes(t.label.signal));
    for (const m of all.values()) {
      for (const t of silent) if (enables(m, t)) all.set(JSON.stringify(fired(m, t)), fired(m, t));
    }
    this.markings = [...all.values()];
  }

  private enabled(signal: string) {
    return this.stg.transitions.filter(
      (t) => t.label?.signal === signal && this.markings.some((m) => enables(m, t)),
    );
  }

  edges(signal: string) {
    return this.enabled(signal).map((t) => t.label!.edge);
  }

  offers(signal: string) {
    return this.seen.includes(signal) && this.enabled(signal).length > 0;
  }

  after(signal: string) {
    if (!this.seen.includes(signal)) return this;
    const next = this.enabled(signal).flatMap((t) =>
      this.markings.filter((m) => enables(m, t)).map((m) => fired(m, t)),
    );
    return new Observed(this.stg, this.seen, next);
  }
}

const named = (stg: Stg, ...kinds: string[]) =>
  stg.signals.filter((s) => kinds.includes(s.kind)).map((s) => s.name);
const outside = (spec: Stg) => new Observed(spec, named(spec, 'input', 'output'));

function valueOf(e: Expression, high: Set<string>): boolean {
  if (e.op === 'constant') return e.value;
  if (e.op === 'net') return high.has(e.name);
  if (e.op === 'not') return !valueOf(e.operand, high);
  return e.operands[e.op === 'and' ? 'every' : 'some']((operand) => valueOf(operand, high));
}

export class CircuitRun {
  readonly excited: string[];
  readonly faults: string[] = [];

  constructor(
    readonly spec: Stg,
    readonly netlist: Netlist,
    readonly high = new Set(netlist.initiallyHigh),
    readonly environment = outside(spec),
  ) {
    this.excited = netlist.gates
      .filter((g) => valueOf(g.expression, high) !== high.has(g.output))
      .map((g) => g.output);
    const stable = this.excited.every((name) => netlist.outputs.includes(name));
    for (const x of netlist.outputs) {
      if (this.excited.includes(x) && !environment.offers(x)) this.faults.push('unexpected output');
      if (stable && !this.excited.includes(x) && environment.offers(x)) this.faults.push('missing output');
    }
  }

  get key() {
    return JSON.stringify([
      [...this.high].sort(),
      this.environment.markings.map((m) => JSON.stringify(m)).sort(),
    ]);
  }

  get edges() {
    const names = [...this.excited, ...this.netlist.inputs.filter((a) => this.environment.offers(a))];
    return names.map((name) => name + (this.high.has(name) ? '-' : '+'));
  }

  after(edge: string) {
    if (!this.edges.includes(edge)) throw new Error(`${edge} cannot happen`);
    const name = edge.slice(0, -1);
    const high = new Set(this.high);
    if (!high.delete(name)) high.add(name);
    const next = new CircuitRun(this.spec, this.netlist, high, this.environment.after(name));
    if (this.excited.some((other) => other !== name && !next.excited.includes(other)))
      next.faults.push('hazard');
    return next;
  }
}

/** Replays a trace, and names the faults that show at its end. */
export function circuitFaults(spec: Stg, netlist: Netlist, trace: readonly string[]) {
  const runs = [new CircuitRun(spec, netlist)];
  for (const edge of trace) runs.push(runs.at(-1)!.after(edge));
  const last = runs.at(-1)!;
  const ports = [...netlist.inputs, ...netlist.outputs];
  const settling = trace.findLastIndex((edge) => ports.includes(edge.slice(0, -1))) + 1;
  const repeats = runs.slice(settling, -1).some((run) => run.key === last.key);
  return repeats ? [...last.faults, 'oscillation'] : last.faults;
}

/** Whether no run has a fault, leaving oscillation aside. */
export function isFaultless(spec: Stg, netlist: Netlist) {
  const start = new CircuitRun(spec, netlist);
  const seen = new Map([[start.key, start]]);
  for (const run of seen.values()) {
    for (const next of run.edges.map((edge) => run.after(edge))) {
      if (next.faults.length > 0) return false;
      if (!seen.has(next.key)) seen.set(next.key, next);
    }
  }
  return start.faults.length === 0;
}

/** Replays a trace on components, and names the faults that show at its end. */
export function componentFaults(spec: Stg, components: readonly Stg[], trace: readonly string[]) {
  let nets = [
    outside(spec),
    ...components.map((c) => new Observed(c, named(c, 'input', 'output', 'internal'))),
  ];
  for (const edge of trace) {
    const signal = edge.slice(0, -1);
    const accepts = (net: Observed) => net.edges(signal).some((e) => e === '~' || e === edge.at(-1));
    if (!nets.filter((net) => net.seen.includes(signal)).every(accepts))
      throw new Error(`${edge} cannot happen`);
    nets = nets.map((net) => net.after(signal));
  }
  const [environment, ...parts] = nets;
  const refused = (signal: string) =>
    parts.some((part) => part.seen.includes(signal) && !part.offers(signal));
  const produced = parts.flatMap((part) =>
    named(part.stg, 'output', 'internal').filter((x) => part.offers(x)),
  );
  const outputs = named(spec, 'output');
  const inputs = named(spec, 'input').filter((a) => environment.offers(a));
  const repeats = (signal: string) => {
    const edges = nets.filter((net) => net.seen.includes(signal)).flatMap((net) => net.edges(signal));
    const last = trace.findLast((edge) => edge.slice(0, -1) === signal)?.at(-1);
    return last ? edges.includes(last as '+') : edges.includes('-') || edges.includes('+');
  };
  const stable = produced.every((x) => outputs.includes(x));
  return Object.entries({
    'refused input': inputs.some(refused),
    'computation interference': produced.some(refused),
    'unexpected output': produced.some((x) => outputs.includes(x) && !environment.offers(x)),
    'missing output': stable && outputs.some((x) => environment.offers(x) && !produced.includes(x)),
    'wrong edge': [...inputs, ...produced].some(repeats),
  }).flatMap(([cause, shows]) => (shows ? [cause] : []));
}
