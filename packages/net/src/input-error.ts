export interface SourcePosition {
  readonly file?: string;
  /** Lines and columns count from 1. */
  readonly line?: number;
  readonly column?: number;
}

/** Input that cannot be used. The message reads `file:line:column: reason`, as far as those are known. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    readonly reason: string,
    readonly position: SourcePosition = {},
  ) {
    const where = [position.file, position.line, position.column].filter((part) => part !== undefined);
    super(where.length > 0 ? `${where.join(':')}: ${reason}` : reason);
  }
}
