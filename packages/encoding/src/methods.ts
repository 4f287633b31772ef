// The methods that insert four-phase state signals into a specification itself, for all its components to share.
import type { Stg } from '@stgkit/net';
import type { EncodeOptions } from './encode';
import { ilp } from './ilp';
import { sat } from './modular';
import { encodeByProjection } from './projection';

export type MethodResult =
  | {
      readonly encoded: true;
      /** The specification with complete state coding. The state signals are internal. */
      readonly stg: Stg;
      readonly inserted: string[];
      /** Where the method came to find gates: what each one reads, and their literals in all. */
      readonly logic?: {
        readonly supports: ReadonlyMap<string, readonly string[]>;
        readonly literals: number;
      };
    }
  | { readonly encoded: false; readonly reason: string };

export interface EncodingMethod {
  readonly name: string;
  readonly summary: string;
  encode(stg: Stg, options: EncodeOptions): Promise<MethodResult>;
}

const projection: EncodingMethod = {
  name: 'projection',
  summary: 'solves each conflict in a small projection, then re-encodes for fewer literals',
  encode: async (stg, options) => encodeByProjection(stg, options),
};

export const encodingMethods = { projection, ilp, sat } as const;
