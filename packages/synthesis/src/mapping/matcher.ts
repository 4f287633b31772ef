// Finds the cheapest single cell for a partial function, with inverters at its inputs and output where needed.
// Matching is Boolean: it uses the don't-cares, and may join pins.
import type { Cell } from '@stgkit/circuit';
import { type Literal, type TruthTable } from '@stgkit/solvers';
import { minimalSupports } from '@stgkit/solvers/internal';
import { tableOf } from '../expression';
import { negated, Pattern, type Target } from './pattern';

export interface Match {
  /** None for a wire or a constant that the library has no cell for. */
  readonly cell?: Cell;
  /** One for each pin, over the table's variables. A negative one takes a fast inverter. */
  readonly inputs: readonly Literal[];
  /** Whether the cell gives the negation, and an inverter follows it. */
  readonly inverted: boolean;
  readonly area: number;
  /** The literals in which the function was matched. */
  readonly support: readonly Literal[];
}

/** Cells with more pins are passed over: the search for their inputs is exponential. */
const MOST_PINS = 9;
const SUPPORTS = { count: 10, steps: 400, slack: 1 };

export class Matcher {
  readonly inverter?: Cell;
  /** No function of more nets has a match. */
  readonly width: number;
  /** The area of the largest cell, and at least 1. */
  readonly dearest: number;
  private readonly patterns: readonly Pattern[];
  private readonly known = new Map<string, Match | undefined>();

  constructor(cells: readonly Cell[]) {
    const usable = cells.filter(({ inputs }) => inputs.length <= MOST_PINS).sort((a, b) => a.area - b.area);
    this.patterns = usable.map((cell) => new Pattern(cell));
    this.inverter = usable.find(isInverter);
    this.dearest = Math.max(1, usable.at(-1)?.area ?? 0);
    this.width = Math.max(1, ...usable.map(({ inputs }) => inputs.length + 1));
  }

  /** `self` is the variable of the gate's own output, or -1. */
  match(table: TruthTable, self: number): Match | undefined {
    const supports = minimalSupports(table, { ...SUPPORTS, below: this.width + 1 });
    const matches = supports.flatMap((support) => this.matchOn(table, self, support) ?? []);
    return matches.sort((a, b) => a.area - b.area)[0];
  }

  matchOn(table: TruthTable, self: number, support: readonly Literal[]): Match | undefined {
    const variables = [...new Set(support.map(({ variable }) => variable))];
    const codes = codesOn(table, variables);
    if (!codes) return undefined;
    const own = variables.indexOf(self);
    const target: Target = {
      ...codes,
      variables: variables.length,
      literals: support.map((literal) => ({ ...literal, variable: variables.indexOf(literal.variable) })),
      self: own < 0 ? undefined : { op: 'literal', variable: own, positive: true },
    };
    const key = `${own} ${codes.on} ${codes.off} ${target.literals.map((l) => 2 * l.variable + Number(l.positive))}`;
    if (!this.known.has(key)) this.known.set(key, this.cheapest(target));
    const match = this.known.get(key);
    return (
      match && {
        ...match,
        support,
        inputs: match.inputs.map((literal) => ({ ...literal, variable: variables[literal.variable] })),
      }
    );
  }

  private cheapest(target: Target): Match | undefined {
    const { literals: support } = target;
    const isWire = support.length <= 1 && support.every(({ positive }) => positive);
    const price = this.inverter?.area ?? 0;
    let best: Match | undefined;
    for (const inverted of this.inverter && !isWire ? [false, true] : [false]) {
      const wanted = inverted ? complement(target) : target;
      for (const pattern of this.patterns) {
        const { cell } = pattern;
        const base = cell.area + (inverted ? price : 0);
        const room = (best?.area ?? Infinity) - base;
        if (room <= 0) break;
        if (isWire && cell.inputs.length > support.length) continue;
        // An inverter or buffer takes no bubble: a fast inverter belongs to a gate with several inputs.
        const inputs = pattern.fit(
          wanted,
          this.inverter && cell.inputs.length > 1 ? Math.ceil(room / price) - 1 : 0,
        );
        if (!inputs) continue;
        const bubbles = new Set(inputs.filter(({ positive }) => !positive).map(({ variable }) => variable));
        best = { cell, inputs, inverted, area: base + bubbles.size * price, support };
      }
    }
    return best ?? (isWire ? { inputs: support, inverted: false, area: 0, support } : undefined);
  }
}

function isInverter({ inputs, expression, output }: Cell): boolean {
  return inputs.length === 1 && (tableOf(expression, [...inputs, output]).on[0] & 0b1111) === 0b0101;
}

function complement({ variables, on, off, literals, self }: Target): Target {
  return { variables, on: off, off: on, literals: literals.map(negated), self: self && negated(self) };
}

/** The codes that the variables have in on rows and in off rows. Nothing if some code is both. */
function codesOn(table: TruthTable, variables: readonly number[]): Pick<Target, 'on' | 'off'> | undefined {
  const [on, off] = [0, 1].map(() => new Array<number>(Math.ceil(2 ** variables.length / 32)).fill(0));
  const columns = variables.map((variable) => table.columns[variable]);
  for (let row = 0; row < table.rows; row++) {
    let code = 0;
    for (let i = 0; i < columns.length; i++) code |= ((columns[i][row >> 5] >>> row) & 1) << i;
    ((table.on[row >> 5] >>> row) & 1 ? on : off)[code >> 5] |= 1 << code;
  }
  return on.some((word, i) => word & off[i]) ? undefined : { on, off };
}
