// The signals of a parallel composition: which nets meet on each, and whether they fit together there.
import { evidentInitialValue } from './first-edge';
import { type IndexedNet, indexNet } from './indexed';
import { InputError } from './input-error';
import { FreshNames } from './names';
import type { Edge, Signal, Stg, Transition } from './stg';

/** One net's end of a wire. */
export interface Terminal {
  /** The net's position in the composition. */
  readonly owner: number;
  readonly net: IndexedNet;
  readonly signal: number;
}

export interface Wire {
  readonly signal: Signal;
  readonly terminals: readonly Terminal[];
}

/** An internal signal is a wire of its own, under a fresh name where another net uses the same. */
export function wiresOf(stgs: readonly Stg[]): Wire[] {
  const signals = stgs.flatMap((stg) => stg.signals);
  const visible = new Set(signals.filter(({ kind }) => kind !== 'internal').map(({ name }) => name));
  const fresh = new FreshNames(signals.map(({ name }) => name));
  const terminalsOf = new Map<string, Terminal[]>();
  stgs.map(indexNet).forEach((net, owner) => {
    net.stg.signals.forEach(({ name, kind }, signal) => {
      const clashes = kind === 'internal' && (visible.has(name) || terminalsOf.has(name));
      const wire = clashes ? fresh.like(name) : name;
      if (!terminalsOf.has(wire)) terminalsOf.set(wire, []);
      terminalsOf.get(wire)!.push({ owner, net, signal });
    });
  });
  return [...terminalsOf].map(([name, terminals]) => ({ signal: join(name, terminals), terminals }));
}

export function transitionsAt({ net, signal }: Terminal): Transition[] {
  return net.transitionsOf[signal].map((t) => net.stg.transitions[t]);
}

function join(name: string, terminals: readonly Terminal[]): Signal {
  if (terminals.length === 1) return { ...signalAt(terminals[0]), name };
  const drivers = terminals.filter((terminal) => signalAt(terminal).kind === 'output');
  if (drivers.length > 1) {
    throw new InputError(`${name} is an output of both ${titleOf(drivers[0])} and ${titleOf(drivers[1])}`);
  }
  const initial = commonInitialValue(name, terminals);
  const isDriven = drivers.length > 0;
  for (const edge of ['+', '-'] as const) {
    const source = (isDriven ? drivers : terminals).find((terminal) => hasEdge(terminal, edge));
    const deaf = terminals.find((terminal) => !hasEdge(terminal, edge));
    if (!source || !deaf) continue;
    throw new InputError(
      `${titleOf(source)} can ${isDriven ? 'produce' : 'receive'} ${name}${edge}, ` +
        `but ${titleOf(deaf)} reads ${name} and has no transition for that edge`,
    );
  }
  return { name, kind: isDriven ? 'output' : 'input', ...(initial !== undefined && { initial }) };
}

function commonInitialValue(name: string, terminals: readonly Terminal[]): boolean | undefined {
  const values = terminals.map(({ net, signal }) => evidentInitialValue(net, signal));
  const [low, high] = [false, true].map((value) => terminals[values.indexOf(value)]);
  if (low && high) {
    throw new InputError(`${name} starts at 0 in ${titleOf(low)}, but at 1 in ${titleOf(high)}`);
  }
  return values.find((value) => value !== undefined);
}

function hasEdge(terminal: Terminal, edge: Edge): boolean {
  return transitionsAt(terminal).some(({ label }) => label?.edge === edge || label?.edge === '~');
}

function signalAt({ net, signal }: Terminal): Signal {
  return net.stg.signals[signal];
}

function titleOf({ owner, net }: Terminal): string {
  return `net ${owner + 1} (${net.stg.name})`;
}
