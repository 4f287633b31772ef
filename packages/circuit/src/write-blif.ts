// Writes the Berkeley Logic Interchange Format, with a model for every element that the netlist uses.
import { FreshNames } from '@stgkit/net';
import { type Cell, cellsOf } from './cell';
import { type Expression, type Gate, type Netlist, netsIn } from './netlist';
import { netsOf } from './rename';
import { withVerilogNames } from './verilog-names';

type Cube = ReadonlyMap<string, boolean>;

/** Yosys reads no table with more inputs. */
const MAX_INPUTS = 12;
const MAX_ROWS = 256;
const MUTEX_MODEL = ['.model MUTEX', '.inputs r1 r2', '.outputs g1 g2', '.blackbox', '.end'];

/** The names are those of the Verilog. A gate is one table, unless that would be too wide or too long. */
export function writeBlif(netlist: Netlist): string {
  const legal = withVerilogNames(netlist);
  const { name, inputs, outputs, gates, mutexes = [] } = legal;
  const nets = netsOf(legal);
  const fresh = new FreshNames(nets);
  const high = new Set(legal.initiallyHigh);
  const top = [
    ...header(name, inputs, outputs),
    '# signal values at the initial state:',
    ['#', ...nets.map((net) => (high.has(net) ? net : `!${net}`))].join(' '),
    ...mutexes.map(
      ({ requests: [r1, r2], grants: [g1, g2] }) => `.subckt MUTEX r1=${r1} g1=${g1} r2=${r2} g2=${g2}`,
    ),
    ...gates.flatMap((gate) => linesOf(gate, fresh)),
    '.end',
  ];
  const models = [top, ...cellsOf(gates).map(modelOf), ...(mutexes.length > 0 ? [MUTEX_MODEL] : [])];
  return models.map((lines) => `${lines.join('\n')}\n`).join('\n');
}

function header(name: string, inputs: readonly string[], outputs: readonly string[]): string[] {
  return [`.model ${name}`, ['.inputs', ...inputs].join(' '), ['.outputs', ...outputs].join(' ')];
}

function modelOf({ name, inputs, output, expression }: Cell): string[] {
  const fresh = new FreshNames([output, ...inputs]);
  return [...header(name, inputs, [output]), ...tables(output, expression, fresh), '.end'];
}

function linesOf({ output, expression, instance, fast }: Gate, fresh: FreshNames): string[] {
  const note = fast ? ['# This inverter should have a short delay'] : [];
  if (!instance) return [...note, ...tables(output, expression, fresh)];
  const { cell, inputs } = instance;
  const pins = [...cell.inputs.map((pin, i) => `${pin}=${inputs[i]}`), `${cell.output}=${output}`];
  return [...note, `.subckt ${cell.name} ${pins.join(' ')}`];
}

function tables(output: string, expression: Expression, fresh: FreshNames): string[] {
  const parts: Gate[] = [{ output, expression }];
  const lines: string[] = [];
  const partFor = (operand: Expression): Expression => {
    if (operand.op === 'net') return operand;
    parts.push({ output: fresh.numbered(`${output}_part`), expression: operand });
    return { op: 'net', name: parts.at(-1)!.output };
  };
  for (const part of parts) {
    const table = tableOf(part) ?? tableOf({ ...part, expression: split(part.expression, partFor) })!;
    lines.push(...table);
  }
  return lines;
}

/** The outermost operator alone, over few enough nets that stand for its operands. */
function split(expression: Expression, partFor: (operand: Expression) => Expression): Expression {
  if (expression.op === 'not') return { op: 'not', operand: partFor(expression.operand) };
  if (expression.op === 'net' || expression.op === 'constant') return expression;
  const { op, operands } = expression;
  const size = Math.ceil(operands.length / MAX_INPUTS);
  const groups = Array.from({ length: Math.ceil(operands.length / size) }, (_, i) =>
    operands.slice(i * size, (i + 1) * size),
  );
  return {
    op,
    operands: groups.map((group) => partFor(group.length > 1 ? { op, operands: group } : group[0])),
  };
}

function tableOf({ output, expression }: Gate): string[] | undefined {
  const inputs = [...new Set(netsIn(expression))];
  const cubes = inputs.length > MAX_INPUTS ? undefined : cubesOf(expression, true);
  if (!cubes) return undefined;
  if (cubes.length === 0) return [`.names ${output}`];
  const rowOf = (cube: Cube): string => inputs.map((net) => (cube.has(net) ? +cube.get(net)! : '-')).join('');
  const rows = new Set(cubes.map((cube) => `${rowOf(cube)} 1`.trim()));
  return [['.names', ...inputs, output].join(' '), ...rows];
}

/** The cubes in which the expression has the value, unless they are too many. */
function cubesOf(expression: Expression, value: boolean): Cube[] | undefined {
  if (expression.op === 'constant') return expression.value === value ? [new Map()] : [];
  if (expression.op === 'net') return [new Map([[expression.name, value]])];
  if (expression.op === 'not') return cubesOf(expression.operand, !value);
  const needsAll = (expression.op === 'and') === value;
  let cubes: Cube[] = needsAll ? [new Map()] : [];
  for (const operand of expression.operands) {
    const more = cubesOf(operand, value);
    if (!more) return undefined;
    cubes = needsAll ? cubes.flatMap((a) => more.flatMap((b) => intersection(a, b))) : [...cubes, ...more];
    if (cubes.length > MAX_ROWS) return undefined;
  }
  return cubes;
}

function intersection(a: Cube, b: Cube): Cube[] {
  return [...b].some(([net, value]) => a.get(net) === !value) ? [] : [new Map([...a, ...b])];
}
