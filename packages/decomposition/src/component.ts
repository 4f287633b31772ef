import type { Stg } from '@stgkit/net';

/** One member of a partition. */
export interface Block {
  /** Outputs and internal signals of the specification. */
  readonly outputs: readonly string[];
  /** Signals to keep besides the outputs' triggers. */
  readonly inputs?: readonly string[];
}

export interface Component {
  readonly block: Block;
  /** The block's signals are its outputs, all others its inputs. Transition ids are the specification's. */
  readonly stg: Stg;
  /** The inputs that are neither triggers nor asked for by the block, but could not be removed. */
  readonly backtracked: readonly string[];
  /** The strategy that made it. */
  readonly method: string;
}
