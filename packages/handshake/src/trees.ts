// Programs that are complete trees of sequencers and parallelisers, with handshakes on c0, c1, ... as leaves.
import type { Program } from './program';

export type Operator = 'sequence' | 'parallel';

/** The classic sequencer, which holds its last handshake until its own request falls. */
export function sequencer(width: number): Program {
  return { kind: 'sequence', parts: Array.from({ length: width }, (_, i) => leaf(i, i === width - 1)) };
}

export function paralleliser(width: number): Program {
  return { kind: 'parallel', parts: Array.from({ length: width }, (_, i) => leaf(i)) };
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

function leaf(number: number, held = false): Program {
  return { kind: 'handshake', channel: `c${number}`, held };
}
