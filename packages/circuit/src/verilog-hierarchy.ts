// Unfolds a hierarchy of modules into one scope for each instance.
import { InputError } from '@stgkit/net';
import type { Expression } from './netlist';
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
}

const MAX_INSTANCES = 200_000;

/** The top module's scope comes first. A net `n` inside an instance `u` is called `u.n`. */
export function scopesOf(modules: ReadonlyMap<string, Module>, file?: string): Scope[] {
  const owners = new Map<string, string>();

  function scopeOf(
    module: Module,
    prefix: string,
    bound: ReadonlyMap<string, Expression>,
    parent?: Scope,
  ): Scope {
    const local = (name: string): Expression => {
      const net = prefix + name;
      if ((owners.get(net) ?? prefix) !== prefix) {
        throw errorAt(module.name, `${net} names both a net inside an instance and one outside it`);
      }
      owners.set(net, prefix);
      return { op: 'net', name: net };
    };
    return {
      module,
      prefix,
      parent,
      resolve: (name) => bound.get(name) ?? local(name),
      lookUp: (name) => bound.get(name) ?? { op: 'net', name: prefix + name },
    };
  }

  const scopes = [scopeOf(topOf(modules, file), '', new Map())];
  for (const scope of scopes) {
    for (const instance of scope.module.instances.values()) {
      if (instance.type.text === MUTEX) continue;
      const module = definitionOf(instance, modules, scope);
      const prefix = `${scope.prefix}${instance.name.text.replace(/[\\.]/g, '\\$&')}.`;
      scopes.push(scopeOf(module, prefix, bindingsOf(instance, module, scope), scope));
    }
    if (scopes.length > MAX_INSTANCES)
      throw new InputError(`there are over ${MAX_INSTANCES} instances`, { file });
  }
  return scopes;
}

function topOf(modules: ReadonlyMap<string, Module>, file?: string): Module {
  const all = [...modules.values()];
  const used = new Set(all.flatMap((module) => [...module.instances.values()].map(({ type }) => type.text)));
  const tops = all.filter((module) => !used.has(module.name.text));
  if (all.length === 0) throw new InputError(`there is no module but ${MUTEX}`, { file });
  if (tops.length === 0)
    throw new InputError('there is no top module: the modules contain each other', { file });
  if (tops.length === 1) return tops[0];
  throw errorAt(tops[1].name, `both ${tops[0].name.text} and ${tops[1].name.text} could be the top module`);
}

function definitionOf({ type }: Instance, modules: ReadonlyMap<string, Module>, scope: Scope): Module {
  const module = modules.get(type.text);
  if (!module)
    throw errorAt(type, `${type.text} is not a module of this file, and library cells are not supported`);
  for (let outer: Scope | undefined = scope; outer; outer = outer.parent) {
    if (outer.module === module) throw errorAt(type, `module ${type.text} contains itself`);
  }
  return module;
}

function bindingsOf(instance: Instance, module: Module, outer: Scope): Map<string, Expression> {
  const bound = new Map<string, Expression>();
  for (const [name, { pin, actual }] of instance.pins) {
    if (!module.ports.has(name)) throw errorAt(pin, `module ${module.name.text} has no port ${name}`);
    if (actual) bound.set(name, actual.kind === 'name' ? outer.resolve(actual.text) : constantOf(actual));
  }
  for (const [name, { direction }] of module.ports) {
    if (direction === 'input' && !bound.has(name)) {
      throw errorAt(instance.name, `input ${name} of ${instance.name.text} is not connected`);
    }
  }
  return bound;
}
