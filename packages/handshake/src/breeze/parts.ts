// The imports and parts of one Breeze file. A part numbers its channels from 1, and the first are its ports.
import { InputError, type SourcePosition } from '@stgkit/net';
import type { Channel, Parameter } from '../netlist';
import * as syntax from './syntax';
import type { List, Term } from './syntax';

export interface BreezeFile {
  readonly imports: readonly { readonly name: string; readonly at: SourcePosition }[];
  readonly parts: ReadonlyMap<string, Part>;
}

export interface Part {
  readonly name: string;
  readonly at: SourcePosition;
  readonly isBuiltin: boolean;
  readonly ports: readonly Port[];
  readonly channels: readonly PartChannel[];
  readonly uses: readonly Use[];
}

export interface Port {
  readonly name: string;
  readonly sense: 'active' | 'passive';
  readonly array?: { readonly low: number; readonly count: number };
}

export interface PartChannel extends Omit<Channel, 'name'> {
  readonly label?: string;
}

/** A component, or an instance of a part. */
export interface Use {
  readonly name: string;
  readonly at: SourcePosition;
  readonly label?: string;
  readonly isUndeclared: boolean;
  readonly parameters: readonly Parameter[];
  /** Indices into the part's channels, from 0. */
  readonly ports: readonly (number | readonly number[])[];
}

/** Our own option on a channel or component, which keeps its name. Balsa's `name` is not unique. */
export const LABEL = 'label';

export function readFile(text: string, file?: string): BreezeFile {
  const imports: BreezeFile['imports'][number][] = [];
  const parts = new Map<string, Part>();
  for (const term of syntax.readTerms(text, file)) {
    const list = syntax.asList(term, 'a Breeze declaration such as (breeze-part ...)');
    const head = syntax.headOf(list);
    if (head === 'import') imports.push({ name: syntax.stringAt(list, 1, 'a name'), at: list.at });
    if (head !== 'breeze-part') continue;
    const part = readPart(list);
    if (parts.has(part.name)) throw new InputError(`the part '${part.name}' is defined twice`, part.at);
    parts.set(part.name, part);
  }
  return { imports, parts };
}

function readPart(list: List): Part {
  const name = syntax.stringAt(list, 1, "the part's name");
  function section(head: string): Term[] {
    const [first, second] = optionsOf(list, 2, head);
    if (second) throw new InputError(`the part '${name}' has (${head} ...) twice`, second.at);
    if (!first) throw new InputError(`the part '${name}' lacks (${head} ...)`, list.at);
    return first.items.slice(1);
  }
  const isBuiltin = optionsOf(list, 2, 'attributes').some(({ items }) =>
    items.some((item) => syntax.headOf(item)?.startsWith('is-builtin')),
  );
  const ports = section('ports').map(readPort);
  if (isBuiltin) return { name, at: list.at, isBuiltin, ports, channels: [], uses: [] };

  const channels = section('channels').map(readChannel);
  const outer = ports.reduce((sum, port) => sum + (port.array?.count ?? 1), 0);
  if (outer > channels.length) {
    const reason = `the ports of '${name}' need ${outer} channels, but it has ${channels.length}`;
    throw new InputError(reason, list.at);
  }
  const ends = channels.map((_, index): number => (index < outer ? 1 : 0));
  function connect(term: Term): number {
    const number = syntax.asNumber(term, 'a channel number');
    if (number < 1 || number > channels.length)
      throw new InputError(`there is no channel ${number}: '${name}' has ${channels.length}`, term.at);
    if (++ends[number - 1] > 2) {
      const hint = number <= outer ? ', as it is also a port' : '';
      throw new InputError(`channel ${number} of '${name}' has more than two ends${hint}`, term.at);
    }
    return number - 1;
  }
  const uses = section('components').map((term) => readUse(term, connect));
  return { name, at: list.at, isBuiltin, ports, channels, uses };
}

function readPort(term: Term): Port {
  const list = syntax.asList(term, 'a port');
  const form = syntax.wordAt(list, 0, ['port', 'sync-port', 'arrayed-port', 'arrayed-sync-port']);
  const name = syntax.stringAt(list, 1, "the port's name");
  const sense = syntax.wordAt(list, 2, ['active', 'passive']);
  if (!form.startsWith('arrayed')) return { name, sense };
  const bounds = form === 'arrayed-port' ? 5 : 3;
  const low = syntax.numberAt(list, bounds, 'the lowest index');
  return { name, sense, array: { low, count: syntax.numberAt(list, bounds + 1, 'the number of channels') } };
}

function readChannel(term: Term): PartChannel {
  const list = syntax.asList(term, 'a channel');
  const kind = syntax.wordAt(list, 0, ['sync', 'push', 'pull']);
  const width = kind === 'sync' ? 0 : syntax.numberAt(list, 1, "the channel's width");
  return { kind, width, label: labelOf(list, 1) };
}

function readUse(term: Term, connect: (term: Term) => number): Use {
  const list = syntax.asList(term, 'a component');
  return {
    isUndeclared: syntax.wordAt(list, 0, ['component', 'undeclared-component']) !== 'component',
    name: syntax.stringAt(list, 1, "the component's name"),
    parameters: syntax.listAt(list, 2, 'a list of parameters').items.map(readParameter),
    ports: syntax
      .listAt(list, 3, 'a list of channels')
      .items.map((port) => ('items' in port ? port.items.map(connect) : connect(port))),
    label: labelOf(list, 4),
    at: list.at,
  };
}

/** A number too large to be exact stays as its digits. */
function readParameter(term: Term): Parameter {
  if ('items' in term) return term.items.map(readParameter);
  const isNumber = !term.quoted && /^-?\d+$/.test(term.text) && Number.isSafeInteger(Number(term.text));
  return isNumber ? Number(term.text) : term.text;
}

function labelOf(list: List, from: number): string | undefined {
  const [option] = optionsOf(list, from, LABEL);
  return option && syntax.stringAt(option, 1, 'a name');
}

function optionsOf(list: List, from: number, head: string): List[] {
  return list.items.slice(from).filter((item): item is List => syntax.headOf(item) === head);
}
