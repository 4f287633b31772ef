// The flow: check -> factor out mutexes -> partition -> decompose <-> resolve CSC -> synthesise -> verify.
import { countLiterals, type Gate, type Netlist } from '@stgkit/circuit';
import type { Step } from '@stgkit/communication';
import type { InsertedSignal, Stg, Verdict } from '@stgkit/net';
import { type CheckResult, checkStg } from '@stgkit/statespace';
import { factorMutexes, MUTEX_STATES } from './arbiters';
import { assemble } from './assemble';
import {
  conflictsOf,
  solvedComponents,
  type Limit,
  plainComponents,
  resolvedComponents,
  type Part,
} from './components';
import { analyseHazards, type HazardAnalysis } from './hazards';
import { asWritten } from './ports';
import { realise, type Realised } from './realise';
import { type FlowOptions, Run, type Stage } from './run';

export interface ComponentResult extends Part {
  /** The states and literals, where the run came to count them. */
  readonly states?: number;
  readonly literals?: number;
  /** Its own gates: before buffers become wires, and before reset and cells. */
  readonly gates?: readonly Gate[];
  readonly irreducibleConflicts?: readonly string[];
}

export interface FlowResult extends Partial<Realised> {
  /** A fault of the specification, a limit that ended the run, or the judgement of the result. None if unchecked. */
  readonly verification?: Verdict;
  readonly check?: CheckResult;
  /** The judgement of the components. */
  readonly bisimulation?: Verdict;
  /** Empty, and no netlist, where the run ended early or its result was refuted. */
  readonly components: readonly ComponentResult[];
  /** With a two-level style. */
  readonly twoLevel?: HazardAnalysis;
  readonly inserted: readonly InsertedSignal[];
  readonly steps: readonly Step[];
  readonly notes: readonly string[];
  readonly seconds: Partial<Record<Stage, number>>;
}

/** From a specification to a verified circuit. */
export async function runSynthesis(spec: Stg, options: FlowOptions = {}): Promise<FlowResult> {
  const run = new Run(spec, options);
  return synthesiseIn(run, spec).finally(() => run.pool.close());
}

async function synthesiseIn(run: Run, spec: Stg): Promise<FlowResult> {
  const check = run.stage('check', () => checkStg(spec, run.options));
  if (check.fault) return conclude(run, { check, verification: check.fault });

  const { mutexes, arbiters, rest } = factorMutexes(spec, run, check);
  const parts = rest ? await solvedComponents(rest, run) : [];
  if ('limit' in parts) return conclude(run, { check, verification: undecided(parts) });

  const logics = parts.map((part) => part.logic);
  const realised = run.stage('synthesise', () => realise(assemble(spec, logics, mutexes), run));
  if ('limit' in realised) return conclude(run, { check, verification: realised });
  const { netlist } = realised;
  const components: ComponentResult[] = [
    ...parts.map(({ logic, ...part }) => ({
      ...part,
      gates: logic.gates,
      literals: countLiterals(logic.gates),
    })),
    ...arbiters.map((arbiter) => ({ ...arbiter, states: MUTEX_STATES, literals: 0 })),
  ];

  const [conformance, bisimulation] = await run.all(
    'verify',
    [() => verifyAsWritten(spec, netlist, check, run), () => verifyParts(spec, components, run)],
    (judge) => judge(),
  );
  const verification = bisimulation.verdict === 'refuted' ? bisimulation : conformance;
  if (verification.verdict === 'refuted') return conclude(run, { check, bisimulation, verification });
  const twoLevel = analyseHazards(parts, run);
  return conclude(run, { check, bisimulation, verification, components, twoLevel, ...realised });
}

/** From a specification to its components. Their irreducible conflicts stay unless a remedy is named. */
export async function runDecomposition(
  spec: Stg,
  options: FlowOptions & { readonly verify?: boolean } = {},
): Promise<FlowResult> {
  const { verify = true, remedy } = options;
  const run = new Run(spec, options);
  const check = verify ? run.stage('check', () => checkStg(spec, options)) : undefined;
  if (check?.fault) return conclude(run, { check, verification: check.fault });

  const { arbiters, rest } = factorMutexes(spec, run, check);
  const others = rest ? await (remedy ? resolvedComponents : plainComponents)(rest, run) : [];
  if ('limit' in others) return conclude(run, { check, verification: undecided(others) });
  const parts = [...others, ...arbiters];
  if (!verify) return conclude(run, { components: parts });

  const [bisimulation] = await run.all('verify', [parts], (all) => verifyParts(spec, all, run));
  if (bisimulation.verdict === 'refuted')
    return conclude(run, { check, bisimulation, verification: bisimulation });
  const components = run.each('check', parts, (part) => ({ ...part, ...conflictsOf(part, run) }));
  return conclude(run, { check, bisimulation, verification: bisimulation, components });
}

function verifyParts(spec: Stg, parts: readonly Part[], run: Run): Promise<Verdict> {
  const stgs = parts.map((part) => part.stg);
  return run.pool.run('verifyComponents', spec, stgs, { maxStates: run.options.maxStates });
}

function verifyAsWritten(spec: Stg, netlist: Netlist, check: CheckResult, run: Run): Promise<Verdict> {
  return run.pool.run('verifyCircuit', spec, asWritten(spec, netlist, run.options.cells), {
    maxStates: run.options.maxStates,
    refuseDeadlock: check.verdict !== 'proved' && !run.options.allowRest,
  });
}

function undecided({ limit }: Limit): Verdict {
  return { verdict: 'undecided', method: 'none: no result was built', limit };
}

function conclude({ inserted, steps, notes, seconds }: Run, result: Partial<FlowResult>): FlowResult {
  return { components: [], inserted, steps, notes, seconds, ...result };
}
