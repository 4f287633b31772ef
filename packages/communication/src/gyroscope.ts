// Refines implicit places by gyroscopes: subnets that toggle a new signal once for each token that passes.
// Components that share a conflict share the place, and their gyroscopes follow one another on it, so each
// reads only the one before its own and the delayed components read only the last.
// Follows Wist, Schaefer, Vogler and Wollowski, "STG Decomposition: Internal Communication for SI
// Implementability", Definition 2.4 and section 4.3.
import { FreshNames, type Stg, StgBuilder } from '@stgkit/net';
import type { ImplicitPlace } from './implicit-place';

/** An implicit place, and the signals that toggle in turn between its producers and its consumers. */
export interface Channel extends ImplicitPlace {
  readonly signals: readonly string[];
}

/** The STG with the gyroscopes of the channels, whose signals are internal. */
export function insertGyroscopes(stg: Stg, channels: readonly Channel[]): Stg {
  if (channels.length === 0) return stg;
  const builder = StgBuilder.from(stg);
  const names = FreshNames.beside(stg);
  for (const { producers, consumers, marked, signals } of channels) {
    // The token starts in front of the gyroscopes, so a second one always shows as a double toggle.
    let place = builder.addPlace(names.like(`${signals[0]}_in`), marked ? 1 : 0);
    for (const producer of producers) builder.produce(producer, place);
    for (const signal of signals) place = addGyroscope(builder, names, signal, place);
    for (const consumer of consumers) builder.consume(consumer, place);
  }
  return builder.build();
}

/** Returns the place behind the gyroscope. */
function addGyroscope(builder: StgBuilder, names: FreshNames, signal: string, before: string): string {
  builder.addSignal(signal, 'internal');
  const behind = builder.addPlace(names.like(`${signal}_out`));
  const [rise, fall] = [builder.addEdge(signal, '+'), builder.addEdge(signal, '-')];
  builder.connect(rise, fall);
  builder.connect(fall, rise, 1);
  for (const edge of [rise, fall]) {
    builder.consume(edge, before);
    builder.produce(edge, behind);
  }
  return behind;
}

/**
 * The channels as the producer of some outputs sees them: its own gyroscopes, and those that trigger one of
 * its outputs. Leaving a gyroscope out is the paper's subnet contraction, and leaving a whole channel out is
 * the deletion of an implicit place.
 */
export function channelsSeenBy(
  stg: Stg,
  channels: readonly Channel[],
  outputs: readonly string[],
): Channel[] {
  const own = new Set(outputs);
  const ownIds = new Set(stg.transitions.filter((t) => t.label && own.has(t.label.signal)).map((t) => t.id));
  return channels.flatMap((channel) => {
    const triggersOutput = (i: number): boolean =>
      i + 1 < channel.signals.length
        ? own.has(channel.signals[i + 1])
        : channel.consumers.some((id) => ownIds.has(id));
    const signals = channel.signals.filter((signal, i) => own.has(signal) || triggersOutput(i));
    return signals.length > 0 ? [{ ...channel, signals }] : [];
  });
}

export function isSamePlace(a: ImplicitPlace, b: ImplicitPlace): boolean {
  const same = (x: readonly string[], y: readonly string[]): boolean =>
    x.length === y.length && x.every((id, i) => id === y[i]);
  return a.marked === b.marked && same(a.producers, b.producers) && same(a.consumers, b.consumers);
}
