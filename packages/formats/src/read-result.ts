import type { Stg } from '@stgkit/net';

export interface ReadOptions {
  /** Named in errors and warnings. Its stem names a net that has no name of its own. */
  readonly file?: string;
}

export interface ReadResult {
  readonly stg: Stg;
  readonly warnings: string[];
}

export function stemOf(file = ''): string {
  const name = file.split(/[/\\]/).at(-1)!;
  return name.replace(/(\.stg(?=\.work$))?\.[^.]*$/, '') || 'untitled';
}
