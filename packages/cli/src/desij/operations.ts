// DesiJ's operations other than decomposition. Lines that scripts read are spelled as DesiJ spells them.
import { writeG } from '@stgkit/formats';
import { clusterStg, protocolOf } from '@stgkit/handshake';
import { FreshNames, InputError, signalsOf, silence, type Stg } from '@stgkit/net';
import { netWriters } from '../commands/convert';
import { sizesOf } from '../commands/info';
import { loadDesign } from '../input';
import { describe, exitCodeOf, explain, Stopped, warn } from '../outcome';
import { writeFile } from '../output';
import { runJob } from '../run-job';
import { choice, load, pathOf, required } from './arguments';
import { modelOf } from './models';
import { countBlocks, groupingOf } from './partition';
import { countDummies, reduced, type Context, statesOf } from './context';

export async function check({ files: [spec, ...parts], keys, flags, say }: Context): Promise<void> {
  if (parts.length === 0) throw new InputError('give the specification, and then its components');
  const options = { components: parts.map(load), hide: keys.hide?.split(',').filter(Boolean) };
  const verdict = await runJob('verifyComponents', load(spec), options, { quiet: flags.silent });
  if (keys.operation === 'bisim')
    warn(['the bisimulation is checked, but its pairs of states are not listed'], {});
  say(
    { proved: 'Correct decomposition', refuted: 'Incorrect decomposition', undecided: describe(verdict) }[
      verdict.verdict
    ],
  );
  if (verdict.verdict === 'refuted') explain(verdict).forEach(say);
  process.exitCode = exitCodeOf(verdict.verdict);
}

export function create(context: Context): void {
  writeFile(
    context.keys.outfile ?? '-',
    writeG(modelOf(required(context, 'model'), context.flags.innerDummies)),
  );
}

export async function info(file: string, context: Context): Promise<void> {
  const { say, keys } = context;
  const stg = load(file);
  const { places, transitions, arcs, inputs, outputs, internal, dummies } = sizesOf(stg);
  say(`\nFilename: ${file}`);
  say(`#Places / #Transitions / #Arcs: ${places} / ${transitions} / ${arcs}`);
  say(`#Input / #Output / #Internal / #Dummy: ${inputs} / ${outputs} / ${internal} / ${dummies}`);
  say(`#Components: ${countBlocks(stg, groupingOf(stg, context))}`);
  if (keys.operation === 'info') return;
  const markings = await runJob('countMarkings', stg, {}, {});
  if (markings === undefined) throw new Stopped('the net is unbounded, or has too many markings to count');
  say(`#Markings / States: ${markings}`);
  if (keys.operation === 'info1') return;
  const conflicts = autoConflictsIn(await statesOf(stg, context));
  say(`#Dynamic conflicts: [${conflicts.join(', ')}]`);
  say(`#Nro Dynamic conflicts: ${conflicts.length}`);
}

/** The signals of which some state enables two edges. */
function autoConflictsIn({ transitions }: Stg): string[] {
  const seen = new Set<string>();
  const conflicts = new Set<string>();
  for (const { label, pre } of transitions) {
    if (!label) continue;
    const key = `${pre[0].place} ${label.signal}`;
    if (seen.has(key)) conflicts.add(label.signal);
    seen.add(key);
  }
  return [...conflicts];
}

export async function killDummies(file: string, context: Context): Promise<void> {
  const { outfile, operation } = context.keys;
  const stg = /\.breeze$/.test(file) ? controlOf(file) : load(file);
  const result = await reduced(stg, context, { restructure: operation === 'killdummiesrelaxed' });
  if (outfile) writeFile(outfile, writeG(result));
  sayChange(file, stg, result, context);
}

/** Each dummy passes for a signal of its own meanwhile, so that none is contracted. */
export async function deleteRedundantPlaces(file: string, context: Context): Promise<void> {
  const stg = load(file);
  const names = FreshNames.beside(stg);
  const disguises = new Map(stg.transitions.filter((t) => !t.label).map((t) => [t, names.numbered('dummy')]));
  const disguised: Stg = {
    ...stg,
    signals: [...stg.signals, ...[...disguises.values()].map((name) => ({ name, kind: 'input' }) as const)],
    transitions: stg.transitions.map((t) =>
      t.label ? t : { ...t, label: { signal: disguises.get(t)!, edge: '~' } },
    ),
  };
  const result = silence(await reduced(disguised, context), disguises.values());
  writeFile(context.keys.outfile ?? `${file}.red.g`, writeG(result));
  sayChange(file, stg, result, context);
}

/** Removes those that complete state coding does not need. Without `outfile=` the result replaces the input, which is kept as a copy. */
export async function reduceInternals(file: string, context: Context): Promise<void> {
  const stg = load(file);
  if (!(await hasCsc(stg))) throw new Stopped(`${file} was not shown to have complete state coding`);
  let result = stg;
  for (const signal of signalsOf(stg, 'internal')) {
    const smaller = await reduced(result, context, { hide: [signal] });
    if (countDummies(smaller) <= countDummies(result) && (await hasCsc(smaller))) result = smaller;
  }
  writeFile(context.keys.outfile ?? pathOf(file), writeG(result));
  context.say(`${file}: ${stg.signals.length - result.signals.length} internal signals removed`);
}

async function hasCsc(stg: Stg): Promise<boolean> {
  const { verdict, conflictGroups } = await runJob('checkStg', stg, { groupConflicts: true }, {});
  return verdict === 'proved' && conflictGroups?.isComplete === true && conflictGroups.groups.length === 0;
}

export async function reachabilityGraph(file: string, context: Context): Promise<void> {
  const outfile = required(context, 'outfile');
  const machine = await statesOf(load(file), context);
  writeFile(outfile, writeG(machine));
  context.say(`Generated a RG with ${machine.places.length} states and ${machine.transitions.length} arcs`);
}

export async function convert(file: string, context: Context): Promise<void> {
  const [outfile, write] = [required(context, 'outfile'), choice(context, 'format', netWriters, 'g')];
  const needsStates = context.flags.stateGraphs || context.keys.format === 'sg';
  writeFile(outfile, await write(needsStates ? await statesOf(load(file), context) : load(file), {}));
}

export function breeze(file: string, { keys, say }: Context): void {
  const stg = controlOf(file);
  const outfile = (keys.outfile ?? stg.name.replace(/\W/g, '_')).replace(/(?<!^-|\.g)$/, '.g');
  writeFile(outfile, writeG(stg));
  say(`Wrote the control of ${file} to ${outfile}`);
}

function controlOf(file: string): Stg {
  const { name, components } = loadDesign(file, {});
  return clusterStg(
    name,
    components.flatMap((component) => protocolOf(component) ?? []),
  );
}

function sayChange(file: string, before: Stg, after: Stg, { say }: Context): void {
  say(`${file}: Dummies before: ${countDummies(before)} after:${countDummies(after)}`);
  say(`${file}: Places before: ${before.places.length} after:${after.places.length}`);
}
