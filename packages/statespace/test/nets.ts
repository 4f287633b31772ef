import { type Edge, type SignalKind, type Stg, StgBuilder } from '@stgkit/net';

/**
 * A net from lines such as `p q > a+ > r r`, where a repeated place is a weight. Signals a to d are inputs,
 * s is internal, and `e` is a dummy.
 */
export function net(marking: string, ...lines: string[]): Stg {
  const words = (text: string) => text.split(' ').filter(Boolean);
  const count = (text: string, word: string) => words(text).filter((other) => other === word).length;
  const rules = lines.map((line) => line.split('>').map((part) => part.trim()));
  const builder = new StgBuilder('net');
  for (const name of new Set(rules.map(([, label]) => label.slice(0, -1)).filter(Boolean))) {
    const kind: SignalKind = 'abcd'.includes(name) ? 'input' : name === 's' ? 'internal' : 'output';
    builder.addSignal(name, kind);
  }
  for (const place of new Set(rules.flatMap(([pre, , post]) => words(`${pre} ${post}`)))) {
    builder.addPlace(place, count(marking, place));
  }
  for (const [pre, label, post] of rules) {
    const t =
      label === 'e' ? builder.addDummy('e') : builder.addEdge(label.slice(0, -1), label.at(-1) as Edge);
    for (const place of words(pre)) builder.consume(t, place, count(pre, place));
    for (const place of words(post)) builder.produce(t, place, count(post, place));
  }
  return builder.build();
}

/** Lines for a path from one place to another. Its inner places are named after its edges. */
export function path(from: string, edges: string, to: string): string[] {
  const labels = edges.split(' ');
  const place = (i: number) =>
    i === 0 ? from : i === labels.length ? to : `${from}.${labels.join('')}.${i}`;
  return labels.map((label, i) => `${place(i)} > ${label} > ${place(i + 1)}`);
}

export function declaring(stg: Stg, values: Record<string, boolean>): Stg {
  return { ...stg, signals: stg.signals.map((signal) => ({ ...signal, initial: values[signal.name] })) };
}

/** The paralleliser with n channels. */
export function par(n: number): Stg {
  const channels = Array.from({ length: n }, (_, i) => i);
  const all = (stem: string) => channels.map((i) => stem + i).join(' ');
  const stg = net(
    'idle',
    `idle > a+ > ${all('start')}`,
    ...channels.flatMap((i) => path(`start${i}`, `r${i}+ k${i}+ r${i}- k${i}-`, `end${i}`)),
    `${all('end')} > x+ > done`,
    ...path('done', 'a- x-', 'idle'),
  );
  return { ...stg, signals: stg.signals.map((s) => (s.name[0] === 'k' ? { ...s, kind: 'input' } : s)) };
}
