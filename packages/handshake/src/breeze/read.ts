// Reads a Breeze design, with the files that it imports, as one flat netlist.
import { InputError, type SourcePosition } from '@stgkit/net';
import type { HandshakeNetlist } from '../netlist';
import { flatten, PRIMITIVE } from './flatten';
import { type BreezeFile, type Part, readFile } from './parts';

export interface BreezeOptions {
  /** For messages, and for `load`. */
  readonly file?: string;
  /** The part to read. By default the last one of the main file. */
  readonly top?: string;
  /** Finds an import. It must give one file the same name every time. */
  readonly load?: (
    importName: string,
    importingFile: string | undefined,
  ) => { readonly text: string; readonly file: string } | undefined;
}

/** Functions of Balsa's own libraries that its simulator supplies. They have no netlist to miss. */
const BUILTINS: ReadonlySet<string> = new Set(
  `BalsaSimulationStop BalsaSimulationTime Chr FileClose FileEOF FileOpen FileReadable FileReadLine FileWrite
  FromString NumberFromString NumberToString Ord RepeatString String StringAppend StringEqual StringLength
  SubString TokenFromString ToString WriteMessage`.split(/\s+/),
);

/** Throws an `InputError`. A part that is not found stays as a component with `isPart`. */
export function readBreeze(
  text: string,
  { file, top, load }: BreezeOptions = {},
): { netlist: HandshakeNetlist; warnings: string[] } {
  const warnings = new Map<string, string>();
  function warnOnce(reason: string, at: SourcePosition): void {
    if (!warnings.has(reason)) warnings.set(reason, new InputError(reason, at).message);
  }

  const main = readFile(text, file);
  const files = new Map<string | undefined, BreezeFile>([[file, main]]);
  const parts = new Map<string, Part>();
  for (const [importing, { imports, parts: own }] of files) {
    for (const [name, part] of own) if (!parts.has(name)) parts.set(name, part);
    for (const { name, at } of imports) {
      const found = load?.(name, importing);
      if (found && !files.has(found.file)) files.set(found.file, readFile(found.text, found.file));
      if (!found && !name.startsWith('balsa.')) warnOnce(`the import '${name}' was not found`, at);
    }
  }

  const root = top === undefined ? [...main.parts.values()].pop() : parts.get(top);
  if (!root) {
    const choice = parts.size > 0 ? `; choose from ${[...parts.keys()].join(', ')}` : '';
    const reason = top === undefined ? 'the file defines no breeze-part' : `there is no part '${top}'`;
    throw new InputError(reason + choice, { file });
  }
  if (root.isBuiltin)
    throw new InputError(`the part '${root.name}' is built in, and has no netlist`, root.at);

  const netlist = flatten(root, ({ name, isUndeclared, at }, owner) => {
    if (isUndeclared || name.startsWith(PRIMITIVE)) return undefined;
    const part = files.get(owner.at.file)?.parts.get(name) ?? parts.get(name);
    if (!part && !BUILTINS.has(name)) warnOnce(`the part '${name}' was not found, and stays a black box`, at);
    return part?.isBuiltin ? undefined : part;
  });
  return { netlist, warnings: [...warnings.values()] };
}
