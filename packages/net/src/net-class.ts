import { indexNet } from './indexed';
import type { Stg } from './stg';

export type NetClass =
  | 'marked graph'
  | 'state machine'
  | 'free choice'
  | 'extended free choice'
  | 'asymmetric choice'
  | 'general'
  | 'weighted';

/** The narrowest structural class that holds the net. */
export function classOf(stg: Stg): NetClass {
  const { pre, post, preWeights, postWeights, producers, consumers } = indexNet(stg);
  const atMostOne = (list: readonly number[]): boolean => list.length <= 1;
  if ([...preWeights, ...postWeights].some((weights) => weights.some((weight) => weight > 1)))
    return 'weighted';
  if (producers.every(atMostOne) && consumers.every(atMostOne)) return 'marked graph';
  if ([...pre, ...post].every((places) => places.length === 1)) return 'state machine';
  if (consumers.every((rivals) => atMostOne(rivals) || rivals.every((t) => atMostOne(pre[t]))))
    return 'free choice';

  // The places of a transition, ordered by their consumers, must form a chain.
  const consumerSets = consumers.map((rivals) => new Set(rivals));
  let symmetric = true;
  for (const places of pre) {
    const chain = places.toSorted((p, q) => consumers[p].length - consumers[q].length);
    for (let i = 1; i < chain.length; i++) {
      if (!consumers[chain[i - 1]].every((t) => consumerSets[chain[i]].has(t))) return 'general';
      symmetric &&= consumers[chain[i - 1]].length === consumers[chain[i]].length;
    }
  }
  return symmetric ? 'extended free choice' : 'asymmetric choice';
}
