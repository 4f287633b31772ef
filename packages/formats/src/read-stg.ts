import { decodeText, isZip } from './decode';
import { requireFewBytes, requireFewNodes } from './limits';
import { parseG } from './parse-g';
import { readPnml } from './read-pnml';
import type { ReadOptions, ReadResult } from './read-result';
import { readWork } from './read-work';
import { isXml } from './xml';

/** Reads `.g`, a state graph, PNML or Workcraft's `.work`, whichever the bytes show. Throws an `InputError`. */
export function readStg(bytes: Uint8Array, { file }: ReadOptions = {}): ReadResult {
  requireFewBytes(bytes.length, { file });
  const read = isZip(bytes) ? readWork : isXml(bytes) ? readPnml : undefined;
  const result = read ? read(bytes, file) : parseG(decodeText(bytes, { file }), { file });
  requireFewNodes(result.stg.places.length + result.stg.transitions.length, { file });
  return result;
}
