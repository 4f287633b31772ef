// What a specification must satisfy, and what an engine that decides it looks like.
import type { Mutex, Stg, Verdict } from '@stgkit/net';
import type { ConflictGroups } from './conflict-groups';
import type { Budget } from './state-graph';

/** Each property with the cause that names its failure, the most basic first. */
export const CAUSES = {
  'not empty': 'empty',
  bounded: 'unbounded',
  consistent: 'inconsistent',
  'deadlock-free': 'deadlock',
  'output-persistent': 'not output-persistent',
  'input-proper': 'not input-proper',
  'output-determinate': 'not output-determinate',
  'free of irreducible CSC conflicts': 'irreducible CSC conflict',
} as const;

export type Property = keyof typeof CAUSES;
export type Cause = (typeof CAUSES)[Property];
export type BehaviouralProperty = Exclude<Property, 'not empty'>;

export interface Findings {
  readonly results: Readonly<Record<BehaviouralProperty, Verdict<Cause>>>;
  /** The number of states, where all were seen. */
  readonly states?: number;
  /** The number of codes that are in a CSC conflict, reducible or not, where all were seen. */
  readonly cscConflicts?: number;
  /** The mutexes whose conflicts were accepted. */
  readonly mutexes?: readonly Mutex[];
  /** Whether `mutexes` holds for all states, and not only for those that were seen. */
  readonly hasAllMutexes?: boolean;
  readonly conflictGroups?: ConflictGroups;
  /** Given where the engine has learnt them on the way. */
  readonly initialValues?: ReadonlyMap<string, boolean>;
}

export interface EngineOptions extends Budget {
  /** Also group the CSC conflicts by cause. */
  readonly groupConflicts?: boolean;
  /** The specification may stop for good, so freedom from deadlock is not asked for. */
  readonly allowRest?: boolean;
}

export type Engine = (stg: Stg, options: EngineOptions) => Findings;

export const BEHAVIOURAL_PROPERTIES = Object.keys(CAUSES).slice(1) as readonly BehaviouralProperty[];

export function askedProperties({ allowRest }: EngineOptions): BehaviouralProperty[] {
  return BEHAVIOURAL_PROPERTIES.filter((property) => !(allowRest && property === 'deadlock-free'));
}

export function undecidedResults(method: string, limit: string): Findings['results'] {
  const entries = BEHAVIOURAL_PROPERTIES.map((property) => [
    property,
    { verdict: 'undecided', method, limit },
  ]);
  return Object.fromEntries(entries) as Findings['results'];
}
