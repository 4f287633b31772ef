import { countLiterals } from '@stgkit/circuit';
import type { ClusterResult, ResynthesisResult } from '@stgkit/orchestrator';
import { blockSections } from './blocks';
import { figures, markup, section, table } from './html';
import { badge, bannerOf, notesOf, page } from './page';
import { loadLayout } from './svg';
import { traceSection } from './trace';

export async function resynthesisPage(name: string, result: ResynthesisResult): Promise<string> {
  const layout = await loadLayout();
  const { verification, faulty, clusters, notes } = result;
  const literals = (form: 'before' | 'circuit', some: readonly ClusterResult[] = clusters): number =>
    countLiterals(some.flatMap((cluster) => cluster[form].gates));
  const rows = clusters.map((cluster, i) => [
    markup`<a href="#part${i}">${cluster.name}</a>`,
    cluster.protocols.length,
    literals('before', [cluster]),
    literals('circuit', [cluster]),
    badge(cluster.verification.verdict),
  ]);
  const blocks = clusters.map(({ name, protocols, spec, circuit }) => ({
    title: name,
    facts: [...new Set(protocols.map(({ component }) => component.kind))],
    stg: spec,
    gates: circuit.gates,
  }));
  const given = new Set(
    clusters.flatMap(({ protocols }) => protocols.flatMap(({ stg }) => stg.signals.map((s) => s.name))),
  );
  const inserted = blocks
    .flatMap(({ gates }) => gates.map(({ output }) => output))
    .filter((net) => !given.has(net));
  const read = new Set(clusters.flatMap(({ circuit }) => circuit.inputs));
  const outputs = clusters.flatMap(({ circuit }) => circuit.outputs).filter((net) => !read.has(net));
  return page(
    name,
    'control resynthesis',
    bannerOf(verification),
    verification.verdict === 'refuted'
      ? traceSection(faulty, verification, layout)
      : figures([
          ['clusters', clusters.length],
          ['literals before', literals('before')],
          ['literals after', literals('circuit')],
        ]),
    rows.length > 0 &&
      section('Literals', table(['cluster', 'components', 'before', 'after', 'verdict'], rows)),
    blockSections(
      { title: 'Clusters', blocks, inserted: new Set(inserted), outputs: new Set(outputs) },
      layout,
    ),
    notesOf(notes),
  );
}
