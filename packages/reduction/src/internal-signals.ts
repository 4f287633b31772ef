// Refines output transitions: a toggle of a new internal signal takes the tokens, and the output follows it.
// A conflict between the outputs thus becomes one between internal signals, which a component of their own can
// decide. Keeps the language on the old signals, and no input waits for a new one or is disabled by it.
// Follows section 4.6 of Kangsah, "Structural Decomposition of STGs".
import { FreshNames, indexNet, type IndexedNet, InputError, type InsertedSignal } from '@stgkit/net';
import { type Stg, StgBuilder } from '@stgkit/net';
import { transitionCalled } from './lookup';

export interface InternalSignalOptions {
  /** The ids of the transitions to refine. By default all that can be, and that are in auto-conflict. */
  readonly transitions?: readonly string[];
  readonly names?: FreshNames;
}

/** The inserted signals are in the order of their transitions. */
export function insertInternalSignals(
  stg: Stg,
  options: InternalSignalOptions = {},
): { stg: Stg; inserted: InsertedSignal[] } {
  const net = indexNet(stg);
  const { transitions = inAutoConflict(net), names = FreshNames.beside(stg) } = options;
  const builder = StgBuilder.from(stg);
  const inserted = [...new Set(transitions)].map((id): InsertedSignal => {
    const transition = transitionCalled(stg, id);
    const obstacle = obstacleToRefining(net, stg.transitions.indexOf(transition));
    if (obstacle) throw new InputError(`cannot insert a signal before ${id}: ${obstacle}`);
    const name = builder.addSignal(names.numbered('int'), 'internal', false);
    const toggle = builder.addEdge(name, '~');
    for (const { place, weight } of transition.pre) {
      builder.consume(id, place, 0);
      builder.consume(toggle, place, weight);
    }
    builder.connect(toggle, id);
    return { name, role: 'split' };
  });
  return { stg: builder.build(), inserted };
}

function inAutoConflict(net: IndexedNet): string[] {
  const { transitions } = net.stg;
  const areAlike = (t: number, u: number): boolean =>
    net.signalOf[t] === net.signalOf[u] && transitions[t].label?.edge === transitions[u].label?.edge;
  return transitions
    .filter((_, t) => !obstacleToRefining(net, t) && rivalsOf(net, t).some((u) => areAlike(t, u)))
    .map(({ id }) => id);
}

function obstacleToRefining(net: IndexedNet, transition: number): string | undefined {
  const isDriven = (t: number): boolean => (net.stg.signals[net.signalOf[t]]?.kind ?? 'input') !== 'input';
  if (!isDriven(transition)) return 'it is an input or a dummy';
  const rival = rivalsOf(net, transition).find((t) => !isDriven(t));
  return rival === undefined ? undefined : `the signal could disable ${net.stg.transitions[rival].id}`;
}

function rivalsOf(net: IndexedNet, transition: number): number[] {
  return net.pre[transition].flatMap((place) => net.consumers[place]).filter((t) => t !== transition);
}
