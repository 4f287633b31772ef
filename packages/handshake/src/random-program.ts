// Seeded random programs of sequences, forks, branches, loops and calls.
import { InputError } from '@stgkit/net';
import type { Program } from './program';

const MAX_SEED = 2 ** 32 - 1;
/** The most handshakes in a procedure. */
const MAX_PROCEDURE = 4;
/** A call goes to one of the last so many targets, so that sharing is local, as in real programs. */
const RECENT = 8;

/** A handshake or a call that may be repeated, with the number of handshakes that it stands for. */
interface Target {
  readonly program: Program;
  readonly size: number;
}

/** A program with `size` handshakes, counting those of a procedure at each call. Its depth is logarithmic. */
export function randomProgram(size: number, seed: number): Program {
  if (seed > MAX_SEED) throw new InputError(`a seed is at most ${MAX_SEED}`);
  const below = randomFrom(seed);
  let channels = 0;
  let guards = 0;

  /** `targets` are those that nothing concurrent uses. New ones are added. */
  function statement(size: number, targets: Target[]): Program {
    const fitting = targets.slice(-RECENT).filter((target) => target.size === size);
    if (fitting.length > 0 && below(size === 1 ? 6 : 2) === 0) return fitting[below(fitting.length)].program;
    let program: Program =
      size === 1 ? { kind: 'handshake', channel: `c${channels++}` } : compound(size, targets);
    if (size > 1 && size <= MAX_PROCEDURE && below(4) === 0) program = { kind: 'call', procedure: program };
    if (size === 1 || program.kind === 'call') targets.push({ program, size });
    return below(10) === 0 ? { kind: 'loop', guard: `g${guards++}`, body: program } : program;
  }

  function compound(size: number, targets: Target[]): Program {
    const choice = below(10);
    if (choice < 2) {
      const guard = `g${guards++}`;
      const [ifTrue, ifFalse] = halves(size).map((part) => statement(part, targets));
      return { kind: 'branch', guard, ifTrue, ifFalse };
    }
    const sizes = halves(size).flatMap((part) => (part > 1 && below(3) === 0 ? halves(part) : [part]));
    if (choice < 7) return { kind: 'sequence', parts: sizes.map((part) => statement(part, targets)) };
    // A procedure overlaps with the targets inside it, so one part gets them all.
    const heir = below(sizes.length);
    const shares = sizes.map((_, index) => (index === heir ? targets : []));
    const parts = sizes.map((part, index) => statement(part, shares[index]));
    targets.push(...shares.flatMap((share) => (share === targets ? [] : share.slice(-RECENT))));
    return { kind: 'parallel', parts };
  }

  /** Each is at least a quarter. */
  function halves(size: number): number[] {
    const least = Math.ceil(size / 4);
    const first = least + below(size - 2 * least + 1);
    return [first, size - first];
  }

  return statement(size, []);
}

/** Whole numbers below a limit, from a counter and MurmurHash3's finaliser, so that near seeds are unrelated. */
function randomFrom(seed: number): (limit: number) => number {
  let counter = seed;
  return (limit) => {
    let bits = (counter = (counter + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) % limit;
  };
}
