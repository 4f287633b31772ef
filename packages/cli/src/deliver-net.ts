// The end of a command whose result is one STG.
import { writeG } from '@stgkit/formats';
import type { Stg } from '@stgkit/net';
import { finish, type OutputFlags } from './outcome';
import { writeFile } from './output';

export interface FileFlags extends OutputFlags {
  readonly output: string;
}

/** Where the net goes to standard output, it is all that goes there; `--json` then carries it as `text`. */
export function deliverNet(stg: Stg, flags: FileFlags, details: object = {}): void {
  const text = writeG(stg);
  const piped = flags.output === '-';
  if (!(piped && flags.json)) writeFile(flags.output, text);
  const sizes = {
    signals: stg.signals.length,
    places: stg.places.length,
    transitions: stg.transitions.length,
  };
  const lines = [
    `${flags.output}: ${sizes.signals} signals, ${sizes.places} places, ${sizes.transitions} transitions`,
  ];
  const data = { ...sizes, ...details, ...(piped ? { text } : { file: flags.output }) };
  finish({ verdict: 'proved', lines, data }, { ...flags, quiet: flags.quiet || piped });
}
