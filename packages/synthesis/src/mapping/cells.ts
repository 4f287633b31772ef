// Gives each gate of a netlist its cell. An internal net may carry the negation of its signal, where that saves
// inverters: the circuit's behaviour is the same.
import { type Cell, type Expression, type Gate, instanceOf, type Netlist, netsIn } from '@stgkit/circuit';
import { netsOf, substitute } from '@stgkit/circuit/internal';
import { FreshNames } from '@stgkit/net';
import { evaluate, net, not, tableOf } from '../expression';
import { type Match, Matcher } from './matcher';

export type Mapping = { readonly netlist: Netlist } | { readonly unmapped: Gate };

interface Fit extends Match {
  /** The match's variables. */
  readonly nets: readonly string[];
}

/** Splits no gate: `synthesise` with the same cells gives gates that fit. */
export function mapToCells(netlist: Netlist, cells: readonly Cell[]): Mapping {
  const matcher = new Matcher(cells);
  const unmapped = netlist.gates.find((gate) => !fitOf(gate, matcher));
  if (unmapped) return { unmapped };

  const flipped = cheapPolarities(netlist, matcher);
  const names = new FreshNames(netsOf(netlist));
  const renamed = new Map([...flipped].map((name) => [name, names.like(`${name}_n`)]));
  const nameOf = (name: string): string => renamed.get(name) ?? name;
  const wasHigh = new Set(netlist.initiallyHigh);
  const high = new Set([
    ...netlist.initiallyHigh.filter((name) => !flipped.has(name)),
    ...[...flipped].filter((name) => !wasHigh.has(name)).map(nameOf),
  ]);

  const gates = netlist.gates.flatMap((gate): Gate[] => {
    const polarised = withPolarities(gate, flipped);
    const { cell, inputs, inverted, nets } = fitOf(polarised, matcher)!;
    const output = nameOf(gate.output);
    const negationOf = (name: string, suffix: string): string => {
      const fresh = names.like(`${name}_${suffix}`);
      if (!high.has(name)) high.add(fresh);
      return fresh;
    };
    const bubbles = new Map<string, string>();
    const pins = inputs.map(({ variable, positive }) => {
      const name = nameOf(nets[variable]);
      if (!positive && !bubbles.has(name)) bubbles.set(name, negationOf(name, 'bubble'));
      return positive ? name : bubbles.get(name)!;
    });
    if (!cell)
      return [
        {
          output,
          expression:
            pins.length > 0
              ? net(pins[0])
              : { op: 'constant', value: evaluate(polarised.expression, () => 0) !== 0 },
        },
      ];
    const inner = inverted ? negationOf(output, 'inner') : output;
    return [
      ...[...bubbles].map(([name, bubble]) => ({
        ...instanceOf(matcher.inverter!, bubble, [name]),
        fast: true,
      })),
      instanceOf(cell, inner, pins),
      ...(inverted ? [instanceOf(matcher.inverter!, output, [inner])] : []),
    ];
  });
  return { netlist: { ...netlist, gates, initiallyHigh: [...high] } };
}

/** Whether one cell of the library, with inverters, computes a gate. */
export function fitsOneOf(cells: readonly Cell[]): (gate: Gate) => boolean {
  const matcher = new Matcher(cells);
  return (gate) => fitOf(gate, matcher) !== undefined;
}

function fitOf({ output, expression }: Gate, matcher: Matcher): Fit | undefined {
  const nets = [...new Set(netsIn(expression))];
  const match =
    nets.length > matcher.width ? undefined : matcher.match(tableOf(expression, nets), nets.indexOf(output));
  return match && { ...match, nets };
}

function withPolarities({ output, expression }: Gate, flipped: ReadonlySet<string>): Gate {
  const read = substitute(expression, (name): Expression => (flipped.has(name) ? not(net(name)) : net(name)));
  return { output, expression: flipped.has(output) ? not(read) : read };
}

/** Flips single nets, and pairs that meet in a gate, for as long as the area falls. */
function cheapPolarities({ gates, outputs, mutexes = [] }: Netlist, matcher: Matcher): Set<string> {
  const fixed = new Set([...outputs, ...mutexes.flatMap(({ requests }) => requests)]);
  const touching = new Map(
    gates.filter(({ output }) => !fixed.has(output)).map(({ output }): [string, Gate[]] => [output, []]),
  );
  const freeNets = new Map(
    gates.map((gate) => [
      gate,
      [...new Set([gate.output, ...netsIn(gate.expression)])].filter((name) => touching.has(name)),
    ]),
  );
  for (const [gate, nets] of freeNets) for (const name of nets) touching.get(name)!.push(gate);

  const flipped = new Set<string>();
  const areas = new Map<string, number>();
  const areaOf = (gate: Gate): number => {
    const key = `${freeNets.get(gate)!.map((name) => Number(flipped.has(name)))} ${gate.output}`;
    if (!areas.has(key)) areas.set(key, fitOf(withPolarities(gate, flipped), matcher)?.area ?? Infinity);
    return areas.get(key)!;
  };
  const improves = (move: readonly string[]): boolean => {
    const affected = [...new Set(move.flatMap((name) => touching.get(name)!))];
    const area = (): number => affected.reduce((sum, gate) => sum + areaOf(gate), 0);
    const flip = (): void => move.forEach((name) => flipped.delete(name) || flipped.add(name));
    const before = area();
    flip();
    if (area() < before) return true;
    flip();
    return false;
  };
  const pairs = [...freeNets.values()].flatMap((nets) =>
    nets.flatMap((a, i) => nets.slice(i + 1).map((b) => [a, b])),
  );
  const moves = [...[...touching.keys()].map((name) => [name]), ...pairs];
  while (moves.filter(improves).length > 0);
  return flipped;
}
