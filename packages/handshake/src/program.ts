// Programs of handshakes. A program's controller waits for a request on the channel `go`, runs it, and acknowledges.
import { InputError } from '@stgkit/net';

/** A channel, a guard or a procedure may be used in several places, but never in two that run concurrently. */
export type Program =
  /**
   * A four-phase handshake, begun by the controller. In the controller's STG a `held` one, which must run exactly
   * once, returns to zero only when the request on `go` has fallen. In a netlist the components decide that.
   */
  | { readonly kind: 'handshake'; readonly channel: string; readonly held?: boolean }
  /** At least one part. */
  | { readonly kind: 'sequence' | 'parallel'; readonly parts: readonly Program[] }
  /** Reads one bit from the channel `guard`. */
  | { readonly kind: 'branch'; readonly guard: string; readonly ifTrue: Program; readonly ifFalse: Program }
  /** Repeats while the bit on `guard` is set, or for ever without one. */
  | { readonly kind: 'loop'; readonly guard?: string; readonly body: Program }
  /** Calls with the same object as `procedure` share its components. */
  | { readonly kind: 'call'; readonly procedure: Program };

export const ACTIVATION = 'go';

/** Bounds every recursion over a program. */
const MAX_DEPTH = 500;

export interface Survey {
  /** The channels in order of first use, with the number of places that use them. A procedure counts once. */
  readonly channels: ReadonlyMap<string, { readonly isGuard: boolean; readonly uses: number }>;
  readonly calls: ReadonlyMap<Program, number>;
}

interface Reach {
  readonly channels: ReadonlySet<string>;
  readonly height: number;
}

/** What a program uses, and how often. Throws an `InputError` for one that breaks the rules above. */
export function surveyOf(program: Program): Survey {
  const channels = new Map<string, { isGuard: boolean; uses: number }>();
  const calls = new Map<Program, number>();
  const procedures = new Map<Program, Reach>();

  function use(name: string, isGuard: boolean): string {
    if (name === ACTIVATION)
      throw new InputError(`the channel '${name}' starts the program, which cannot use it`);
    const before = channels.get(name) ?? { isGuard, uses: 0 };
    if (before.isGuard !== isGuard) throw new InputError(`'${name}' is both a guard and a handshake`);
    channels.set(name, { isGuard, uses: before.uses + 1 });
    return name;
  }

  function visit(node: Program, depth: number): Reach {
    const known = node.kind === 'call' ? procedures.get(node.procedure) : undefined;
    if (depth + (known ? known.height + 1 : 0) > MAX_DEPTH)
      throw new InputError(`the program nests over ${MAX_DEPTH} deep, or calls itself`);
    if (node.kind === 'handshake') return { channels: new Set([use(node.channel, false)]), height: 0 };
    if (node.kind === 'call') {
      const body = known ?? visit(node.procedure, depth + 1);
      procedures.set(node.procedure, body);
      calls.set(node.procedure, (calls.get(node.procedure) ?? 0) + 1);
      return { ...body, height: body.height + 1 };
    }
    const reached = new Set('guard' in node && node.guard !== undefined ? [use(node.guard, true)] : []);
    const parts = 'parts' in node ? node.parts : 'body' in node ? [node.body] : [node.ifTrue, node.ifFalse];
    if (parts.length === 0) throw new InputError(`a ${node.kind} needs at least one part`);
    let height = 0;
    for (const part of parts) {
      const reach = visit(part, depth + 1);
      height = Math.max(height, reach.height + 1);
      for (const name of reach.channels) {
        if (node.kind === 'parallel' && reached.has(name))
          throw new InputError(`the channel '${name}' is used in two places that run concurrently`);
        reached.add(name);
      }
    }
    return { channels: reached, height };
  }

  visit(program, 0);
  return { channels, calls };
}
