// `operation=decompose`: components, and with -y equations, beside the specification.
import { writeEqn } from '@stgkit/circuit';
import { writeG } from '@stgkit/formats';
import { FreshNames, InputError, signalsOf, type Stg } from '@stgkit/net';
import type { FlowOptions } from '@stgkit/orchestrator';
import { basename, dirname } from 'node:path';
import { circuitHeader } from '../deliver-folder';
import { commonOptions } from '../flow-options';
import { describe, Exit, warn } from '../outcome';
import { writeFile, writeResult } from '../output';
import { MARK } from '../ownership';
import { runJob } from '../run-job';
import { choice, load } from './arguments';
import { groupingOf } from './partition';
import { countDummies, failure, reduced, reductionFlags, type Context, statesOf } from './context';

const VERSIONS: Record<string, FlowOptions> = {
  tree: { strategy: 'tree' },
  basic: { strategy: 'basic' },
  'lazy-single': { strategy: 'lazy' },
  'lazy-multi': { strategy: 'lazy' },
  'csc-aware': { strategy: 'tree', remedy: 'backtrack' },
  'irr-csc-aware': { strategy: 'tree', remedy: 'backtrack' },
};

/** DesiJ cuts the names in a file name here. */
const LONGEST_NAMES = 50;

export async function decompose(file: string, context: Context): Promise<void> {
  const { flags, keys, say } = context;
  const version = choice(context, 'version', VERSIONS, 'tree');
  const spec = load(file);
  say(`Decomposing ${file} ...`);
  if (!flags.stubbornDummies && countDummies(await reduced(spec, context)) > 0)
    throw new InputError('it has dummies that cannot be contracted, which -@ forbids', { file });

  const { unwanted, ...grouping } = groupingOf(spec, context);
  const reduction = reductionFlags(context);
  const remedy = flags.communication ? 'communication' : version.remedy;
  const options: FlowOptions = {
    ...commonOptions(reduction),
    ...version,
    ...grouping,
    remedy,
    csc: 'component',
  };
  const result = await runJob(
    flags.synthesis ? 'runSynthesis' : 'runDecomposition',
    spec,
    options,
    reduction,
  );
  const { components, netlist } = result;
  const verification = result.verification!;
  if (components.length === 0) throw failure(verification);

  const prefix = `${basename(file)}__final_`;
  const names = new FreshNames();
  const own = new Set(spec.signals.map(({ name }) => name));
  const files = new Map<string, string>();
  for (const { stg } of components) {
    const outputs = namesakesOf(stg, own);
    if (outputs.every((name) => unwanted.has(name))) continue;
    const stem = names.like(
      outputs
        .join('')
        .replace(/[^\w.]/g, '_')
        .slice(0, LONGEST_NAMES),
    );
    const net = flags.stateGraphs ? await statesOf(stg, context) : stg;
    files.set(`${prefix}${flags.stateGraphs ? 'rg_' : ''}${stem}.g`, `# ${MARK}.\n${writeG(net)}`);
  }
  const written = files.size;
  const equations = netlist && `# ${circuitHeader(verification)}${writeEqn(netlist)}`;
  if (equations && !keys.equations) files.set(`${basename(file)}.equations`, equations);
  // Scripts gather the components by their prefix, so a whole set of them replaces the one before.
  const isStale = (name: string): boolean =>
    name.startsWith(prefix) && name.endsWith('.g') && !flags.incomplete && !flags.stateGraphs;
  const isPart = (name: string): boolean => files.has(name) || isStale(name);
  warn([...result.notes, ...writeResult({ path: dirname(file), files, isPart })], {});
  if (equations && keys.equations) writeFile(keys.equations, equations);

  say(`Components: ${written}. The ${netlist ? 'circuit' : 'decomposition'} is ${describe(verification)}`);
  // DesiJ's users ask for no proof of a decomposition, but a circuit without one is no success.
  if (netlist && verification.verdict !== 'proved') process.exitCode = Exit.limit;
}

/** The specification's signals that the component drives, or else its inserted ones. */
function namesakesOf(component: Stg, own: ReadonlySet<string>): string[] {
  const driven = signalsOf(component, 'output', 'internal');
  return driven.some((name) => own.has(name)) ? driven.filter((name) => own.has(name)) : driven;
}
