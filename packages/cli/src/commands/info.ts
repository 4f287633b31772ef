import { classOf, signalsOf, type Stg } from '@stgkit/net';
import type { Command } from 'commander';
import { loadStg } from '../input';
import { addCommand, type BudgetFlags, withBudgetFlags } from '../options';
import { finish, table } from '../outcome';
import { runJob } from '../run-job';

export function addInfo(program: Command): void {
  const command = addCommand(
    program,
    'info',
    'show the sizes and the net class of a specification',
    'controller.g --states',
  )
    .argument('<spec>', 'the specification, or - for standard input')
    .option('--states', 'count the reachable markings');
  withBudgetFlags(command).action(async (path: string, flags: BudgetFlags & { states?: boolean }) => {
    const stg = loadStg(path, flags);
    const sizes = sizesOf(stg);
    const markings = flags.states
      ? await runJob('countMarkings', stg, { maxStates: flags.maxStates }, flags)
      : undefined;
    const gaveUp = flags.states && markings === undefined;
    const lines = table([
      ...Object.entries(sizes),
      ['markings', gaveUp ? 'undecided (unbounded, or too many; --max-states raises the limit)' : markings],
    ]);
    const data = { ...sizes, markings: gaveUp ? null : markings };
    finish({ verdict: gaveUp ? 'undecided' : 'proved', lines, data }, { json: flags.json });
  });
}

function sizesOf(stg: Stg): Record<string, string | number> {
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
