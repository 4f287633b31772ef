// The end of a command whose result is one STG.
import { writeG } from '@stgkit/formats';
import type { Stg, Verdict } from '@stgkit/net';
import { describe, finish, type OutputFlags } from './outcome';
import { writeFile } from './output';

export interface FileFlags extends OutputFlags {
  readonly output: string;
}

export interface Delivery {
  /** The net in another format than `.g`. */
  readonly text?: string;
  /** More for `--json`. */
  readonly details?: object;
  readonly judgement?: Verdict;
}

/** Where the net goes to standard output, it is all that goes there; `--json` then carries it as `text`. */
export function deliverNet(
  stg: Stg,
  flags: FileFlags,
  { details, judgement, ...given }: Delivery = {},
): void {
  const verdict = judgement?.verdict ?? 'proved';
  const text =
    given.text ?? (verdict === 'proved' ? '' : '# NOT PROVED against its specification.\n') + writeG(stg);
  const piped = flags.output === '-';
  if (!(piped && flags.json)) writeFile(flags.output, text);
  const sizes = {
    signals: stg.signals.length,
    places: stg.places.length,
    transitions: stg.transitions.length,
  };
  const summary = `${flags.output}: ${sizes.signals} signals, ${sizes.places} places, ${sizes.transitions} transitions`;
  const lines = piped ? [] : [summary, ...(judgement ? [describe(judgement)] : [])];
  finish(
    { verdict, lines, data: { ...sizes, ...details, ...(piped ? { text } : { file: flags.output }) } },
    flags,
  );
}
