// Three ways from a net that is not free-choice to one that is: taking out regulation circle paths, taking
// out level SCSMs, and releasing the arcs that are left. The first two need places without weighted arcs.
// Follows section 5.2 of Kangsah, "Structural Decomposition of STGs".
import { type IndexedNet, indexNet, type Stg, StgBuilder } from '@stgkit/net';

/** The places of each circle with one token that makes the transitions of a choice take turns. */
export function regulationCircles(net: IndexedNet): number[][] {
  const { pre, producers, consumers } = net;
  const choiceOf = (t: number): number[] => pre[t].filter((place) => consumers[place].length > 1);
  const controlOf = (t: number): number | undefined => {
    const own = pre[t].filter((place) => consumers[place].length === 1);
    return own.length === 1 && producers[own[0]].length === 1 ? own[0] : undefined;
  };
  return net.stg.places.flatMap(({ tokens }, start) => {
    if (tokens !== 1 || consumers[start].length !== 1) return [];
    const choice = choiceOf(consumers[start][0]);
    if (choice.length === 0 || controlOf(consumers[start][0]) !== start) return [];
    const circle = new Set([start]);
    for (const place of circle) {
      const [t] = producers[place];
      const control = controlOf(t);
      if (control === undefined || !haveSameMembers(choiceOf(t), choice)) return [];
      if (control === start && circle.size > 1 && tokensOn(net, circle) === 1) return [[...circle]];
      circle.add(control);
    }
    return [];
  });
}

/** The two level places of each signal that runs on a circle of its own, which other transitions only sample. */
export function levelCircles(net: IndexedNet): number[][] {
  const { pre, post, producers, consumers } = net;
  const leadsTo = (t: number, u: number): boolean => post[t].length === 1 && haveSameMembers(post[t], pre[u]);
  return net.transitionsOf.flatMap((edges) => {
    if (edges.length !== 2) return [];
    const [t, u] = edges;
    const levels = [pre[t][0], pre[u][0]];
    if (!leadsTo(t, u) || !leadsTo(u, t) || levels[0] === levels[1]) return [];
    const others = (transitions: readonly number[]): number[] =>
      transitions.filter((v) => !edges.includes(v));
    const [low, high] = levels.map((place) => others(consumers[place]));
    const isSampled = low.length + high.length > 0 && !low.some((v) => high.includes(v));
    const onlyLoops = levels.every((p) => haveSameMembers(others(producers[p]), others(consumers[p])));
    return isSampled && onlyLoops && tokensOn(net, levels) === 1 ? [levels] : [];
  });
}

/**
 * Puts a dummy and a place on each arc from a choice to a join. The result is free-choice. If it is live and
 * safe, so is the net; but it decides its choices earlier, so it may have deadlocks that the net has not.
 */
export function release(stg: Stg): Stg {
  const { pre, preWeights, consumers } = indexNet(stg);
  const builder = StgBuilder.from(stg);
  stg.transitions.forEach(({ id }, t) => {
    pre[t].forEach((place, i) => {
      if (pre[t].length === 1 || consumers[place].length === 1) return;
      const dummy = builder.addDummy('release');
      builder.consume(id, stg.places[place].name, 0);
      builder.consume(dummy, stg.places[place].name, preWeights[t][i]);
      builder.connect(dummy, id);
    });
  });
  return builder.build();
}

function tokensOn(net: IndexedNet, places: Iterable<number>): number {
  return [...places].reduce((sum, place) => sum + net.initialMarking[place], 0);
}

function haveSameMembers(a: readonly number[], b: readonly number[]): boolean {
  return a.length === b.length && a.every((member) => b.includes(member));
}
