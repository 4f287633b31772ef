// Programs that are complete trees of sequencers and parallelisers, with handshakes on c0, c1, ... as leaves.
import type { Program } from './program';

export type Operator = 'sequence' | 'parallel';

/** One operator over `width` handshakes. */
export function row(kind: Operator, width: number): Program {
  return { kind, parts: Array.from({ length: width }, (_, number) => leaf(number)) };
}

/** A binary tree whose levels take the operators in turn, from the root down. */
export function tree(operators: readonly Operator[], height: number): Program {
  function node(depth: number, number: number): Program {
    if (depth === height) return leaf(number);
    const parts = [node(depth + 1, 2 * number), node(depth + 1, 2 * number + 1)];
    return { kind: operators[depth % operators.length], parts };
  }
  return node(0, 0);
}

function leaf(number: number): Program {
  return { kind: 'handshake', channel: `c${number}` };
}
