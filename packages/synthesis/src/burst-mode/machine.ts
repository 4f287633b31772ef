// Extended burst-mode (XBM) machines, and their text form.
import { InputError } from '@stgkit/net';

/** A signal and a value: where it starts, where an edge takes it, or where a condition wants it. */
export interface Level {
  readonly signal: string;
  readonly high: boolean;
}

export interface BurstArc {
  readonly from: number;
  readonly to: number;
  /** The levels that must hold while the input edges arrive. */
  readonly conditions: readonly Level[];
  /** The edges to wait for, in any order. */
  readonly inputs: readonly Level[];
  /** The inputs that may change already. A later arc waits for their edge. */
  readonly dontCares: readonly string[];
  readonly outputs: readonly Level[];
}

/** It starts in state 0. */
export interface BurstMachine {
  readonly inputs: readonly Level[];
  readonly outputs: readonly Level[];
  readonly arcs: readonly BurstArc[];
}

export type BurstRule =
  | 'non-empty input burst'
  | 'compulsory edge'
  | 'maximal set'
  | 'distinguishability'
  | 'unique entry'
  | "termination of don't-cares"
  | 'input-output concurrency'
  | 'output conflict'
  | 'output sequence'
  | 'concurrent sequences';

export function edgeText({ signal, high }: Level): string {
  return signal + (high ? '+' : '-');
}

export function inputBurstText({ conditions, inputs, dontCares }: BurstArc): string {
  const levels = conditions.map((level) => `[${edgeText(level)}]`);
  return [...levels, ...inputs.map(edgeText), ...dontCares.map((signal) => `${signal}*`)].join(' ');
}

/** Whether the arc lets the input change. */
export function admits({ inputs, dontCares }: BurstArc, signal: string): boolean {
  return dontCares.includes(signal) || inputs.some((edge) => edge.signal === signal);
}

/** The arcs that leave each state. */
export function arcsByState({ arcs }: BurstMachine): BurstArc[][] {
  const last = arcs.reduce((most, { from, to }) => Math.max(most, from, to), 0);
  const leaving = Array.from({ length: last + 1 }, (): BurstArc[] => []);
  for (const arc of arcs) leaving[arc.from].push(arc);
  return leaving;
}

export function writeBurstMode({ inputs, outputs, arcs }: BurstMachine): string {
  const lines = [
    ...inputs.map((level) => declaration('input', level)),
    ...outputs.map((level) => declaration('output', level)),
    '',
    ...arcs.map((arc) =>
      [arc.from, arc.to, inputBurstText(arc), '|', ...arc.outputs.map(edgeText)].join(' '),
    ),
  ];
  return lines.join('\n') + '\n';
}

function declaration(kind: string, { signal, high }: Level): string {
  if (!/^[^\s|*+[\];#-]+$/.test(signal)) {
    throw new InputError(`a burst-mode file cannot hold the signal name ${JSON.stringify(signal)}`);
  }
  return `${kind} ${signal} ${Number(high)}`;
}
