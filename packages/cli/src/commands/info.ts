import { classOf, signalsOf, type Stg } from '@stgkit/net';
import type { ScsmCover } from '@stgkit/structure';
import type { Command } from 'commander';
import { loadStg } from '../input';
import { addCommand, type BudgetFlags, withBudgetFlags } from '../options';
import { finish, table } from '../outcome';
import { runJob } from '../run-job';

interface Flags extends BudgetFlags {
  readonly states?: boolean;
  readonly cover?: boolean;
}

/** A cover is listed without `--cover` where it has no more transitions than this in all. */
const SHOWN_UNASKED = 60;

export function addInfo(program: Command): void {
  const command = addCommand(
    program,
    'info',
    'show the sizes, the net class and the SCSM cover of a specification',
    'controller.g --states',
  )
    .argument('<spec>', 'the specification, or - for standard input')
    .option('--states', 'count the reachable markings')
    .option('--cover', 'list the state machines that cover the net');
  withBudgetFlags(command).action(async (path: string, flags: Flags) => {
    const stg = loadStg(path, flags);
    const sizes = sizesOf(stg);
    const cover = await runJob('coverOf', stg, {}, flags);
    const count = flags.states
      ? await runJob('countMarkings', stg, { maxStates: flags.maxStates }, flags)
      : undefined;
    // JSON has no numbers beyond 2^53, so a larger count is a string of digits.
    const markings =
      count === undefined ? undefined : count > Number.MAX_SAFE_INTEGER ? String(count) : Number(count);
    const gaveUp = flags.states && markings === undefined;
    const lines = table([
      ...Object.entries(sizes),
      ['markings', gaveUp ? 'undecided (unbounded, or too many; --max-states raises the limit)' : markings],
      ...coverRows(cover, flags.cover ? Infinity : SHOWN_UNASKED),
    ]);
    const data = { ...sizes, markings: gaveUp ? null : markings, cover };
    finish({ verdict: gaveUp ? 'undecided' : 'proved', lines, data }, { json: flags.json });
  });
}

function coverRows({ scsms, reason }: ScsmCover, most: number): [string, string][] {
  const fits = scsms.flatMap((scsm) => scsm.transitions).length <= most;
  const found = `${scsms.length} strongly connected state ${scsms.length === 1 ? 'machine' : 'machines'}`;
  return [
    [
      'SCSM cover',
      (reason ? `none: ${reason}; found ${found}` : found) + (fits ? '' : ' (--cover lists them)'),
    ],
    ...(fits ? scsms : []).map(({ kind, transitions }): [string, string] => [
      `  ${kind}`,
      transitions.join(' '),
    ]),
  ];
}

export function sizesOf(stg: Stg): Record<string, string | number> {
  return {
    name: stg.name,
    inputs: signalsOf(stg, 'input').length,
    outputs: signalsOf(stg, 'output').length,
    internal: signalsOf(stg, 'internal').length,
    places: stg.places.length,
    transitions: stg.transitions.length,
    dummies: stg.transitions.filter((t) => !t.label).length,
    arcs: stg.transitions.reduce((sum, t) => sum + t.pre.length + t.post.length, 0),
    tokens: stg.places.reduce((sum, place) => sum + place.tokens, 0),
    class: classOf(stg),
  };
}
