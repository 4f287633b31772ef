// State coding on its own: the specification as one STG with complete state coding, for other tools.
import { split } from '@stgkit/communication';
import { encodingMethods } from '@stgkit/encoding';
import { compose, type InsertedSignal, signalsOf, type Stg, type Verdict, withKind } from '@stgkit/net';
import { reduce } from '@stgkit/reduction';
import { checkStg } from '@stgkit/statespace';
import { verifyComponents } from '@stgkit/verification';
import { factorMutexes } from './arbiters';
import { isSmall } from './plan';
import { type FlowOptions, Run } from './run';
import { Solver, type Unsolved } from './solver';

export interface EncodingResult {
  /** A fault of the specification, a limit, or the judgement of `stg` against the specification. */
  readonly verification: Verdict;
  /** The inserted signals are internal. */
  readonly stg?: Stg;
  readonly inserted: readonly InsertedSignal[];
  readonly notes: readonly string[];
}

type Attempt = (stg: Stg, run: Run) => Promise<{ stg: Stg; inserted: readonly InsertedSignal[] } | Unsolved>;

export async function runEncoding(
  spec: Stg,
  options: Pick<FlowOptions, 'csc' | 'effort' | 'engine' | 'allowRest' | 'maxStates' | 'onProgress'> = {},
): Promise<EncodingResult> {
  const run = new Run(spec, options);
  const check = run.stage('check', () => checkStg(spec, options));
  if (check.fault) return { verification: check.fault, inserted: [], notes: [] };

  const { rest } = factorMutexes(spec, run, check);
  const encoded = rest ? await firstSuccess(reduce(rest).stg, run) : { stg: spec, inserted: [] };
  if ('reason' in encoded) {
    const verification = {
      verdict: 'undecided',
      method: 'none: no result was built',
      limit: encoded.reason,
    } as const;
    return { verification, inserted: [], notes: run.notes };
  }
  const stg = (['output', 'internal'] as const).reduce(
    (net, kind) => withKind(net, signalsOf(spec, kind), kind),
    encoded.stg,
  );
  const verification = run.stage('verify', () =>
    verifyComponents(spec, [stg], { maxStates: options.maxStates }),
  );
  return {
    verification,
    ...(verification.verdict !== 'refuted' && { stg }),
    inserted: encoded.inserted,
    notes: run.notes,
  };
}

async function firstSuccess(stg: Stg, run: Run): ReturnType<Attempt> {
  const { csc = 'auto' } = run.options;
  if (csc !== 'auto' && csc !== 'component') {
    const named = await byMethod(csc)(stg, run);
    if (!('reason' in named)) return named;
    run.notes.push(`the method ${csc} failed, and auto stood in: ${named.reason}`);
  }
  const first = await inPieces(stg, run);
  return 'reason' in first ? byMethod('projection')(stg, run) : first;
}

function byMethod(name: keyof typeof encodingMethods): Attempt {
  return async (stg, run) => {
    const { maxStates, effort } = run.options;
    const [result] = await run.all('encode', [stg], (net) =>
      encodingMethods[name].encode(net, { maxStates, effort, names: run.names }),
    );
    return result.encoded ? { stg: result.stg, inserted: stateSignals(result.inserted) } : result;
  };
}

/** Pieces that each have complete state coding compose to a net that has it too. */
const inPieces: Attempt = async (stg, run) => {
  const { pieces, inserted } = isSmall(stg)
    ? { pieces: [stg], inserted: [] }
    : split(stg, { names: run.names });
  if (!pieces.every((piece) => isSmall(piece))) return { reason: 'a piece is too large for its state graph' };
  const solutions = await new Solver(run).solve(pieces);
  if ('reason' in solutions) return solutions;
  const stgs = solutions.map((solution) => solution.stg);
  return {
    stg:
      stgs.length === 1 ? stgs[0] : compose(stgs, { name: stg.name, hide: inserted.map(({ name }) => name) }),
    inserted: [...inserted, ...stateSignals(solutions.flatMap((solution) => solution.inserted))],
  };
};

function stateSignals(names: readonly string[]): InsertedSignal[] {
  return names.map((name) => ({ name, role: 'state' }));
}
