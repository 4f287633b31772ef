// Turns the result of a run into files and a summary.
import {
  areaOf,
  countLiterals,
  type Netlist,
  verilogNames,
  writeBlif,
  writeEqn,
  writeExpression,
  writeModels,
  writeTestbench,
  writeVerilog,
} from '@stgkit/circuit';
import { writeG } from '@stgkit/formats';
import { FreshNames, signalsOf, type Stg, type Verdict } from '@stgkit/net';
import type { ComponentResult, FlowResult, HazardAnalysis } from '@stgkit/orchestrator';
import { type BurstModeResult, writeBurstMode } from '@stgkit/synthesis';
import { circuitHeader, deliverFolder, deliverNothing, type FolderFlags } from './deliver-folder';
import { describe, explain, table, warn } from './outcome';
import { MARK } from './ownership';

const LONGEST_FILE_STEM = 60;
const MOST_HAZARDS_SHOWN = 5;

export interface Extras {
  /** The components' burst-mode translations. */
  readonly machines?: readonly BurstModeResult[];
  /** The specification, where a testbench is wanted. */
  readonly testbenchFor?: Stg;
  readonly page?: string;
}

export function deliver(
  result: FlowResult,
  flags: FolderFlags,
  { machines = [], testbenchFor, page }: Extras = {},
): void {
  const { verification, components, check } = result;
  const names = new FreshNames();
  const paths = components.map((component) => `components/${names.like(stemOf(component))}.g`);
  const report = reportOf(result, paths, machines);
  const verdict = verification?.verdict ?? 'proved';
  warn(check?.warnings ?? [], flags);

  if (verification && verdict !== 'proved' && components.length === 0)
    return deliverNothing(verification, { report, page }, flags);
  const files = [
    ...components.map(({ stg }, i): [string, string] => [paths[i], `# ${MARK}.\n${writeG(stg)}`]),
    ...machines.flatMap(({ machine }, i): [string, string][] =>
      machine ? [[burstPath(paths[i]), writeBurstMode(machine)]] : [],
    ),
    ...circuitFiles(result, testbenchFor),
  ];
  warn(
    machines.flatMap(({ verdict }, i) =>
      verdict
        ? `${paths[i]} is no burst-mode machine: ${verdict.verdict === 'refuted' ? explain(verdict).join('; ') : verdict.limit}`
        : [],
    ),
    flags,
  );
  deliverFolder(verdict, { files, lines: summaryOf(result, paths, flags.output), report, page }, flags);
}

function stemOf({ stg }: ComponentResult): string {
  const [first = 'component'] = signalsOf(stg, 'output', 'internal');
  return first.replace(/\W/g, '_').slice(0, LONGEST_FILE_STEM);
}

function burstPath(path: string): string {
  return path.replace(/g$/, 'unc');
}

function circuitFiles({ netlist, verification, reset }: FlowResult, spec?: Stg): [string, string][] {
  if (!netlist) return [];
  const header = circuitHeader(verification);
  const bench = (stg: Stg): [string, string][] => [
    ['testbench.v', `// ${MARK}.\n${writeTestbench(stg, netlist, { reset })}`],
    ['models.v', `// ${MARK}.\n${writeModels(netlist)}`],
  ];
  return [
    ...(spec ? bench(spec) : []),
    ['circuit.blif', `# ${header}${writeBlif(netlist)}`],
    ['circuit.v', `// ${header}${writeVerilog(netlist)}`],
    ['circuit.eqn', `# ${header}${writeEqn(netlist)}`],
  ];
}

function reportOf(
  result: FlowResult,
  paths: readonly string[],
  machines: readonly BurstModeResult[],
): object {
  const { netlist, check, twoLevel } = result;
  const nets = netlist
    ? new Set([...netlist.inputs, ...netlist.outputs, ...netlist.gates.map((gate) => gate.output)])
    : [];
  return {
    literals: netlist && countLiterals(netlist.gates),
    area: cellArea(netlist),
    reset: result.reset,
    twoLevel: twoLevel && {
      ...twoLevel,
      hazards: twoLevel.hazards.map((hazard) => ({ ...hazard, product: writeExpression(hazard.product) })),
    },
    verification: result.verification ?? { verdict: 'undecided', method: 'none: the checks were skipped' },
    bisimulation: result.bisimulation,
    specification: check?.properties.map(({ property, result }) => ({ property, ...result })),
    components: result.components.map(({ stg, ...figures }, i) => ({
      file: paths[i],
      inputs: signalsOf(stg, 'input'),
      outputs: signalsOf(stg, 'output'),
      internal: signalsOf(stg, 'internal'),
      ...figures,
      gates: undefined,
      burstMode: machines[i] && (machines[i].verdict ?? { file: burstPath(paths[i]) }),
    })),
    insertedSignals: result.inserted,
    renamedSignals: [...verilogNames([...nets])].flatMap(([name, verilog]) =>
      name === verilog ? [] : { name, verilog },
    ),
    remedies: result.steps,
    notes: result.notes,
    seconds: Object.fromEntries(
      Object.entries(result.seconds).map(([stage, time]) => [stage, Number(time.toFixed(3))]),
    ),
  };
}

function summaryOf(result: FlowResult, paths: readonly string[], folder: string): string[] {
  const { components, netlist, verification, check, reset } = result;
  const roles = result.inserted.map((signal) => signal.role);
  const byRole = [...new Set(roles)].map(
    (role) => `${roles.filter((other) => other === role).length} ${role}`,
  );
  const critical = paths.filter((_, i) => components[i].irreducibleConflicts?.length);
  const open = check?.properties
    .filter(({ result }) => result.verdict === 'undecided')
    .map(({ property }) => property);
  return table([
    ['components', components.length],
    ['inserted signals', roles.length > 0 ? `${roles.length} (${byRole.join(', ')})` : 0],
    ['literals', netlist && countLiterals(netlist.gates)],
    ['cell area', cellArea(netlist)],
    ['reset', reset && `${reset.net}, at ${reset.gates.length} of the gates`],
    [
      'irreducible conflicts',
      critical.length > 0 ? `in ${some(critical)}; --resolve removes them` : undefined,
    ],
    ['specification', open?.length ? `not checked in full: ${some(open)} stayed undecided` : undefined],
    ...result.notes.map((note): [string, string] => ['note', note]),
    ...(result.twoLevel ? hazardRows(result.twoLevel) : []),
    ['verdict', verdictOf(verification)],
    [
      'written to',
      `${folder} (${netlist ? 'circuit.v, circuit.eqn, circuit.blif, ' : ''}components/, report.json)`,
    ],
  ]);
}

function hazardRows({ delayModel, hazards, unanalysed }: HazardAnalysis): [string, string | undefined][] {
  const shown = hazards.slice(0, MOST_HAZARDS_SHOWN).map(({ output, kind, product, after, before }) => {
    const condition = kind === 'static' ? `takes over at ${after}` : `must follow ${after} before ${before}`;
    return `in ${output}, ${writeExpression(product)} ${condition}`;
  });
  return [
    ['delay model', `the verdict takes each equation as one gate; the hazards are those of ${delayModel}`],
    ['hazards', `${hazards.length}${shown.length < hazards.length ? ', all in report.json' : ''}`],
    ...shown.map((line): [string, string] => ['', line]),
    ['not two-level', unanalysed.length > 0 ? `${some(unanalysed)}: too many states` : undefined],
  ];
}

function cellArea(netlist: Netlist | undefined): number | undefined {
  return netlist?.gates.some(({ instance }) => instance) ? areaOf(netlist.gates) : undefined;
}

function verdictOf(verification: Verdict | undefined): string {
  return verification ? describe(verification) : 'not checked';
}

function some(names: readonly string[]): string {
  return names.slice(0, 3).join(', ') + (names.length > 3 ? ` and ${names.length - 3} more` : '');
}
