// The remedy `merge`: joins a component with a neighbour that produces a signal on its conflict's paths.
// That signal is then an output of the component, and an output on the path makes the conflict reducible.
import type { Part } from './conflicts';
import { blockOf, type Context, type Remedy, type System } from './context';
import { mend } from './mend';
import { signalsAt, signalsNear, visibility } from './paths';

const MAX_NEIGHBOURS = 4;

/** Of the nearest neighbours, takes the one that leaves fewest irreducible conflicts, then fewest states. */
export const merge: Remedy = (context, system, part) => {
  const trials = neighboursOf(context, system, part).flatMap((neighbour) => {
    const blocks = [part.component.block, neighbour.component.block];
    const outputs = blocks.flatMap((block) => block.outputs);
    const inputs = blocks.flatMap((block) => block.inputs ?? []);
    const joined = context.recompute(blockOf(outputs, inputs), system.channels);
    const merged = joined.graph ? joined : mend(context, joined, system.channels)?.part;
    return merged ? [{ neighbour, merged }] : [];
  });
  if (trials.length === 0) return undefined;
  const [{ neighbour, merged }] = trials.sort(
    ({ merged: a }, { merged: b }) =>
      a.irreducible.length - b.irreducible.length || a.graph.size - b.graph.size,
  );
  const parts = system.parts.filter((p) => p !== neighbour).map((p) => (p === part ? merged : p));
  return { system: { ...system, parts }, signals: neighbour.component.block.outputs };
};

function neighboursOf(context: Context, system: System, part: Part): Part[] {
  const { net } = context;
  const sites = context.conflictSites(part);
  const near = signalsNear(net, sites, visibility(net, part.graph.signals));
  const read = part.graph.signals.map((signal) => signal.name);
  const producers = new Map(
    system.parts.flatMap((p) => p.component.block.outputs.map((s) => [s, p] as const)),
  );
  const neighbours = [...signalsAt(net, sites.flat()), ...near, ...read].flatMap(
    (s) => producers.get(s) ?? [],
  );
  return [...new Set(neighbours)].filter((neighbour) => neighbour !== part).slice(0, MAX_NEIGHBOURS);
}
