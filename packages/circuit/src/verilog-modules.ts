// Parses structural Verilog into its modules, as they are written.
import type { Cell } from './cell';
import type { Expression } from './netlist';
import { parseExpression } from './verilog-expression';
import { errorAt, type Token, Tokens } from './verilog-tokens';

export interface Assign {
  readonly target: Token;
  readonly expression: Expression;
  readonly reads: readonly Token[];
  readonly fast: boolean;
  /** The library cell that the assign stands for. */
  readonly cell?: Cell;
}

export interface Instance {
  readonly type: Token;
  readonly name: Token;
  /** The net or constant at each pin. An open pin has none. */
  readonly pins: ReadonlyMap<string, { readonly pin: Token; readonly actual?: Token }>;
  readonly fast: boolean;
}

export interface Module {
  readonly name: Token;
  readonly ports: Map<string, { readonly name: Token; readonly direction: 'input' | 'output' }>;
  readonly assigns: Assign[];
  readonly instances: Map<string, Instance>;
  /** The entries of the comment that lists the initial values. */
  readonly values: readonly Token[];
}

/** The built-in arbiter. A module of this name is a model for simulators, and is passed over. */
export const MUTEX = 'MUTEX';

/** A module with a cell's name is a model too, unless the file holds nothing else. */
export function parseModules(
  text: string,
  cells: ReadonlyMap<string, Cell>,
  file?: string,
): Map<string, Module> {
  const tokens = new Tokens(text, file);
  const modules = new Map<string, Module>();
  const isAlone = tokens.count('module') === 1;
  do {
    tokens.expect('module');
    const { text: name } = tokens.peek();
    if (name === MUTEX || (cells.has(name) && !isAlone)) {
      tokens.skipModule();
      continue;
    }
    const module = parseModule(tokens);
    if (modules.has(module.name.text))
      throw errorAt(module.name, `module ${module.name.text} is defined twice`);
    modules.set(module.name.text, module);
  } while (tokens.peek().kind !== 'end');
  return modules;
}

function parseModule(tokens: Tokens): Module {
  tokens.takeValues();
  const name = tokens.name('the name of the module');
  const module: Module = { name, ports: new Map(), assigns: [], instances: new Map(), values: [] };
  const listed = tokens.accept('(') ? parsePortList(tokens, module) : [];
  tokens.expect(';');
  while (!tokens.accept('endmodule')) parseItem(tokens, module);
  checkPorts(module, listed);
  return { ...module, values: tokens.takeValues() };
}

/** Both `(a, x)` and `(input a, output x)`. */
function parsePortList(tokens: Tokens, module: Module): Token[] {
  const listed: Token[] = [];
  if (tokens.accept(')')) return listed;
  let direction: 'input' | 'output' | undefined;
  do {
    direction = parseDirection(tokens) ?? direction;
    const name = tokens.name('a port');
    listed.push(name);
    if (direction) declarePort(module, name, direction);
  } while (tokens.accept(','));
  tokens.expect(')');
  return listed;
}

function parseDirection(tokens: Tokens): 'input' | 'output' | undefined {
  const direction = (['input', 'output'] as const).find((keyword) => tokens.accept(keyword));
  if (direction) tokens.accept('wire');
  return direction;
}

function declarePort(module: Module, name: Token, direction: 'input' | 'output'): void {
  if (module.ports.has(name.text)) throw errorAt(name, `port ${name.text} is declared twice`);
  module.ports.set(name.text, { name, direction });
}

function checkPorts(module: Module, listed: readonly Token[]): void {
  const undeclared = listed.find((name) => !module.ports.has(name.text));
  if (undeclared)
    throw errorAt(undeclared, `port ${undeclared.text} is declared neither as input nor as output`);
  const names = new Set(listed.map((name) => name.text));
  for (const { name } of module.ports.values()) {
    if (!names.has(name.text))
      throw errorAt(name, `${name.text} is not in the port list of ${module.name.text}`);
  }
}

function parseItem(tokens: Tokens, module: Module): void {
  const each = (parse: () => void): void => {
    do parse();
    while (tokens.accept(','));
  };
  const { fast } = tokens.peek();
  const direction = parseDirection(tokens);
  if (direction) each(() => declarePort(module, tokens.name('a port'), direction));
  else if (tokens.accept('wire')) each(() => parseWire(tokens, module));
  else if (tokens.accept('assign')) {
    skipDelay(tokens);
    parseAssign(tokens, module, tokens.name('a net'), fast);
    while (tokens.accept(',')) parseAssign(tokens, module, tokens.name('a net'));
  } else parseInstance(tokens, module);
  tokens.expect(';');
}

function parseWire(tokens: Tokens, module: Module): void {
  const name = tokens.name('a net');
  if (tokens.peek().text === '=') parseAssign(tokens, module, name);
}

function parseAssign(tokens: Tokens, module: Module, target: Token, fast = false): void {
  tokens.expect('=');
  module.assigns.push({ target, fast, ...parseExpression(tokens) });
}

/** A gate's delay is arbitrary, whatever `#1` or `#(1, 2)` says. */
function skipDelay(tokens: Tokens): void {
  if (!tokens.accept('#')) return;
  const bracketed = tokens.accept('(');
  do {
    if (tokens.peek().kind !== 'number') throw tokens.unexpected('a delay');
    tokens.take();
  } while (bracketed && tokens.accept(',', ':'));
  if (bracketed) tokens.expect(')');
}

function parseInstance(tokens: Tokens, module: Module): void {
  const type = tokens.name("a declaration, an assign, an instance or 'endmodule'");
  const name = tokens.name(`a name for the instance of ${type.text}`);
  if (module.instances.has(name.text)) throw errorAt(name, `there are two instances called ${name.text}`);
  const pins = new Map<string, { pin: Token; actual?: Token }>();
  tokens.expect('(');
  while (!tokens.accept(')')) {
    if (pins.size > 0) tokens.expect(',');
    if (!tokens.accept('.')) throw tokens.unexpected('a named pin, as in .pin(net)');
    const pin = tokens.name('a pin');
    if (pins.has(pin.text)) throw errorAt(pin, `pin ${pin.text} is connected twice`);
    tokens.expect('(');
    pins.set(pin.text, {
      pin,
      actual: ['name', 'number'].includes(tokens.peek().kind) ? tokens.take() : undefined,
    });
    tokens.expect(')');
  }
  module.instances.set(name.text, { type, name, pins, fast: type.fast ?? false });
}
