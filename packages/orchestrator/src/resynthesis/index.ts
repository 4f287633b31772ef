// Control resynthesis: protocols -> clusters -> check -> synthesise -> verify. It follows section 1 of Wist,
// Schaefer, Vogler and Wollowski, "STG Decomposition: Internal Communication for SI Implementability".
import { countLiterals, type Netlist, withoutBuffers } from '@stgkit/circuit';
import {
  type Cluster,
  clustersOf,
  clusterStg,
  type HandshakeNetlist,
  type Protocol,
  protocolOf,
} from '@stgkit/handshake';
import { splitCluster } from '@stgkit/handshake/internal';
import { FreshNames, type Refuted, type Stg, type Verdict } from '@stgkit/net';
import { checkStg } from '@stgkit/statespace';
import { verifyCircuit } from '@stgkit/verification';
import { wire } from '../assemble';
import { asWritten } from '../ports';
import type { FlowOptions } from '../run';
import { Circuits } from './circuits';

export interface ResynthesisOptions extends Pick<FlowOptions, 'maxStates' | 'effort' | 'onProgress'> {
  /** The most handshake components in a cluster. */
  readonly maxComponents?: number;
}

export interface ClusterResult {
  readonly name: string;
  readonly protocols: Cluster;
  readonly spec: Stg;
  /** The components synthesised singly, and wired one by one. */
  readonly before: Netlist;
  /** Never more literals than `before`. */
  readonly circuit: Netlist;
  /** Holds for both circuits. */
  readonly verification: Verdict;
}

export interface ResynthesisResult {
  /** A deadlock, a limit that ended the run, or the least that holds for every cluster. */
  readonly verification: Verdict;
  /** The net that has the deadlock. */
  readonly faulty?: Stg;
  /** Empty where the run ended early. */
  readonly clusters: readonly ClusterResult[];
  /** Why clusters were split, and what stayed unchecked. */
  readonly notes: readonly string[];
}

/** The budget of a search that has an alternative: a smaller cluster. */
const TRIAL_STATES = 6000;

export async function runResynthesis(
  design: HandshakeNetlist,
  options: ResynthesisOptions = {},
): Promise<ResynthesisResult> {
  const { maxComponents, maxStates, effort, onProgress } = options;
  const protocols = design.components.flatMap((component) => protocolOf(component) ?? []);
  const notes: string[] = [];
  onProgress?.({ stage: 'check' });
  const deadlock = findDeadlock(protocols, options, notes);
  if (deadlock) return { ...deadlock, clusters: [], notes };

  const names = new FreshNames(protocols.flatMap(({ stg }) => stg.signals.map(({ name }) => name)));
  const trial = { maxStates: maxStates ?? TRIAL_STATES, effort };
  const circuits = new Circuits(names, { maxStates, effort }, trial);
  for (const protocol of protocols) {
    const failed = (await circuits.add(protocol))?.verification;
    if (failed) return { verification: failed, clusters: [], notes: [`${protocol.stg.name} has no circuit`] };
  }

  const clusters: ClusterResult[] = [];
  const pending = clustersOf(protocols, maxComponents).reverse();
  let done = 0;
  for (let cluster = pending.pop(); cluster; cluster = pending.pop()) {
    onProgress?.({ stage: 'synthesise', done, total: protocols.length });
    const result = await resynthesise(cluster, circuits, cluster.length > 1 ? trial.maxStates : maxStates);
    const { verification } = result;
    if (verification.verdict === 'proved' || cluster.length === 1) {
      if (verification.verdict === 'refuted') return { verification, clusters: [], notes };
      clusters.push(result);
      done += cluster.length;
      continue;
    }
    const reason = verification.verdict === 'refuted' ? verification.message : verification.limit;
    notes.push(`the ${cluster.length} components from ${result.name} were split: ${reason}`);
    pending.push(...splitCluster(cluster).reverse());
  }
  const open = clusters.find(({ verification }) => verification.verdict !== 'proved');
  const proved = {
    verdict: 'proved',
    method: 'each circuit against the specification of its cluster',
  } as const;
  return { verification: open?.verification ?? proved, clusters, notes };
}

/**
 * A component that never acknowledges brings its callers to rest, which is legal. So those are left to the
 * environment here, and a deadlock among the others is a true one.
 */
function findDeadlock(
  protocols: readonly Protocol[],
  { maxComponents, maxStates }: ResynthesisOptions,
  notes: string[],
): { verification: Refuted; faulty: Stg } | undefined {
  const answering = protocols.filter(({ permanent }) => !permanent);
  for (const cluster of clustersOf(answering, maxComponents).filter(({ length }) => length > 1)) {
    const { name } = cluster[0].component;
    const stg = clusterStg(name, cluster);
    const { fault, properties } = checkStg(stg, { maxStates });
    if (fault?.cause === 'deadlock' || fault?.cause === 'empty') {
      const message = `the ${cluster.length} components from ${name} wait for each other`;
      return { verification: { ...fault, cause: 'deadlock', message }, faulty: stg };
    }
    if (
      properties.some(({ property, result }) => property === 'deadlock-free' && result.verdict !== 'proved')
    )
      notes.push(`the ${cluster.length} components from ${name} were not shown free of deadlock`);
  }
  return undefined;
}

async function resynthesise(
  cluster: Cluster,
  circuits: Circuits,
  maxStates?: number,
): Promise<ClusterResult> {
  const name = `${cluster[0].component.name}_control`;
  const spec = clusterStg(name, cluster);
  const verify = (netlist: Netlist): Verdict => verifyCircuit(spec, asWritten(spec, netlist), { maxStates });
  const before = wire(spec, circuits.oneByOne(cluster));
  const verification = checkStg(spec, { maxStates, allowRest: true }).fault ?? verify(before);
  const result = { name, protocols: cluster, spec, before, circuit: before, verification };
  if (verification.verdict !== 'proved') return result;

  const circuit = withoutBuffers(wire(spec, await circuits.together(cluster)));
  if (countLiterals(circuit.gates) >= countLiterals(before.gates)) return result;
  return { ...result, circuit, verification: verify(circuit) };
}
