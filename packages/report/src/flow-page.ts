import { areaOf, countLiterals } from '@stgkit/circuit';
import { signalsOf, type Stg } from '@stgkit/net';
import type { ComponentResult, FlowResult } from '@stgkit/orchestrator';
import { type Block, blockSections, someOf } from './blocks';
import { propertySection } from './check-page';
import { figures } from './html';
import { bannerOf, notesOf, page } from './page';
import { loadLayout } from './svg';
import { traceSection } from './trace';

const REMARK =
  "These are each component's own equations. In the netlist, buffers are wires, and reset and cells come in.";

/** For the result of a synthesis or a decomposition. */
export async function flowPage(spec: Stg, result: FlowResult): Promise<string> {
  const layout = await loadLayout();
  const { verification, check, components, netlist, inserted, notes } = result;
  return page(
    spec.name,
    netlist ? 'circuit' : components.length > 0 ? 'components' : 'no result',
    bannerOf(verification),
    verification?.verdict === 'refuted' && traceSection(spec, verification, layout),
    components.length > 0 &&
      figures([
        ['inputs', signalsOf(spec, 'input').length],
        ['outputs', signalsOf(spec, 'output').length],
        ['components', components.length],
        ['inserted signals', inserted.length],
        ['literals', netlist && countLiterals(netlist.gates)],
        ['cell area', (netlist && areaOf(netlist.gates)) || undefined],
      ]),
    blockSections(
      {
        title: 'Components',
        remark: netlist && REMARK,
        blocks: components.map(blockOf),
        inserted: new Set(inserted.map(({ name }) => name)),
        outputs: new Set(signalsOf(spec, 'output')),
      },
      layout,
    ),
    check && propertySection(check),
    notesOf(notes),
  );
}

function blockOf({ stg, method, states, literals, gates = [] }: ComponentResult): Block {
  const [first = stg.name, ...others] = signalsOf(stg, 'output', 'internal');
  const counts = Object.entries({ literals, signals: stg.signals.length, states });
  return {
    title: someOf([first])[0] + (others.length > 0 ? ` +${others.length}` : ''),
    facts: [...counts.flatMap(([what, count]) => (count === undefined ? [] : `${count} ${what}`)), method],
    stg,
    gates,
  };
}
