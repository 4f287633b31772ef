// Factors mutual exclusion out of a specification. To the rest of the circuit the grants are inputs, so no
// inserted signal delays them, and the requests are visible.
import type { Expression } from '@stgkit/circuit';
import { findMutexes, FreshNames, type Mutex, signalsOf, type Stg, StgBuilder, withKind } from '@stgkit/net';
import { type CheckResult, checkStg, initialValues } from '@stgkit/statespace';
import { verifyCircuit, verifyComponents } from '@stgkit/verification';
import type { Part } from './components';
import type { FlowOptions, Run } from './run';

export interface Factoring {
  readonly mutexes: readonly Mutex[];
  /** A component for each mutex. */
  readonly arbiters: readonly Part[];
  /** What is left to synthesise, if anything. */
  readonly rest?: Stg;
}

/** The reachable states of a MUTEX under four-phase requests. */
export const MUTEX_STATES = 12;

export function factorMutexes(spec: Stg, run: Run, check?: CheckResult): Factoring {
  const mutexes = run.stage('check', () => mutexesOf(spec, run.options, check));
  if (mutexes.length === 0) return { mutexes, arbiters: [], rest: spec };
  const values = initialValues(spec);
  const arbiters = mutexes.map((m) => ({ stg: mutexStg(m, values), method: 'mutex', backtracked: [] }));
  const grants = new Set(mutexes.flatMap((mutex) => mutex.grants));
  run.leaveOut(grants);
  const requests = new Set(mutexes.flatMap((mutex) => mutex.requests));
  const hiddenRequests = signalsOf(spec, 'internal').filter((name) => requests.has(name));
  const rest = withKind(withKind(spec, hiddenRequests, 'output'), grants, 'input');
  return {
    mutexes,
    arbiters,
    rest: signalsOf(rest, 'output', 'internal').length > 0 ? rest : undefined,
  };
}

/** Those that the check has seen at work, and where it saw only some states, those that may be. */
function mutexesOf(spec: Stg, options: FlowOptions, given?: CheckResult): Mutex[] {
  const candidates = findMutexes(spec);
  if (candidates.length === 0) return [];
  const check = given ?? checkStg(spec, options);
  const mutexes = [...check.mutexes];
  if (check.hasAllMutexes) return mutexes;
  for (const mutex of candidates) {
    const isTaken = mutexes.some(({ grants }) => grants.some((grant) => mutex.grants.includes(grant)));
    if (!isTaken && mayArbitrate(spec, mutex)) mutexes.push(mutex);
  }
  return mutexes;
}

/**
 * Tries the two grants alone, with all other signals as their environment, in short reduced searches.
 * They are no mutex if a MUTEX is refuted, or if ordinary gates are proved.
 */
function mayArbitrate(spec: Stg, mutex: Mutex): boolean {
  const { requests, grants } = mutex;
  const names = spec.signals.map((signal) => signal.name);
  const alone = withKind(withKind(spec, names, 'input'), grants, 'output');
  const values = initialValues(spec);
  const budget = { maxStates: 500 + 2 * spec.transitions.length };
  if (verifyComponents(alone, [mutexStg(mutex, values)], budget).verdict === 'refuted') return false;

  const net = (name: string): Expression => ({ op: 'net', name });
  const gates = grants.map((output, side) => {
    const operands: Expression[] = [net(requests[side]), { op: 'not', operand: net(grants[1 - side]) }];
    return { output, expression: { op: 'and', operands } as const };
  });
  const initiallyHigh = names.filter((name) => values.get(name));
  const plain = { name: spec.name, inputs: signalsOf(alone, 'input'), outputs: grants, gates, initiallyHigh };
  return verifyCircuit(alone, plain, budget).verdict !== 'proved';
}

/** Two handshakes around one place, marked to start at the given values. */
function mutexStg({ requests, grants }: Mutex, values: ReadonlyMap<string, boolean>): Stg {
  const builder = new StgBuilder(grants.join('_'));
  for (const request of requests) builder.addSignal(request, 'input');
  for (const grant of grants) builder.addSignal(grant, 'output');
  const name = new FreshNames([...requests, ...grants]).like('free');
  const free = builder.addPlace(name, grants.some((grant) => values.get(grant)) ? 0 : 1);
  grants.forEach((grant, side) => {
    const request = requests[side];
    const [ask, give, release, withdraw] = (['+', '-'] as const).flatMap((edge) => [
      builder.addEdge(request, edge),
      builder.addEdge(grant, edge),
    ]);
    const [asked, granted] = [values.get(request), values.get(grant)];
    builder.connect(ask, give, asked && !granted ? 1 : 0);
    builder.connect(give, release, asked && granted ? 1 : 0);
    builder.connect(release, withdraw, !asked && granted ? 1 : 0);
    builder.connect(withdraw, ask, !asked && !granted ? 1 : 0);
    builder.consume(give, free);
    builder.produce(withdraw, free);
  });
  return builder.build();
}
