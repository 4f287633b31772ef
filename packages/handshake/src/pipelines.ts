// The scalable pipelines on which encoding methods are compared. All their signals are outputs, and signal
// `xI_J` is stage J of pipeline I.
import { type Stg, StgBuilder } from '@stgkit/net';

/** Rings in which all stages rise and then fall in order. The first stages of neighbours rise in turn. */
export function art(pipelines: number, stages: number): Stg {
  const net = new StgBuilder(`art_${pipelines}_${stages}`);
  for (const [left, right] of neighbours(rings(net, pipelines, stages))) cycle(net, [left, right]);
  return net.build();
}

/** The same, with a signal of its own between each two neighbours. */
export function artSync(pipelines: number, stages: number): Stg {
  const net = new StgBuilder(`artsync_${pipelines}_${stages}`);
  neighbours(rings(net, pipelines, stages)).forEach(([left, right], i) => {
    const { rise, fall } = output(net, `s${i + 1}`);
    cycle(net, [left, rise, right, fall]);
  });
  return net.build();
}

/** Muller pipelines that share their last stage, `z`. */
export function weaklySynchronised(pipelines: number, stages: number): Stg {
  const net = new StgBuilder(`ppwkcsc_${pipelines}_${stages}`);
  const shared = output(net, 'z');
  for (let pipeline = 0; pipeline < pipelines; pipeline++) {
    for (const [left, right] of neighbours([...stagesOf(net, pipeline, stages), shared])) {
      cycle(net, [left.rise, right.rise, left.fall, right.fall]);
    }
  }
  return net.build();
}

interface Edges {
  readonly rise: string;
  readonly fall: string;
}

/** Adds the rings, and returns the first transition of each. */
function rings(net: StgBuilder, pipelines: number, stages: number): string[] {
  return Array.from({ length: pipelines }, (_, pipeline) => {
    const edges = stagesOf(net, pipeline, stages);
    cycle(net, [...edges.map(({ rise }) => rise), ...edges.map(({ fall }) => fall)]);
    return edges[0].rise;
  });
}

function stagesOf(net: StgBuilder, pipeline: number, stages: number): Edges[] {
  return Array.from({ length: stages }, (_, stage) => output(net, `x${pipeline}_${stage}`));
}

function output(net: StgBuilder, name: string): Edges {
  net.addSignal(name, 'output');
  return { rise: net.addEdge(name, '+'), fall: net.addEdge(name, '-') };
}

/** Joins the transitions in a cycle whose token lies before the first. */
function cycle(net: StgBuilder, transitions: readonly string[]): void {
  for (const [from, to] of neighbours(transitions)) net.connect(from, to);
  net.connect(transitions[transitions.length - 1], transitions[0], 1);
}

function neighbours<Item>(items: readonly Item[]): [Item, Item][] {
  return items.slice(1).map((item, i) => [items[i], item]);
}
