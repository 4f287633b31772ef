// The last steps to a circuit that can be built: the reset, and the library's cells.
import type { Netlist } from '@stgkit/circuit';
import type { Undecided } from '@stgkit/net';
import { fitsOneOf, mapToCells, netsNotReset, type Reset, withReset } from '@stgkit/synthesis';
import type { Run } from './run';

export interface Realised {
  readonly netlist: Netlist;
  /** With the nets whose gates read it. */
  readonly reset?: Reset & { readonly gates: readonly string[] };
}

export function realise(logic: Netlist, { options, notes }: Run): Realised | Undecided {
  const { cells, style = 'complex', reset: level } = options;
  if (cells && style !== 'complex')
    notes.push(`the library's cells decide the gates, and not the style ${style}`);
  const resettable =
    level && withReset(logic, { activeHigh: level === 'high', fits: cells && fitsOneOf(cells) });
  const unmapped = resettable?.netlist ?? logic;
  const mapping = cells ? mapToCells(unmapped, cells) : { netlist: unmapped };
  if ('unmapped' in mapping)
    return failure(
      `the gate of ${mapping.unmapped.output} fits no cell, and was not split without hazards`,
      'more --effort, another --partition or a richer library may help',
    );
  const { netlist } = mapping;
  if (!resettable) return { netlist };
  const [open] = netsNotReset(netlist, resettable.reset);
  if (open !== undefined)
    return failure(
      `the reset does not bring ${open} to its initial value`,
      'a MUTEX must start without two requests',
    );
  return { netlist, reset: { ...resettable.reset, gates: resettable.gates } };
}

function failure(limit: string, advice: string): Undecided {
  return { verdict: 'undecided', method: 'none: no result was built', limit, advice };
}
