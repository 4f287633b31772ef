// How a command ends: what it prints, and its exit code.
import { InputError, type Refuted, type Verdict } from '@stgkit/net';
import { CommanderError } from 'commander';

export const Exit = { done: 0, refuted: 1, usage: 2, limit: 3, interrupted: 130 } as const;

export interface OutputFlags {
  readonly json?: boolean;
  readonly quiet?: boolean;
}

export interface Outcome {
  readonly verdict: Verdict['verdict'];
  /** For people. */
  readonly lines: readonly string[];
  /** For `--json`. */
  readonly data: object;
}

/** The run was cut short by something other than its input. */
export class Stopped extends Error {
  constructor(
    message: string,
    readonly exitCode: number = Exit.limit,
  ) {
    super(message);
  }
}

export function finish({ verdict, lines, data }: Outcome, flags: OutputFlags): void {
  if (flags.json) process.stdout.write(toJson(data));
  else if (!flags.quiet || verdict !== 'proved')
    process.stdout.write(lines.map((line) => `${line}\n`).join(''));
  process.exitCode = exitCodeOf(verdict);
}

export function exitCodeOf(verdict: Verdict['verdict']): number {
  return { proved: Exit.done, refuted: Exit.refuted, undecided: Exit.limit }[verdict];
}

/** Ends a command that has no result, with the fault or the limit that is to blame. */
export function finishWithout(
  verdict: Verdict,
  data: object,
  flags: OutputFlags,
  notes: readonly string[] = [],
): void {
  const lines =
    verdict.verdict === 'refuted' ? explain(verdict) : [`no result: ${describe(verdict)}`, ...notes];
  finish({ verdict: verdict.verdict, lines, data }, flags);
}

export function warn(warnings: readonly string[], flags: OutputFlags): void {
  if (!flags.quiet) for (const warning of warnings) process.stderr.write(`warning: ${warning}\n`);
}

export function reportFailure(error: unknown, json: boolean): void {
  const message = error instanceof Error ? error.message : String(error);
  const position = error instanceof InputError ? error.position : {};
  if (json) process.stdout.write(toJson({ error: { message, ...position } }));
  if (!(error instanceof CommanderError)) process.stderr.write(`error: ${message}\n`);
  process.exitCode =
    error instanceof InputError ? Exit.usage : error instanceof Stopped ? error.exitCode : Exit.limit;
}

export function toJson(data: object): string {
  return `${JSON.stringify(data, undefined, 2)}\n`;
}

/** Lines of `label  value`, with the values aligned. Rows without a value are left out. */
export function table(rows: readonly (readonly [string, string | number | undefined])[]): string[] {
  const shown = rows.filter(([, value]) => value !== undefined);
  const width = shown.reduce((widest, [label]) => Math.max(widest, label.length), 0);
  return shown.map(([label, value]) => `${label.padEnd(width)}  ${value}`);
}

export function describe(verdict: Verdict): string {
  if (verdict.verdict === 'proved') return `proved (${verdict.method})`;
  if (verdict.verdict === 'undecided')
    return `undecided (${verdict.limit}; ${verdict.advice ?? '--max-states raises the limit'})`;
  return `refuted (${verdict.cause})`;
}

export function explain({ cause, message, trace }: Refuted): string[] {
  const steps = trace.length > 0 ? trace.join(' ') : '(none: this is the initial state)';
  return [`${cause}: ${message}`, ...(cause === 'empty' ? [] : [`trace: ${steps}`])];
}
