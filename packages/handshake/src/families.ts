// The table of benchmark families, and the checks on their arguments.
import { InputError, type Stg } from '@stgkit/net';
import { controllerOf } from './controller';
import type { HandshakeNetlist } from './netlist';
import { netlistOf } from './netlist-of';
import { art, artSync, weaklySynchronised } from './pipelines';
import { type Program, surveyOf } from './program';
import { randomProgram } from './random-program';
import { type Operator, paralleliser, sequencer, tree } from './trees';

export interface Family {
  readonly name: string;
  /** The names of the arguments, as the description uses them. Each is a whole number from 1. */
  readonly parameters: readonly string[];
  readonly description: string;
  /** How many signals `build` would give. */
  countSignals(...numbers: number[]): number;
  /** Trusts its arguments; `generate` checks them. */
  build(...numbers: number[]): Stg;
  /** The program whose controller `build` gives. Pipelines have none. */
  program?(...numbers: number[]): Program;
}

/** Admits trees of height 16, and keeps a slip of the finger from filling the memory. */
const MAX_SIGNALS = 150_000;

export const families: readonly Family[] = [
  rowFamily('seq', sequencer, 'a sequencer of N handshakes'),
  rowFamily('par', paralleliser, 'a paralleliser of N handshakes'),
  treeFamily('spt', ['sequence', 'parallel'], 'a tree of height H: sequencers and parallelisers in turn'),
  treeFamily('parseq', ['parallel', 'sequence'], 'a tree of height H: parallelisers and sequencers in turn'),
  treeFamily('multiseq', ['sequence'], 'a tree of height H: sequencers alone'),
  treeFamily('multipar', ['parallel'], 'a tree of height H: parallelisers alone'),
  {
    name: 'ctrl',
    parameters: ['N', 'SEED'],
    description: 'a random program of N handshakes in sequences, forks, branches, loops and calls',
    countSignals: (size, seed) => (size > MAX_SIGNALS ? Infinity : signalsOf(randomProgram(size, seed))),
    build: (size, seed) => controllerOf(`ctrl_${size}_${seed}`, randomProgram(size, seed)),
    program: randomProgram,
  },
  {
    name: 'art',
    parameters: ['M', 'N'],
    description: 'M rings of N signals, each in step with its neighbours',
    countSignals: (m, n) => m * n,
    build: art,
  },
  {
    name: 'artsync',
    parameters: ['M', 'N'],
    description: 'M rings of N signals, with a synchronising signal between neighbours',
    countSignals: (m, n) => m * n + m - 1,
    build: artSync,
  },
  {
    name: 'ppwkcsc',
    parameters: ['M', 'N'],
    description: 'M weakly synchronised pipelines of N stages, free of CSC conflicts',
    countSignals: (m, n) => m * n + 1,
    build: weaklySynchronised,
  },
];

/** Builds a member of a family from numbers, or from words as they were typed. Throws an `InputError`. */
export function generate(name: string, args: readonly (string | number)[]): Stg {
  const { family, numbers } = memberOf(name, args);
  return family.build(...numbers);
}

/** The same for the program of a family, as a netlist of Balsa's components. */
export function generateNetlist(name: string, args: readonly (string | number)[]): HandshakeNetlist {
  const { family, numbers } = memberOf(name, args);
  if (family.program) return netlistOf([name, ...numbers].join('_'), family.program(...numbers));
  const choice = families.filter((other) => other.program).map(usageOf);
  throw new InputError(`${name} is a pipeline, and has no Breeze netlist; choose from ${choice.join(', ')}`);
}

function memberOf(name: string, args: readonly (string | number)[]): { family: Family; numbers: number[] } {
  const family = families.find((candidate) => candidate.name === name);
  if (!family)
    throw new InputError(`there is no family '${name}'; choose from ${families.map(usageOf).join(', ')}`);
  const { parameters } = family;
  if (args.length !== parameters.length) {
    const wanted = parameters.length === 1 ? 'one number' : `${parameters.length} numbers`;
    throw new InputError(`${usageOf(family)} takes ${wanted}, but got ${args.length}`);
  }
  const numbers = args.map((arg, i) => {
    if (/^0*[1-9]\d*$/.test(String(arg))) return Number(arg);
    throw new InputError(
      `${parameters[i]} in ${usageOf(family)} must be a whole number from 1, not '${arg}'`,
    );
  });
  if (family.countSignals(...numbers) > MAX_SIGNALS) {
    throw new InputError(`${name} ${args.join(' ')} is too large: it would have over ${MAX_SIGNALS} signals`);
  }
  return { family, numbers };
}

function signalsOf(program: Program): number {
  return [...surveyOf(program).channels.values()].reduce((sum, { isGuard }) => sum + (isGuard ? 3 : 2), 2);
}

function usageOf({ name, parameters }: Family): string {
  return [name, ...parameters].join(' ');
}

function rowFamily(name: string, programOf: (width: number) => Program, description: string): Family {
  return {
    name,
    parameters: ['N'],
    description,
    countSignals: (width) => 2 * width + 2,
    build: (width) => controllerOf(`${name}_${width}`, programOf(width)),
    program: programOf,
  };
}

function treeFamily(name: string, operators: readonly Operator[], description: string): Family {
  return {
    name,
    parameters: ['H'],
    description,
    countSignals: (height) => 2 * 2 ** height + 2,
    build: (height) => controllerOf(`${name}_${height}`, tree(operators, height)),
    program: (height) => tree(operators, height),
  };
}
