import { areaOf, countLiterals, type Gate, netsIn } from '@stgkit/circuit';
import { signalsOf, type Stg } from '@stgkit/net';
import type { FlowResult } from '@stgkit/orchestrator';
import { type Block, blockSections, someOf } from './blocks';
import { propertySection } from './check-page';
import { figures } from './html';
import { bannerOf, notesOf, page } from './page';
import { loadLayout } from './svg';
import { traceSection } from './trace';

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
    blockSections('Components', blocksOf(result), new Set(inserted.map(({ name }) => name)), layout),
    check && propertySection(check),
    notesOf(notes),
  );
}

/** A gate that drives no component's signal is listed with the first component that reads it. */
function blocksOf({ components, netlist }: FlowResult): Block[] {
  const unlisted = new Map(netlist?.gates.map((gate) => [gate.output, gate]));
  const take = (name: string): Gate[] => {
    const gate = unlisted.get(name);
    unlisted.delete(name);
    return gate ? [gate] : [];
  };
  const own = components.map(({ stg }) => signalsOf(stg, 'output', 'internal').flatMap(take));
  return components.map(({ stg, method, states }, i) => {
    const gates = own[i];
    for (const { expression } of gates) gates.push(...netsIn(expression).flatMap(take));
    const facts = [`${stg.signals.length} signals`, method];
    if (states !== undefined) facts.splice(1, 0, `${states} states`);
    if (netlist) facts.unshift(`${countLiterals(gates)} literals`);
    const [first, ...others] = signalsOf(stg, 'output', 'internal');
    return {
      title: someOf([first ?? stg.name])[0] + (others.length > 0 ? ` +${others.length}` : ''),
      facts,
      stg,
      gates,
    };
  });
}
