// Unfolds a hierarchy of modules into one scope for each instance.
import { InputError } from '@stgkit/net';
import type { Cell } from './cell';
import type { Expression } from './netlist';
import { cellModule } from './verilog-cells';
import { constantOf } from './verilog-expression';
import { type Instance, type Module, MUTEX } from './verilog-modules';
import { errorAt } from './verilog-tokens';

export interface Scope {
  readonly module: Module;
  readonly parent?: Scope;
  /** The path of instance names that leads here, such as `u.v.`. */
  readonly prefix: string;
  /** The net or constant of the flat circuit that a name in the module stands for. */
  resolve(name: string): Expression;
  /** The same for a name in a comment, which declares no net and so may be a path into an instance. */
  lookUp(name: string): Expression;
  /** A net of the instance's own, whatever is connected to a port of that name. */
  local(name: string): string;
}

const MAX_INSTANCES = 200_000;

/** The top module's scope comes first. A net `n` inside an instance `u` is called `u.n`. */
export function scopesOf(
  modules: ReadonlyMap<string, Module>,
  cells: ReadonlyMap<string, Cell>,
  file?: string,
): Scope[] {
  const owners = new Map<string, string>();

  function scopeOf(
    module: Module,
    prefix: string,
    bound: ReadonlyMap<string, Expression>,
    parent?: Scope,
  ): Scope {
    const local = (name: string): string => {
      const net = prefix + name;
      if ((owners.get(net) ?? prefix) !== prefix) {
        throw errorAt(module.name, `${net} names both a net inside an instance and one outside it`);
      }
      owners.set(net, prefix);
      return net;
    };
    return {
      module,
      prefix,
      parent,
      local,
      resolve: (name) => bound.get(name) ?? { op: 'net', name: local(name) },
      lookUp: (name) => bound.get(name) ?? { op: 'net', name: prefix + name },
    };
  }

  const scopes = [scopeOf(topOf(modules, cells, file), '', new Map())];
  for (const scope of scopes) {
    for (const instance of scope.module.instances.values()) {
      if (instance.type.text === MUTEX) continue;
      const cell = cells.get(instance.type.text);
      const module = cell ? cellModule(cell, instance) : definitionOf(instance, modules, cells, scope);
      const prefix = `${scope.prefix}${instance.name.text.replace(/[\\.]/g, '\\$&')}.`;
      scopes.push(scopeOf(module, prefix, bindingsOf(instance, module, scope), scope));
    }
    if (scopes.length > MAX_INSTANCES)
      throw new InputError(`there are over ${MAX_INSTANCES} instances`, { file });
  }
  return scopes;
}

function topOf(
  modules: ReadonlyMap<string, Module>,
  cells: ReadonlyMap<string, Cell>,
  file?: string,
): Module {
  const all = [...modules.values()];
  const used = new Set(all.flatMap((module) => [...module.instances.values()].map(({ type }) => type.text)));
  const tops = all.filter((module) => !used.has(module.name.text) || cells.has(module.name.text));
  if (all.length === 0)
    throw new InputError(`there is no module but ${MUTEX}${cells.size > 0 ? ' and models of cells' : ''}`, {
      file,
    });
  if (tops.length === 0)
    throw new InputError('there is no top module: the modules contain each other', { file });
  if (tops.length === 1) return tops[0];
  throw errorAt(tops[1].name, `both ${tops[0].name.text} and ${tops[1].name.text} could be the top module`);
}

function definitionOf(
  { type }: Instance,
  modules: ReadonlyMap<string, Module>,
  cells: ReadonlyMap<string, Cell>,
  scope: Scope,
): Module {
  const module = modules.get(type.text);
  if (!module) {
    const cause = cells.size > 0 ? 'nor a cell of the library' : 'and library cells need their library';
    throw errorAt(type, `${type.text} is not a module of this file, ${cause}`);
  }
  for (let outer: Scope | undefined = scope; outer; outer = outer.parent) {
    if (outer.module === module) throw errorAt(type, `module ${type.text} contains itself`);
  }
  return module;
}

function bindingsOf(instance: Instance, module: Module, outer: Scope): Map<string, Expression> {
  const bound = new Map<string, Expression>();
  for (const [name, { pin, actual }] of instance.pins) {
    if (!module.ports.has(name)) throw errorAt(pin, `${module.name.text} has no port ${name}`);
    if (actual) bound.set(name, actual.kind === 'name' ? outer.resolve(actual.text) : constantOf(actual));
  }
  for (const [name, { direction }] of module.ports) {
    if (direction === 'input' && !bound.has(name)) {
      throw errorAt(instance.name, `input ${name} of ${instance.name.text} is not connected`);
    }
  }
  return bound;
}
