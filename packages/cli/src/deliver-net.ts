// The end of a command whose result is one STG.
import { writeG, writePnml } from '@stgkit/formats';
import { InputError, type Stg, type Verdict } from '@stgkit/net';
import { formatNamedBy } from './extensions';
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
  const text = given.text ?? textOf(stg, flags.output, verdict === 'proved');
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

/** PNML where the file's extension says so, and otherwise `.g`. */
function textOf(stg: Stg, file: string, isProved: boolean): string {
  const remark = 'NOT PROVED against its specification.';
  const format = formatNamedBy(file) ?? 'g';
  if (format === 'pnml') return writePnml(stg) + (isProved ? '' : `<!-- ${remark} -->\n`);
  if (format !== 'g')
    throw new InputError(
      'this command writes .g or .pnml; convert makes state graphs and pictures from those',
      { file },
    );
  return (isProved ? '' : `# ${remark}\n`) + writeG(stg);
}
