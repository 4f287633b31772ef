// Turns the result of a resynthesis into files and a table.
import { countLiterals, writeVerilog } from '@stgkit/circuit';
import { writeG } from '@stgkit/formats';
import { type HandshakeNetlist, writeTopLevel } from '@stgkit/handshake';
import type { Verdict } from '@stgkit/net';
import type { ClusterResult, ResynthesisResult } from '@stgkit/orchestrator';
import { circuitHeader, deliverFolder, deliverNothing, type FolderFlags } from './deliver-folder';
import { table } from './outcome';
import { MARK } from './ownership';
import { tableFormats } from './tables';

interface Row {
  readonly name: string;
  readonly components: readonly Named[];
  readonly literalsBefore: number;
  readonly literals: number;
  readonly verification: Verdict;
}

interface Named {
  readonly name: string;
  readonly kind: string;
}

interface Report extends Omit<Row, 'components'> {
  readonly clusters: readonly Row[];
  readonly boundaries: readonly Named[];
  readonly notes: readonly string[];
}

export function deliverDesign(
  design: HandshakeNetlist,
  result: ResynthesisResult,
  flags: FolderFlags,
  page?: string,
): void {
  const { verification, clusters, notes } = result;
  const { verdict } = verification;
  const report = reportOf(design, result);
  if (verdict !== 'proved' && clusters.length === 0)
    return deliverNothing(verification, { report, page, notes }, flags);
  const top: [string, string] = ['top.v', `// ${MARK}.\n${writeTopLevel(design, clusters)}`];
  const files = [...clusters.flatMap(filesOf), top];
  deliverFolder(verdict, { files, lines: summaryOf(report, flags.output), report, page }, flags);
}

function filesOf({ name, spec, before, circuit, verification }: ClusterResult): [string, string][] {
  const header = `// ${circuitHeader(verification)}`;
  return [
    [`clusters/${name}/spec.g`, `# ${MARK}.\n${writeG(spec)}`],
    [`clusters/${name}/circuit.v`, header + writeVerilog(circuit)],
    [`clusters/${name}/before.v`, header + writeVerilog(before)],
  ];
}

function reportOf(design: HandshakeNetlist, { clusters, verification, notes }: ResynthesisResult): Report {
  const named = ({ name, kind }: Named): Named => ({ name, kind });
  const rows = clusters.map(({ name, protocols, before, circuit, verification }) => ({
    name,
    components: protocols.map(({ component }) => named(component)),
    literalsBefore: countLiterals(before.gates),
    literals: countLiterals(circuit.gates),
    verification,
  }));
  const clustered = new Set(rows.flatMap(({ components }) => components.map(({ name }) => name)));
  return {
    name: design.name,
    literalsBefore: rows.reduce((sum, row) => sum + row.literalsBefore, 0),
    literals: rows.reduce((sum, row) => sum + row.literals, 0),
    verification,
    clusters: rows,
    boundaries: design.components.filter(({ name }) => !clustered.has(name)).map(named),
    notes,
  };
}

function summaryOf(report: Report, folder: string): string[] {
  const { clusters, boundaries, notes } = report;
  const components = clusters.flatMap((cluster) => cluster.components);
  const rows = [...clusters, { ...report, name: 'total', components }].map((row) => [
    row.name,
    row.components.length,
    row.literalsBefore,
    row.literals,
    row.verification.verdict,
  ]);
  const kinds = [...new Set(boundaries.map(({ kind }) => kind))].sort();
  return [
    ...(clusters.length > 0
      ? tableFormats.text([['cluster', 'components', 'before', 'after', 'verdict'], ...rows])
      : ['the design has no control cluster, so there is nothing to resynthesise']),
    '',
    ...table([
      ['black boxes', boundaries.length > 0 ? `${boundaries.length} (${kinds.join(', ')})` : 0],
      ...notes.map((note): [string, string] => ['note', note]),
      ['written to', `${folder} (top.v, ${clusters.length > 0 ? 'clusters/, ' : ''}report.json)`],
    ]),
  ];
}
