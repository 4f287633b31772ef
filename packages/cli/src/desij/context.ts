// What the operations share: their options in stgkit's terms, and the lines that they print and log.
import type { Stg, Verdict } from '@stgkit/net';
import { describe, exitCodeOf, explain, Stopped } from '../outcome';
import { type ReductionFlags, reductionOptions } from '../reduction-options';
import { runJob } from '../run-job';
import type { Call } from './arguments';

export interface Context extends Call {
  /** Prints a line, and keeps it for the log file. */
  say(line: string): void;
}

export function reductionFlags({ flags }: Call): ReductionFlags {
  const { keepSafe, lp, risky, ordered, silent } = flags;
  return {
    keepSafe,
    lp,
    quiet: silent,
    autoConflicts: risky ? 'risky' : 'specifier',
    order: ordered ? 'growth' : 'input',
  };
}

export async function reduced(
  stg: Stg,
  call: Call,
  more: { hide?: string[]; restructure?: boolean } = {},
): Promise<Stg> {
  const flags = reductionFlags(call);
  return (await runJob('runReduction', stg, { ...reductionOptions(flags), ...more }, flags)).stg;
}

/** DesiJ writes a state graph as a net with a place for each state. */
export async function statesOf(stg: Stg, call: Call): Promise<Stg> {
  const machine = await runJob('stateMachine', stg, {}, { quiet: call.flags.silent });
  if ('verdict' in machine) throw failure(machine);
  return machine;
}

export function failure(verdict: Verdict): Stopped {
  const lines = verdict.verdict === 'refuted' ? explain(verdict) : [describe(verdict)];
  return new Stopped(lines.join('\n'), exitCodeOf(verdict.verdict));
}

export function countDummies({ transitions }: Stg): number {
  return transitions.filter(({ label }) => !label).length;
}
